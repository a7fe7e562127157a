import { msg } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Rules } from "../../notebook/index.ts";
import type { KernelState, Session } from "../state/index.ts";
import { icon, iconButton, menuButton, toggledLabel } from "../styles/index.ts";

interface PanelToggle {
  readonly isOpen: boolean;
  readonly files: number;
  readonly toggle: () => void;
}

export function renderToolbar(
  session: Session,
  panel: PanelToggle,
  openMenu: (button: HTMLElement) => void,
  openNotebooks?: (button: HTMLElement) => void,
  embedActions?: TemplateResult,
): TemplateResult {
  const { queue, store, kernel } = session;
  // The button does what it says, though it may be a moment behind the queue.
  const { busy } = queue;
  const runOrStop = ({ detail: clicks }: MouseEvent): void => {
    // The second half of a double click would stop what the first half began.
    if (clicks > 1) return;
    if (busy) session.interrupt();
    else void session.runAll();
  };
  return html`<div class="toolbar" role="group" aria-label=${msg("Notebook actions")}>
    ${openNotebooks && renderNotebooksButton(openNotebooks)}
    <button class="primary" @click=${runOrStop}>
      ${icon(busy ? "stop" : "runAll")}${toggledLabel(busy, msg("Stop"), msg("Run all"))}
    </button>
    <button class="restart" title=${msg("Start again with no variables")} @click=${() => session.restart()}>
      ${icon("restart")}<span class="wide">${msg("Restart")}</span>
    </button>
    <span class="history"
      >${iconButton("undo", msg("Undo change to cells"), () => session.undo(), store.canUndo)}
      ${iconButton("redo", msg("Redo change to cells"), () => session.redo(), store.canRedo)}</span
    >
    <span class="status ${kernel.state.phase} ${busy ? "busy" : ""}" role="status">
      <span class="wide">${describeKernel(kernel.state, busy)}</span>
    </span>
    ${renderRules(session)} ${renderPanelToggle(panel)} ${embedActions} ${menuButton(msg("More actions"), openMenu)}
    ${renderLoading(kernel.state)}
  </div>`;
}

function renderNotebooksButton(open: (button: HTMLElement) => void): TemplateResult {
  const onClick = ({ currentTarget }: { currentTarget: HTMLElement }): void => open(currentTarget);
  return html`<span class="wordmark" translate="no">${icon("flame")}Kindling</span
    ><button class="brand" aria-label=${msg("Notebooks")} aria-haspopup="menu" aria-expanded="false" @click=${onClick}>
      ${icon("flame")}<span class="wide">${msg("Notebooks")}</span>
    </button>`;
}

function renderPanelToggle({ isOpen, files, toggle }: PanelToggle): TemplateResult {
  return html`<button class="panel-toggle" aria-expanded=${isOpen} @click=${toggle}>
    ${icon("folder")}<span class="wide">${msg("Files")}</span>${files > 0 ? html`<small>${files}</small>` : nothing}
  </button>`;
}

function renderRules(session: Session): TemplateResult {
  const option = (rules: Rules, label: string, help: string): TemplateResult =>
    html`<label title=${help}>
      <input
        type="radio"
        name="rules"
        .checked=${live(session.notebook.rules === rules)}
        @change=${() => session.setRules(rules)}
      />${label}
    </label>`;
  return html`<span class="wide caption" id="rules">${msg("Rules")}</span>
    <div class="rules" role="radiogroup" aria-labelledby="rules">
      ${option("dotnet", ".NET", msg("A UDF takes its whole cell, as in .NET for Apache Spark"))}
      ${option("portable", msg("Portable"), msg("A UDF takes only what it names, much as in PySpark"))}
    </div>`;
}

function renderLoading(state: KernelState): TemplateResult | typeof nothing {
  if (state.phase !== "loading") return nothing;
  return html`<progress aria-label=${msg("Loading the engine")} value=${state.progress ?? nothing}></progress>`;
}

function describeKernel({ phase }: KernelState, busy: boolean): string {
  switch (phase) {
    case "off":
      return msg("Not started");
    case "loading":
      return msg("Loading the engine…");
    case "failed":
      return msg("Stopped");
    case "ready":
      return busy ? msg("Running…") : msg("Ready");
  }
}

export const toolbarStyles = css`
  .toolbar {
    position: relative;
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    align-items: center;
    padding: 8px max(12px, (100% - var(--width)) / 2);
    border-bottom: 1px solid var(--border);
    background: var(--background);
    font-size: 0.875em;
    white-space: nowrap;
  }

  .toolbar button {
    min-width: 32px;
    min-height: 32px;
  }

  .toolbar button.primary,
  .toolbar button.primary:hover:enabled {
    min-width: 6.6em;
    padding: 0 12px;
    color: var(--background);
    background: var(--accent);
    font-weight: 600;
  }

  .toolbar button.primary:hover {
    filter: brightness(0.93);
  }

  .toolbar progress {
    position: absolute;
    inset: auto 0 -2px;
  }

  .history {
    display: flex;
  }

  .brand {
    margin-inline-end: 4px;
    font-weight: 650;
  }

  .wordmark {
    position: absolute;
    inset-inline-start: 16px;
    display: none;
    gap: 6px;
    align-items: center;
    font-size: 1.15em;
    font-weight: 700;
  }

  /* Where the margin has room for the name, the flame goes with it. */
  @container (width >= 1150px) {
    .wordmark {
      display: flex;
    }

    .toolbar .brand {
      font-weight: inherit;
    }

    .brand .icon {
      display: none;
    }
  }

  :is(.brand, .wordmark) .icon {
    width: 20px;
    height: 20px;
    fill: var(--accent);
    stroke: none;
  }

  .status {
    display: flex;
    flex: 1 1 0;
    min-width: 8px;
    justify-content: end;
    gap: 6px;
    align-items: center;
    margin-inline: auto 12px;
    color: var(--muted);
  }

  .status span {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .status::before {
    content: "";
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--muted);
  }

  .status.ready::before {
    background: var(--success);
  }

  .status:is(.loading, .busy)::before {
    background: var(--accent);
  }

  .status.failed::before {
    background: var(--danger);
  }

  .panel-toggle {
    margin-inline-start: 8px;
  }

  .panel-toggle[aria-expanded="true"] {
    background: var(--hover);
  }

  .panel-toggle small {
    color: var(--accent);
    font-weight: 600;
  }

  .caption {
    margin-inline: 4px;
    color: var(--muted);
  }

  .rules {
    display: flex;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--hover);
  }

  .rules label {
    position: relative;
    padding: 2px 10px;
    border: 1px solid transparent;
    border-radius: 6px;
    color: var(--muted);
  }

  .rules input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: 6px;
    appearance: none;
    cursor: pointer;
  }

  .rules label:has(:checked) {
    border-color: var(--muted);
    color: var(--text);
    background: var(--background);
  }

  /* They are in the menu too. */
  @container (width < 480px) {
    .history,
    .toolbar .restart {
      display: none;
    }
  }

  @container (width < 780px) {
    .toolbar {
      gap: 0;
      padding-inline: 8px;
      font-size: 0.82em;
    }

    .toolbar button {
      padding: 0;
    }

    .rules label {
      padding-inline: 7px;
    }

    .status {
      margin-inline-end: 8px;
    }

    .toolbar .panel-toggle {
      gap: 2px;
      margin-inline-start: 2px;
    }

    .wide {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }

  /* Other languages have longer words, so things give way sooner. */
  @container (width < 980px) {
    .toolbar:not(:lang(en)) :is(.restart, .panel-toggle, .brand) .wide {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }

  @container (width < 560px) {
    .toolbar:not(:lang(en)) :is(.history, .restart, .primary .icon) {
      display: none;
    }

    .toolbar:not(:lang(en)) button.primary,
    .toolbar:not(:lang(en)) .rules label {
      padding-inline: 5px;
    }
  }

  @container (width < 400px) {
    .toolbar:not(:lang(en)) {
      padding-inline: 2px;
      font-size: 0.76em;
    }
  }
`;
