import { msg } from "@lit/localize";
import { html, type TemplateResult } from "lit";
import { marked, type Tokens } from "marked";
import type { Cell, Notebook } from "../../notebook/index.ts";
import { linkDefinitionsOf, type LinkDefinitions } from "../../notebook/prose/index.ts";
import { renderMarkdown } from "../outputs/index.ts";

interface Heading {
  readonly cellId: string;
  /** Its place among the headings of its cell. */
  readonly heading: number;
  readonly depth: number;
  readonly text: string;
}

/** Cells are immutable, so typing reads one cell again and not all. */
const known = new WeakMap<Cell, readonly Heading[]>();

export function renderOutline(
  notebook: Notebook,
  base: string,
  show: (cellId: string, heading: number) => void,
): TemplateResult {
  const definitions = linkDefinitionsOf(notebook);
  const texts = notebook.cells.filter(({ type }) => type === "markdown");
  const headings = texts.flatMap((cell) => headingsOf(cell, base, definitions));
  if (headings.length === 0) return html`<p class="empty">${msg("The headings of text cells appear here.")}</p>`;
  const top = headings.reduce((least, { depth }) => Math.min(least, depth), 6);
  return html`<ul class="outline">
    ${headings.map(
      ({ cellId, heading, depth, text }) =>
        html`<li class="depth-${Math.min(depth - top, 3)}">
          <button @click=${() => show(cellId, heading)}>${text}</button>
        </li>`,
    )}
  </ul>`;
}

function headingsOf(cell: Cell, base: string, definitions: LinkDefinitions): readonly Heading[] {
  const headings =
    known.get(cell) ??
    marked
      .lexer(cell.source)
      .filter((token): token is Tokens.Heading => token.type === "heading")
      .flatMap((token, heading) => {
        const text = renderMarkdown(token.raw, base, definitions).textContent.trim();
        return text ? [{ cellId: cell.id, heading, depth: token.depth, text }] : [];
      });
  known.set(cell, headings);
  return headings;
}
