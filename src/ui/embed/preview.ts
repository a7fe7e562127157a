import { css, html, type TemplateResult } from "lit";
import type { Notebook } from "../../notebook/index.ts";

/** A notebook as plain text, until its editors load. It holds about the room they will take, prints, and can be found. */
export function renderPreview({ cells }: Notebook): TemplateResult {
  return html`<div class="preview">${cells.map(({ type, source }) => html`<pre class=${type}>${source}</pre>`)}</div>`;
}

export const previewStyles = css`
  .preview {
    padding: 46px 12px 32px 40px;
  }

  .preview pre {
    margin: 8px 0 16px;
    padding: 10px 12px 10px 38px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    font: var(--code-size) / 1.6 var(--mono);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  .preview pre.markdown {
    padding: 0;
    border: 0;
    background: none;
    font: inherit;
  }
`;
