import { isCode, type Notebook } from "../../notebook/index.ts";

const EXCERPT_LINES = 3;
const EXCERPT_LINE_LENGTH = 120;

/** The first lines of a notebook that `other` does not have, or else its first lines of code. */
export function excerptOf({ cells }: Notebook, other?: Notebook): string {
  const linesOf = (some: Notebook["cells"]): string[] =>
    some.flatMap(({ source }) => source.split("\n").map((line) => line.trim())).filter(Boolean);
  const known = new Set(linesOf(other?.cells ?? cells));
  const choices = [linesOf(cells).filter((line) => !known.has(line)), linesOf(cells.filter(isCode)), linesOf(cells)];
  const lines = choices.find(({ length }) => length > 0) ?? [];
  return lines
    .slice(0, EXCERPT_LINES)
    .map((line) => line.slice(0, EXCERPT_LINE_LENGTH))
    .join("\n");
}

/** Whether text that the reader wrote is gone. Moving, splitting and merging cells keep it. */
export function losesWriting(before: Notebook, after: Notebook, published?: Notebook): boolean {
  const sourcesOf = (notebook?: Notebook): string[] => notebook?.cells.map(({ source }) => source) ?? [];
  const [was, is] = [sourcesOf(before), sourcesOf(after)];
  const kept = new Set([...is, ...sourcesOf(published)]);
  const squeezed = (sources: string[]): string => sources.join("").replace(/\s/g, "");
  return was.some((source) => source.trim() !== "" && !kept.has(source)) && squeezed(was) !== squeezed(is);
}

/** Whether every cell that is left is as it was, so that the change at most moved or deleted some. */
export function keepsCells(before: Notebook, after: Notebook): boolean {
  const sources = new Map(before.cells.map(({ id, source }) => [id, source]));
  return after.cells.every(({ id, source }) => sources.get(id) === source);
}
