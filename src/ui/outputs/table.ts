import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import type { PageRequest } from "../../kernel/index.ts";
import { holdsNumbers, type TableColumn, type TableData } from "../../notebook/index.ts";
import { formatCount } from "../locale/index.ts";

interface GridOptions {
  readonly heading?: (column: TableColumn, position: number) => TemplateResult | string;
  readonly sort?: PageRequest["sort"];
  /** The range of columns to show. */
  readonly from?: number;
  readonly to?: number;
}

/** Longer text wraps, in a box of its own. */
const LONG_TEXT = 60;

/** Rows with no controls, as in a file's preview. */
export function renderTable(table: TableData): TemplateResult {
  return html`<div class="table">
    ${renderGrid(table)}
    <p class="foot">${describeRows(table, 0, table.hasMore ? undefined : table.rows.length)}</p>
  </div>`;
}

export function renderGrid(table: Pick<TableData, "columns" | "rows">, options: GridOptions = {}): TemplateResult {
  const { heading = renderHeading, sort, from = 0, to } = options;
  const columns = table.columns.slice(from, to);
  const kinds = columns.map((column) => (holdsNumbers(column) ? "number" : "text"));
  const header = columns.map((column, i) => {
    const order = sort?.column !== from + i ? nothing : sort.descending ? "descending" : "ascending";
    return html`<th scope="col" class=${kinds[i]} aria-sort=${order}>${heading(column, from + i)}</th>`;
  });
  const rows = table.rows.map(
    (row) =>
      html`<tr>
        ${kinds.map((kind, i) => html`<td class=${kind}>${renderValue(row[from + i] ?? null)}</td>`)}
      </tr>`,
  );
  return html`<div class="scrolls" tabindex="0" role="group" aria-label=${msg("Table")}>
    <table class="data">
      <thead>
        <tr>
          ${header}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>
  </div>`;
}

export function renderHeading({ name, type }: TableColumn): TemplateResult {
  return html`<span>${name}</span><small title=${type}>${type}</small>`;
}

function renderValue(text: string | null): TemplateResult | string {
  if (text === null) return html`<i title=${msg("No value")}>NULL</i>`;
  return text.length > LONG_TEXT ? html`<div>${text}</div>` : text;
}

export function describeRows({ rows }: TableData, offset: number, total: number | undefined): string {
  const [first, last] = [formatCount(offset + 1), formatCount(offset + rows.length)];
  if (total === rows.length) return total === 1 ? msg("1 row") : msg(str`${total} rows`);
  if (total !== undefined) return msg(str`Rows ${first}–${last} of ${formatCount(total)}`);
  return offset === 0 ? msg(str`The first ${rows.length} rows`) : msg(str`Rows ${first}–${last}`);
}

export const tableStyles = css`
  .table .scrolls {
    max-height: 40em;
  }

  .table p {
    margin: 0;
  }

  .table .foot {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    align-items: center;
    margin: 4px 12px 0;
    color: var(--muted);
    font-size: 0.78em;
  }

  table.data {
    border-spacing: 0;
    font-size: 0.86em;
    font-variant-numeric: tabular-nums;
    line-height: 1.4;
  }

  .data :is(th, td) {
    padding: 4px 12px;
    border-bottom: 1px solid var(--border);
    text-align: start;
    white-space: pre;
  }

  .data .number {
    text-align: end;
  }

  .data th {
    position: sticky;
    top: 0;
    border-bottom-color: var(--muted);
    background: var(--background);
    font-weight: 600;
    white-space: nowrap;
  }

  .data small {
    display: block;
    min-width: 100%;
    max-width: 24em;
    overflow: hidden;
    text-overflow: ellipsis;
    color: var(--muted);
    font: 400 0.82em/1.4 var(--mono);
  }

  .data td div {
    width: max-content;
    max-width: 36em;
    white-space: break-spaces;
    overflow-wrap: anywhere;
  }

  .data i {
    padding: 1px 5px;
    border-radius: 4px;
    color: var(--muted);
    background: var(--surface);
    font-size: 0.8em;
  }

  .data tbody tr:hover {
    background: var(--surface);
  }

  @media print {
    .table .data :is(th, td, div) {
      width: auto;
      white-space: normal;
      overflow-wrap: anywhere;
    }
  }
`;
