import { msg } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { openInApp } from "../library/index.ts";
import { icon } from "../styles/index.ts";
import type { Workspace } from "../workspace/index.ts";

/** What an embed's toolbar has in place of the app's Notebooks menu. */
export function renderEmbedActions(workspace: Workspace, app: string | undefined): TemplateResult {
  const { session, keeper, fileKeeper, base } = workspace;
  const reset = (): void => {
    session.shutDown();
    keeper.reset();
  };
  const open = (address: string): Promise<void> => {
    const { notebook } = session;
    return openInApp(
      { notebook, name: notebook.title ?? document.title, base, missing: fileKeeper.files.names },
      address,
    );
  };
  const button = (name: "reset" | "leave", label: string, act: () => unknown): TemplateResult =>
    html`<button title=${label} aria-label=${label} @click=${act}>
      ${icon(name)}<span class="roomy">${label}</span>
    </button>`;
  // The banner about a changed notebook has a Reset of its own.
  return html`${keeper.isOutdated ? nothing : button("reset", msg("Reset"), reset)}
  ${app ? button("leave", msg("Open in Kindling"), () => open(app)) : nothing}`;
}

export const embedStyles = css`
  :host(:not([app])) {
    .toolbar {
      gap: 2px;
      padding: 5px 8px;
      background: var(--surface);
      font-size: 0.84em;
    }

    .toolbar button {
      min-width: 28px;
      min-height: 28px;
    }

    .toolbar button:has(.roomy) {
      padding-inline: 6px;
    }

    .toolbar button.primary {
      min-width: 6.6em;
    }

    .rules label {
      padding-block: 0;
    }

    .cells {
      --gutter: 36px;
      max-width: var(--kindling-width, none);
      padding: 8px 12px 4px 4px;
    }

    .add {
      margin-top: 0;
      font-size: 0.78em;
    }

    .copy-note {
      margin-top: 0;
    }

    @container (width < 660px) {
      .roomy {
        display: none;
      }
    }

    @container (width < 400px) {
      .toolbar {
        gap: 0;
        padding-inline: 4px;
      }

      .toolbar button.primary,
      .toolbar button.primary:hover:enabled {
        min-width: 40px;
        padding: 0;
      }

      .primary span {
        position: absolute;
        width: 1px;
        overflow: hidden;
        clip-path: inset(50%);
      }

      .status {
        min-width: 0;
        margin: 0;
      }

      .status::before {
        display: none;
      }
    }
  }
`;
