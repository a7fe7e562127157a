import { asJson, NotebookError, type Json } from "../format.ts";
import { tryJson } from "./front-matter.ts";

/**
 * Markdown has no cell boundaries, so comments, which no renderer shows, supply what fences cannot:
 *
 * - `<!-- cell -->` starts a cell. It may carry JSON with the next cell's metadata.
 * - `<!-- text -->` and `<!-- /text -->` enclose one text cell exactly, even if it holds fences.
 *   The name is lengthened (`text+`) when the cell holds the closing line itself.
 */
export type Block =
  | { readonly kind: "prose"; readonly text: string }
  | { readonly kind: "exact"; readonly text: string }
  | { readonly kind: "marker"; readonly details: Json }
  | Fence;

export interface Fence {
  readonly kind: "fence";
  readonly text: string;
  readonly info: string;
  readonly code: string;
  readonly line: number;
}

const MARKER = /^<!-- cell(?: (\{.*\}))? -->\s*$/s;
const EXACT = /^<!-- (text\+*) -->\s*$/;
const FENCE = /^( {0,3})((?:[-*+]|\d+[.)]) +)?(`{3,}(?!.*`)|~{3,})(.*)$/s;

export function splitBlocks(text: string, firstLine = 1): Block[] {
  const lines = text.split("\n");
  const blocks: Block[] = [];
  for (let start = 0; start < lines.length;) {
    const [block, last] = readBlock(lines, start, firstLine);
    blocks.push(block);
    start = last + 1;
  }
  return blocks;
}

/** The words after an opening fence. Quotes, braces and brackets keep their commas and spaces. */
export function wordsOf(info: string): string[] {
  return info.match(/(?:"[^"]*"|\{[^{}]*\}|\[[^[\]]*\]|[^\s,])+/g) ?? [];
}

function readBlock(lines: readonly string[], start: number, firstLine: number): [block: Block, last: number] {
  const line = lines[start] ?? "";
  const through = (last: number): string => lines.slice(start, last + 1).join("\n");
  const closing = (what: string, closes: (line: string) => boolean): number => {
    for (let i = start + 1; i < lines.length; i++) if (closes(lines[i] ?? "")) return i;
    throw new NotebookError(`the ${what} that starts on line ${firstLine + start} is never closed.`);
  };

  const marker = MARKER.exec(line);
  if (marker) return [{ kind: "marker", details: asJson(tryJson(marker[1] ?? "{}")) }, start];

  const name = EXACT.exec(line)?.[1];
  if (name && lines.includes(`<!-- /${name} -->`, start)) {
    const last = lines.indexOf(`<!-- /${name} -->`, start);
    return [{ kind: "exact", text: lines.slice(start + 1, last).join("\n") }, last];
  }

  const [, indent = "", bullet = "", fence, info = ""] = FENCE.exec(line) ?? [];
  if (fence) {
    const end = new RegExp(`^ {0,${indent.length + bullet.length + 3}}${fence}+[ \\t]*$`);
    const last = closing("code block", (other) => end.test(other));
    if (bullet) return [{ kind: "prose", text: through(last) }, last];
    const margin = new RegExp(`^ {0,${indent.length}}`);
    const code = lines.slice(start + 1, last).map((other) => other.replace(margin, ""));
    return [
      { kind: "fence", text: through(last), info: info.trim(), code: code.join("\n"), line: firstLine + start },
      last,
    ];
  }

  // A fence inside a comment is not a cell.
  const opensComment = /^ {0,3}<!--/.test(line) && !line.includes("-->");
  const last = opensComment ? closing("comment", (other) => other.includes("-->")) : start;
  return [{ kind: "prose", text: through(last) }, last];
}
