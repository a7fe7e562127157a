import { msg } from "@lit/localize";
import { css, html, type TemplateResult } from "lit";
import {
  CHART_MIME,
  isChartData,
  isTableData,
  isTree,
  TABLE_MIME,
  TREE_MIME,
  valueTree,
} from "../../notebook/index.ts";
import type { DisplayOutput, Output } from "../../notebook/index.ts";
import type { OutputContext } from "./context.ts";
import { errorStyles, renderError } from "./error-card.ts";
import { withoutTerminalCodes } from "./plain-text.ts";
import { renderHtml, renderMarkdown, richTextStyles } from "./rich-text.ts";
import { renderTree, treeStyles } from "./tree.ts";
import { hasWidgets, widgets } from "./widgets.ts";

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
  const { [TABLE_MIME]: table, [CHART_MIME]: chart, [TREE_MIME]: tree, "application/json": json } = data;
  const text = typeof data["text/plain"] === "string" ? data["text/plain"] : undefined;
  if (hasWidgets() && isTableData(table))
    return html`<kindling-table .table=${table} .live=${context.tableOf(output)}></kindling-table>`;
  if (hasWidgets() && isChartData(chart)) return html`<kindling-chart .chart=${chart}></kindling-chart>`;
  if (isTree(tree)) return renderTree(tree);
  const rich = renderProse(data, context) ?? renderImage(data, text ?? msg("Image"));
  if (rich) return rich;
  if (json !== undefined) return renderTree(valueTree(json, jsonLeaf));
  return renderText(text ?? msg("This kind of output cannot be shown here."), "value");
}

/** Markup that was all script has nothing left to show, and gives way to the output's other forms. */
function renderProse(data: DisplayOutput["data"], { base }: OutputContext): TemplateResult | undefined {
  const { "text/markdown": markdown, "text/html": markup } = data;
  if (typeof markdown === "string") return html`<div class="prose">${renderMarkdown(markdown, base)}</div>`;
  if (typeof markup !== "string") return undefined;
  const nodes = renderHtml(markup, base);
  const isEmpty = nodes.textContent.trim() === "" && !nodes.querySelector("img, hr, input, progress, meter");
  return isEmpty ? undefined : html`<div class="prose">${nodes}</div>`;
}

/** Inside an `<img>`, an SVG runs no script and loads nothing. */
function renderImage(data: DisplayOutput["data"], alt: string): TemplateResult | undefined {
  for (const type of ["image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp"]) {
    const image = data[type];
    if (typeof image !== "string") continue;
    const content =
      type === "image/svg+xml" ? `,${encodeURIComponent(image.replace(/\p{Cs}/gu, ""))}` : `;base64,${image}`;
    return html`<img class="picture" src="data:${type}${content}" alt=${alt} />`;
  }
  return undefined;
}

function jsonLeaf(value: unknown): string | undefined {
  return typeof value === "string" ? JSON.stringify(value) : undefined;
}

function renderText(text: string, kind: string): TemplateResult {
  const content = widgets()?.renderTerminalText(text) ?? withoutTerminalCodes(text);
  return html`<pre class="printed scrolls ${kind}" tabindex="0">${content}</pre>`;
}

export const outputStyles = [
  richTextStyles,
  treeStyles,
  errorStyles,
  css`
    .outputs > * {
      max-width: 100%;
      margin: 8px 0 0;
    }

    .outputs > .prose {
      padding-inline: 12px;
    }

    /* Other notebooks draw in black on nothing. */
    .picture {
      display: block;
      background: white;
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
