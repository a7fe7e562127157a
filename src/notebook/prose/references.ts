import { Lexer, Parser, type Links, type Token } from "marked";
import { withAttachments } from "../attachments.ts";
import type { Cell, Notebook } from "../notebook.ts";

/** What lines such as `[s]: https://spark.apache.org` define, by label. */
export type LinkDefinitions = Readonly<Links>;

/** Cells are immutable, so typing reads one cell again and not all. */
const known = new WeakMap<Cell, LinkDefinitions>();

/** The definitions of all text cells. As in one Markdown document, the first of a label holds. */
export function linkDefinitionsOf({ cells }: Notebook): LinkDefinitions {
  const entries = cells.flatMap((cell) => {
    if (cell.type !== "markdown") return [];
    const definitions = known.get(cell) ?? definitionsIn(withAttachments(cell));
    known.set(cell, definitions);
    return Object.entries(definitions);
  });
  return Object.fromEntries(entries.reverse());
}

/** The text's own definitions go before `shared`, since in Jupyter each cell may give `[1]` another meaning. */
export function lexMarkdown(markdown: string, shared: LinkDefinitions = {}): Token[] {
  const lexer = new Lexer();
  Object.assign(lexer.tokens.links, shared, definitionsIn(markdown));
  return lexer.lex(markdown);
}

export function markdownToHtml(markdown: string, shared?: LinkDefinitions): string {
  return Parser.parse(lexMarkdown(markdown, shared));
}

function definitionsIn(markdown: string): LinkDefinitions {
  return markdown.includes("]:") ? Lexer.lex(markdown).links : {};
}
