import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import type { TreeNode } from "../../notebook/index.ts";
import { formatCount } from "../locale/index.ts";

const PREVIEW_LENGTH = 72;

/** It starts open, unless one line already shows all of it. */
export function renderTree(tree: TreeNode): TemplateResult {
  return html`<div class="tree scrolls">${renderNode(tree, !preview(tree).isWhole)}</div>`;
}

function renderNode(node: TreeNode, open = false): TemplateResult {
  const { key, text, children = [], more = 0 } = node;
  const label = key === undefined ? nothing : html`<span class="key">${key}:</span> `;
  if (!node.children) return html`<div class="leaf">${label}<span class=${kindOf(text)}>${text}</span></div>`;
  const summary = html`${label}<span>${text}</span> <span class="preview">${preview(node).text}</span>`;
  if (children.length + more === 0) return html`<div class="leaf">${summary}</div>`;
  return html`<details ?open=${open}>
    <summary>${summary}</summary>
    ${children.map((child) => renderNode(child))}
    ${more > 0 ? html`<div class="leaf preview">${msg(str`… ${formatCount(more)} more`)}</div>` : nothing}
  </details>`;
}

function preview({ text, children = [], more = 0 }: TreeNode): { text: string; isWhole: boolean } {
  const isList = /Array\(\d+\)$/.test(text);
  const parts: string[] = [];
  let length = 0;
  for (const child of children) {
    const part = isList || child.key === undefined ? child.text : `${child.key}: ${child.text}`;
    length += part.length + 2;
    if (length > PREVIEW_LENGTH) break;
    parts.push(part);
  }
  const isCut = parts.length < children.length + more;
  const inside = [...parts, ...(isCut ? ["…"] : [])].join(", ");
  return { text: isList ? `[${inside}]` : `{${inside}}`, isWhole: !isCut && !children.some((child) => child.children) };
}

function kindOf(text: string): string {
  if (/^['"`]/.test(text)) return "string";
  return /^(-?\d|NaN$|-?Infinity$|true$|false$)/.test(text) ? "numeral" : "other";
}

export const treeStyles = css`
  .tree {
    max-height: 36em;
    padding: 3px 12px;
    font: var(--code-size) / 24px var(--mono);
    overflow-wrap: anywhere;
  }

  .tree summary {
    cursor: pointer;
  }

  .tree summary::marker,
  .tree .preview {
    color: var(--muted);
  }

  .tree details[open] > summary > .preview {
    display: none;
  }

  .tree details > :not(summary) {
    margin-inline-start: 1.1em;
  }

  .tree details > .leaf {
    padding-inline-start: 1.06em;
    white-space: pre-wrap;
  }

  .tree .key {
    color: var(--callee);
  }

  .tree .string {
    color: var(--string);
  }

  .tree .numeral {
    color: var(--number);
  }
`;
