import { msg, str } from "@lit/localize";
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { PAGE_ROWS, type TableColumn, type TableData, tabSeparated } from "../../notebook/index.ts";
import { formatCount, LocalizedElement } from "../locale/index.ts";
import type { LiveTable } from "../state/index.ts";
import { controls, toggledLabel } from "../styles/index.ts";
import "./chart.ts";
import "./chart-tab.ts";
import { copyText } from "./copy.ts";
import "./table-download.ts";
import { TablePager } from "./table-pager.ts";
import { tableViewStyles } from "./table-view-styles.ts";
import { describeRows, renderGrid, renderHeading, tableStyles } from "./table.ts";

const PAGE_COLUMNS = 50;
const UNORDERED_TYPE = /\bmap<|^interval$/;

/** A DataFrame's rows. While `live`, the engine pages, sorts, counts and charts them. */
@customElement("kindling-table")
export class TableView extends LocalizedElement {
  static override styles = [controls, tableStyles, tableViewStyles];

  @property({ attribute: false }) table?: TableData;
  @property({ attribute: false }) live?: LiveTable;
  @state() private tab: "table" | "chart" = "table";
  @state() private hasCharted = false;
  @state() private firstColumn = 0;
  @state() private copyResult?: string;
  #pager?: TablePager;

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("table") || !this.table) return;
    this.#pager = new TablePager(this.table, () => {
      this.copyResult = undefined;
      this.requestUpdate();
    });
    this.tab = "table";
    this.hasCharted = false;
    this.firstColumn = 0;
    this.copyResult = undefined;
  }

  protected override render(): TemplateResult | typeof nothing {
    const pager = this.#pager;
    if (!pager) return nothing;
    const chart = html`<kindling-chart-tab .table=${this.table} .live=${this.live}></kindling-chart-tab>`;
    return html`<div class="table">
      <div role="tablist" aria-label=${msg("View")} @keydown=${(event: KeyboardEvent) => this.#moveTab(event)}>
        ${this.#renderTab("table", msg("Table"))} ${this.#renderTab("chart", msg("Chart"))}
      </div>
      <div role="tabpanel" id="table" aria-labelledby="table-tab" ?hidden=${this.tab !== "table"}>
        ${this.#renderRows(pager)} ${this.#renderFoot(pager)}
      </div>
      <div role="tabpanel" id="chart" aria-labelledby="chart-tab" ?hidden=${this.tab !== "chart"}>
        ${this.hasCharted ? chart : nothing}
      </div>
    </div>`;
  }

  #renderTab(tab: "table" | "chart", label: string): TemplateResult {
    const selected = this.tab === tab;
    return html`<button
      role="tab"
      id="${tab}-tab"
      aria-controls=${tab}
      aria-selected=${selected}
      tabindex=${selected ? 0 : -1}
      @click=${() => this.#open(tab)}
    >
      ${label}
    </button>`;
  }

  #open(tab: "table" | "chart"): void {
    this.tab = tab;
    this.hasCharted ||= tab === "chart";
  }

  #moveTab(event: KeyboardEvent): void {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    this.#open(this.tab === "table" ? "chart" : "table");
    this.renderRoot.querySelector<HTMLElement>(`#${this.tab}-tab`)?.focus();
  }

  #renderRows(pager: TablePager): TemplateResult {
    const { live, firstColumn } = this;
    const { sort } = pager.shown;
    const heading = (column: TableColumn, position: number): TemplateResult =>
      live && !UNORDERED_TYPE.test(column.type)
        ? html`<button title=${msg(str`Sort by ${column.name}`)} @click=${() => pager.sortBy(live, position)}>
            ${renderHeading(column)}
          </button>`
        : renderHeading(column);
    return renderGrid(pager.page, { heading, sort, from: firstColumn, to: firstColumn + PAGE_COLUMNS });
  }

  #renderFoot(pager: TablePager): TemplateResult {
    const { live } = this;
    const { page, shown, wanted, total, failure } = pager;
    const status = wanted === shown ? describeRows(page, shown.offset, total) : msg("Fetching rows…");
    const copy = (): void => {
      this.copyResult = copyText(tabSeparated(page)) ? msg("Copied") : msg("The browser did not allow copying.");
    };
    return html`<div class="foot">
      <span class="group">
        ${live && (page.hasMore || shown.offset > 0) ? renderRowPaging(pager, live) : nothing}
        <span role="status">${status}</span>
      </span>
      ${this.#renderColumnPaging(page.columns.length)}
      <span class="group actions">
        <button title=${msg("Copy these rows for a spreadsheet")} @click=${copy}>${msg("Copy")}</button>
        ${live ? html`<kindling-table-download .live=${live} .sort=${wanted.sort}></kindling-table-download>` : nothing}
        <span role="status">${this.copyResult}</span>
      </span>
      ${live ? nothing : html`<p class="saved">${msg("Saved rows. Run the cell again to sort, page, chart or download them.")}</p>`}
      ${failure ? html`<p role="alert">${failure}</p>` : nothing}
    </div>`;
  }

  #renderColumnPaging(count: number): TemplateResult | typeof nothing {
    if (count <= PAGE_COLUMNS) return nothing;
    const starts = Array.from({ length: Math.ceil(count / PAGE_COLUMNS) }, (_, i) => i * PAGE_COLUMNS);
    const onChange = (event: Event): void => {
      this.firstColumn = Number((event.target as HTMLSelectElement).value);
      this.renderRoot.querySelector(".scrolls")?.scrollTo({ left: 0 });
    };
    const label = (start: number): string =>
      msg(str`Columns ${start + 1}–${Math.min(start + PAGE_COLUMNS, count)} of ${formatCount(count)}`);
    return html`<select aria-label=${msg("Columns shown")} @change=${onChange}>
      ${starts.map((start) => html`<option value=${start} .selected=${start === this.firstColumn}>${label(start)}</option>`)}
    </select>`;
  }
}

function renderRowPaging(pager: TablePager, live: LiveTable): TemplateResult {
  const { wanted, total } = pager;
  const last = total === undefined ? Infinity : Math.max(Math.ceil(total / PAGE_ROWS) - 1, 0) * PAGE_ROWS;
  // These are never disabled outright, which would drop the focus at the first and the last page.
  const turn = (label: string, sign: string, offset: number): TemplateResult => {
    const possible = offset >= 0 && offset <= last && offset !== wanted.offset;
    const onClick = (): void => {
      if (possible) void pager.turnTo(live, { ...wanted, offset });
    };
    return html`<button
      class="square turn"
      title=${label}
      aria-label=${label}
      aria-disabled=${!possible}
      @click=${onClick}
    >
      ${sign}
    </button>`;
  };
  const count = async ({ target }: Event): Promise<void> => {
    const button = target as HTMLElement;
    const next = button.previousElementSibling as HTMLElement | null;
    await pager.count(live);
    // The button goes once it has done its work, and the focus must not go with it.
    if (!button.isConnected && document.activeElement === document.body) next?.focus();
  };
  return html`${turn(msg("First page"), "«", 0)} ${turn(msg("Previous page"), "‹", wanted.offset - PAGE_ROWS)}
  ${turn(msg("Next page"), "›", wanted.offset + PAGE_ROWS)}
  ${
    total === undefined
      ? html`<button aria-busy=${pager.counting} @click=${count}>
          ${toggledLabel(pager.counting, msg("Counting…"), msg("Count rows"))}
        </button>`
      : turn(msg("Last page"), "»", last)
  }`;
}
