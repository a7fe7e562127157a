import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import type { TableData } from "../../notebook/index.ts";
import "./table-download.ts";

const NUMERIC = /^(tinyint|smallint|int|bigint|byte|short|integer|long|float|double|decimal)\b/;

export function renderTable(table: TableData, exportRows?: () => Promise<Blob>): TemplateResult {
  const kinds = table.columns.map(({ type }) => (NUMERIC.test(type) ? "number" : "text"));
  const header = table.columns.map(
    ({ name, type }, index) => html`<th scope="col" class=${kinds[index]}>${name}<small>${type}</small></th>`,
  );
  const renderValue = (value: string | null, index: number): TemplateResult =>
    html`<td class=${kinds[index]}>${value ?? html`<i>NULL</i>`}</td>`;
  return html`<div class="table">
    <div class="scrolls" tabindex="0" role="group" aria-label=${msg("Table")}>
      <table class="data">
        <thead>
          <tr>
            ${header}
          </tr>
        </thead>
        <tbody>
          ${table.rows.map(
            (row) =>
              html`<tr>
                ${row.map(renderValue)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>
    <div class="foot">
      <p>${describeRows(table)}</p>
      ${exportRows ? html`<kindling-table-download .exportRows=${exportRows}></kindling-table-download>` : nothing}
    </div>
  </div>`;
}

function describeRows({ rows, hasMore }: TableData): string {
  if (hasMore) return msg(str`The first ${rows.length} rows`);
  return rows.length === 1 ? msg("1 row") : msg(str`${rows.length} rows`);
}

export const tableStyles = css`
  .table .scrolls {
    max-height: 30em;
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
    padding: 5px 12px;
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
  }

  .data small {
    display: block;
    color: var(--muted);
    font: 400 0.82em/1.4 var(--mono);
  }

  .data i {
    color: var(--muted);
    font-size: 0.85em;
  }

  .data tbody tr:hover {
    background: var(--surface);
  }
`;
