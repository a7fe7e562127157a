import { msg, str } from "@lit/localize";
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { FileDescription, KernelClient } from "../../kernel/index.ts";
import type { TableData } from "../../notebook/index.ts";
import { readingCell } from "../files/index.ts";
import { LocalizedElement } from "../locale/index.ts";
import { renderTable, tableStyles } from "../outputs/index.ts";
import { messageOf, type Session } from "../state/index.ts";
import { controls, icon, renderStopped } from "../styles/index.ts";

/** A table takes reading the whole file, so a larger one shows only the start of its text. */
const MAX_TABLE_PREVIEW_BYTES = 20_000_000;
const TEXT_PREVIEW_BYTES = 2000;

interface Findings {
  readonly text?: string;
  readonly description?: FileDescription;
  readonly table?: TableData;
  readonly failure?: string;
  readonly isStopped?: boolean;
}

function otherBlobs(now: readonly Blob[], before: readonly Blob[] | undefined): boolean {
  return now.length !== before?.length || now.some((blob, index) => blob !== before[index]);
}

/** A look into a file or folder, and a cell that reads it. Fires `add-cell` with that cell's source. */
@customElement("kindling-file-details")
export class FileDetails extends LocalizedElement {
  static override styles = [
    controls,
    tableStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 8px;
        margin: 4px 0 12px;
      }

      pre {
        max-height: 22em;
        margin: 0;
        padding: 8px 10px;
        border-radius: 6px;
        background: var(--surface);
        font-size: 0.84em;
        line-height: 1.45;
      }

      .table .scrolls {
        max-height: 16em;
      }

      .failure,
      .sheets,
      .waiting {
        margin: 0;
      }

      .sheets,
      .waiting {
        color: var(--muted);
        overflow-wrap: anywhere;
      }
    `,
  ];

  @property({ attribute: false }) session?: Session;
  @property({ attribute: false }) place = "";
  @property({ attribute: false }) isFolder = false;
  @property({ attribute: false, hasChanged: otherBlobs }) blobs: readonly Blob[] = [];
  @state() private findings: Findings = {};

  #looks = 0;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("blobs") || changed.has("place")) void this.#look();
  }

  protected override render(): TemplateResult {
    const { text, description, table, failure, isStopped } = this.findings;
    const start = text ? html`<pre class="scrolls" tabindex="0">${text}</pre>` : nothing;
    return html`${description ? this.#renderOffer(description) : nothing}
    ${failure ? html`<p class="failure" role="alert">${failure}</p>` : nothing}
    ${isStopped ? renderStopped(() => void this.#look()) : nothing}
    ${description || failure || isStopped ? nothing : html`<p class="waiting" role="status">${msg("Looking at the file…")}</p>`}
    ${renderOtherSheets(description?.otherSheets)} ${table ? renderTable(table) : start}`;
  }

  #renderOffer(description: FileDescription): TemplateResult {
    const source = (): string =>
      readingCell(this.place, description, this.session?.notebook.cells.map((cell) => cell.source).join("\n"));
    const add = (): boolean => this.dispatchEvent(new CustomEvent("add-cell", { detail: source(), composed: true }));
    return html`<pre class="scrolls" tabindex="0"><code>${source()}</code></pre>
      <button class="outlined" @click=${add}>${icon("run")}${msg("Add this cell and run it")}</button>`;
  }

  async #look(): Promise<void> {
    const { session, place, blobs, isFolder } = this;
    const look = ++this.#looks;
    const found = (more: Findings): void => {
      if (look === this.#looks) this.findings = { ...this.findings, ...more };
    };
    this.findings = {};
    if (!session) return;
    const preview = async (kernel: KernelClient): Promise<true> => {
      // While it waited its turn, the reader may have gone on to another file.
      if (look !== this.#looks || !this.isConnected) return true;
      const description = await kernel.describeFile(place);
      found({ description });
      const isSmall = blobs.reduce((sum, { size }) => sum + size, 0) <= MAX_TABLE_PREVIEW_BYTES;
      if (isSmall) found({ table: await kernel.previewFile(place, description) });
      return true;
    };
    try {
      if (!isFolder && blobs[0]) found({ text: await startOfText(blobs[0]) });
      found({ isStopped: !(await session.queue.request(preview, { waitsThroughStop: true })) });
    } catch (error) {
      found({ failure: messageOf(error) });
    }
  }
}

function renderOtherSheets(sheets: readonly string[] = []): TemplateResult | typeof nothing {
  if (sheets.length === 0) return nothing;
  const names = sheets.map((name) => JSON.stringify(name)).join(", ");
  return html`<p class="sheets">
    ${msg(str`This workbook has more sheets: ${names}. To read one, put its name in the option "sheet".`)}
  </p>`;
}

/** Undefined unless the file is UTF-8 text. Other encodings are for the readers to tell. */
async function startOfText(blob: Blob): Promise<string | undefined> {
  const text = new TextDecoder().decode(await blob.slice(0, TEXT_PREVIEW_BYTES).arrayBuffer(), { stream: true });
  if (/[\0\uFFFD]/.test(text)) return undefined;
  return blob.size > TEXT_PREVIEW_BYTES ? `${text}…` : text;
}
