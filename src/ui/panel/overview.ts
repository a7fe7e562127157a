import { msg } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import type { Overview } from "../../kernel/index.ts";
import { indexOfCell, type Session } from "../state/index.ts";

type Table = Overview["tables"][number];

export function renderVariables({ overview, notebook }: Session, show: (cellId: string) => void): TemplateResult {
  const { variables } = overview.value;
  if (variables.length === 0) return html`<p class="empty">${msg("Run a cell, and its variables appear here.")}</p>`;
  return html`<ul class="entries">
    ${variables.map(({ name, kind, preview, submission, cellId, columns }) => {
      const owner = `Submission#${submission}`;
      return html`<li>
        <div class="line">
          <code>${name}</code><span class="kind">${kind}</span>
          ${
            indexOfCell(notebook, cellId) < 0
              ? html`<span class="owner" title=${msg("Its cell has been deleted")}>${owner}</span>`
              : html`<button class="owner" title=${msg("Go to its cell")} @click=${() => show(cellId)}>
                  ${owner}
                </button>`
          }
        </div>
        ${columns ? renderColumns(columns) : preview && preview !== kind ? html`<code class="preview">${preview}</code>` : nothing}
      </li>`;
    })}
  </ul>`;
}

export function renderTables({ tables }: Overview): TemplateResult {
  if (tables.length === 0) {
    return html`<p class="empty">${msg("Tables and views appear here, such as those of createOrReplaceTempView.")}</p>`;
  }
  return html`<ul class="entries">
    ${tables.map(
      ({ name, kind, columns }) =>
        html`<li>
          <div class="line">
            <code>${name}</code><span class="kind">${kind === "view" ? msg("view") : msg("table")}</span>
          </div>
          ${renderColumns(columns, tables.length <= 3)}
        </li>`,
    )}
  </ul>`;
}

function renderColumns(columns: Table["columns"], isOpen = false): TemplateResult {
  return html`<details ?open=${isOpen}>
    <summary>${msg("Columns")} (${columns.length})</summary>
    <dl>
      ${columns.map(
        ({ name, type }) =>
          html`<dt>${name}</dt>
            <dd>${type}</dd>`,
      )}
    </dl>
  </details>`;
}

export const listStyles = css`
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
    overflow-wrap: anywhere;
  }

  .empty {
    margin: 16px;
    color: var(--muted);
    text-align: center;
  }

  .outline button {
    justify-content: start;
    width: 100%;
    padding-block: 3px;
    text-align: start;
  }

  .depth-0 {
    font-weight: 600;
  }

  .depth-1 {
    padding-inline-start: 14px;
  }

  .depth-2 {
    padding-inline-start: 28px;
  }

  .depth-3 {
    padding-inline-start: 42px;
  }

  .entries li {
    padding: 4px 0 6px 4px;
  }

  .entries li + li {
    border-top: 1px solid var(--border);
  }

  .line {
    display: flex;
    gap: 8px;
    align-items: baseline;
  }

  .line code {
    font-weight: 600;
  }

  .kind,
  .owner,
  .preview,
  details {
    color: var(--muted);
    font-size: 0.88em;
  }

  .owner {
    flex: none;
    margin-inline-start: auto;
  }

  button.owner {
    color: var(--accent);
  }

  summary {
    line-height: 24px;
    cursor: pointer;
  }

  dl {
    display: grid;
    grid-template-columns: fit-content(60%) 1fr;
    gap: 0 16px;
    margin: 0 0 0 14px;
    font-family: var(--mono);
  }

  dt {
    color: var(--text);
  }

  dd {
    margin: 0;
  }
`;
