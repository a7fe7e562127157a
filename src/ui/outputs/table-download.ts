import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { PageRequest } from "../../kernel/index.ts";
import { LocalizedElement } from "../locale/index.ts";
import { type LiveTable, messageOf } from "../state/index.ts";
import { controls, icon, toggledLabel } from "../styles/index.ts";
import { saveFile } from "./save-file.ts";

/** The button that saves every row of a table, with how that is going. */
@customElement("kindling-table-download")
export class TableDownload extends LocalizedElement {
  static override styles = [
    controls,
    css`
      [role="alert"] {
        color: var(--danger);
        overflow-wrap: anywhere;
      }

      @media print {
        :host {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) live?: LiveTable;
  @property({ attribute: false }) sort: PageRequest["sort"];
  @state() private busy = false;
  @state() private failure?: string;

  protected override willUpdate(changed: Map<string, unknown>): void {
    if (changed.has("live")) this.failure = undefined;
  }

  protected override render(): TemplateResult {
    return html`<button aria-busy=${this.busy} @click=${() => this.#download()}>
        ${icon("download")}${toggledLabel(this.busy, msg("Fetching every row…"), msg("Download for a spreadsheet"))}
      </button>
      ${this.failure ? html`<span role="alert">${this.failure}</span>` : nothing}`;
  }

  async #download(): Promise<void> {
    if (this.busy || !this.live) return;
    this.busy = true;
    this.failure = undefined;
    try {
      const csv = await this.live.export(this.sort);
      if (csv) saveFile("table.csv", csv);
    } catch (error) {
      this.failure = msg(str`Not downloaded. ${messageOf(error)}`);
    } finally {
      this.busy = false;
    }
  }
}
