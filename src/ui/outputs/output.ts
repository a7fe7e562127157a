import { msg } from "@lit/localize";
import { css, html, type TemplateResult } from "lit";
import { isTableData, TABLE_MIME, type DisplayOutput, type Output } from "../../notebook/index.ts";
import type { OutputContext } from "./context.ts";
import { errorStyles, renderError } from "./error-card.ts";
import { withoutTerminalCodes } from "./plain-text.ts";
import { renderHtml, renderMarkdown, richTextStyles } from "./rich-text.ts";
import { renderTable, tableStyles } from "./table.ts";

export function renderOutput(output: Output, context: OutputContext): TemplateResult {
  switch (output.type) {
    case "stream":
      return renderText(output.text, output.name);
    case "error":
      return renderError(output, context);
    case "result":
    case "display":
      return renderRichest(output, context);
  }
}

function renderRichest(output: DisplayOutput, context: OutputContext): TemplateResult {
  const { data } = output;
  const { base } = context;
  const { [TABLE_MIME]: table, "text/markdown": markdown, "text/html": markup, "text/plain": plain } = data;
  const text = typeof plain === "string" ? plain : undefined;
  if (isTableData(table)) return renderTable(table, () => context.exportTable(output));
  if (typeof markdown === "string") return html`<div class="prose">${renderMarkdown(markdown, base)}</div>`;
  if (typeof markup === "string") return html`<div class="prose">${renderHtml(markup, base)}</div>`;
  for (const type of ["image/png", "image/jpeg"]) {
    const image = data[type];
    if (typeof image === "string") return html`<img src="data:${type};base64,${image}" alt=${text ?? ""} />`;
  }
  return renderText(text ?? msg("This kind of output cannot be shown here."), "value");
}

function renderText(text: string, kind: string): TemplateResult {
  return html`<pre class="printed scrolls ${kind}" tabindex="0">${withoutTerminalCodes(text)}</pre>`;
}

export const outputStyles = [
  richTextStyles,
  tableStyles,
  errorStyles,
  css`
    .outputs > * {
      max-width: 100%;
      margin: 8px 0 0;
    }

    .printed {
      max-height: 36em;
      padding: 2px 12px;
      font-size: var(--code-size);
      line-height: 1.45;
    }

    .printed.stderr {
      color: var(--caution);
      white-space: pre-wrap;
    }
  `,
];
