import { msg } from "@lit/localize";
import { css, html, type TemplateResult } from "lit";
import { customElement, query } from "lit/decorators.js";
import { helpSections, spellKey } from "../commands/index.ts";
import { LocalizedElement } from "../locale/index.ts";
import { controls, iconButton } from "../styles/index.ts";

/** Every key, in a dialog that is open for as long as it is in the page. Fires `close`. */
@customElement("kindling-help")
export class HelpSheet extends LocalizedElement {
  static override styles = [
    controls,
    css`
      dialog {
        width: min(820px, 100vw - 24px);
        max-width: none;
        padding: 0;
        border: 1px solid var(--border);
        border-radius: 12px;
        color: var(--text);
        background: var(--background);
        font-size: 0.875em;
      }

      dialog[open] {
        display: flex;
        flex-direction: column;
      }

      ::backdrop {
        background: rgb(0 0 0 / 0.45);
      }

      header {
        display: flex;
        align-items: center;
        justify-content: space-between;
        padding: 12px 12px 4px 20px;
      }

      .scrolls {
        padding: 0 20px 16px;
        outline-offset: -3px;
      }

      h2,
      dl,
      dd {
        margin: 0;
      }

      h3 {
        margin: 12px 0 4px;
        color: var(--accent);
        font-size: 1em;
      }

      dl {
        columns: 300px;
        column-gap: 36px;
      }

      dl div {
        display: flex;
        gap: 12px;
        justify-content: space-between;
        padding: 2px 0;
        break-inside: avoid;
      }

      dd {
        text-align: end;
      }

      kbd {
        margin-inline-start: 4px;
        padding: 1px 6px;
        border: 1px solid var(--border);
        border-radius: 4px;
        background: var(--surface);
        font: inherit;
        font-size: 0.88em;
        white-space: nowrap;
      }
    `,
  ];

  @query("dialog") private dialog?: HTMLDialogElement;

  protected override firstUpdated(): void {
    this.dialog?.showModal();
  }

  protected override render(): TemplateResult {
    const close = (): void => this.dialog?.close();
    return html`<dialog
      aria-labelledby="title"
      @close=${() => this.dispatchEvent(new Event("close"))}
      @click=${({ target }: Event) => target === this.dialog && close()}
    >
      <header>
        <h2 id="title">${msg("Keyboard shortcuts")}</h2>
        ${iconButton("close", msg("Close"), close)}
      </header>
      <div class="scrolls" tabindex="0" role="group" aria-labelledby="title">
        ${helpSections().map(([title, commands]) =>
          renderSection(
            title,
            commands.map(({ label, keys = [] }) => [label(), keys]),
          ),
        )}
        ${renderSection(msg("In the editor"), [
          [msg("Undo typing"), ["Mod+Z"]],
          [msg("Complete"), ["Ctrl+Space"]],
          [msg("Comment"), ["Mod+/"]],
          [msg("Indent, outdent"), ["Mod+]", "Mod+["]],
        ])}
      </div>
    </dialog>`;
  }
}

function renderSection(title: string, rows: readonly (readonly [string, readonly string[]])[]): TemplateResult {
  return html`<h3>${title}</h3>
    <dl>
      ${rows.map(
        ([label, keys]) =>
          html`<div>
            <dt>${label}</dt>
            <dd>${keys.map((key) => html`<kbd>${spellKey(key)}</kbd> `)}</dd>
          </div>`,
      )}
    </dl>`;
}
