/** Edits of a cell's text that leave its layout and comments as a person would. */

export interface Range {
  readonly start: number;
  readonly end: number;
}

const COMMENTS_ABOVE = /(?<=^|\n)(?:[ \t]*(?:\/\/.*|\/\*(?:(?!\*\/)[^])*\*\/[ \t]*)\r?\n)*[ \t]*$/;
const COMMENT_BESIDE = /^[ \t]*(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/(?=[ \t]*(?:\r?\n|$)))/;

function lineBefore(source: string, offset: number): string {
  const before = source.slice(0, offset);
  return before.slice(before.lastIndexOf("\n") + 1);
}

export function startsLine(source: string, offset: number): boolean {
  return lineBefore(source, offset).trim() === "";
}

export function indentAt(source: string, offset: number): string {
  return /^[ \t]*/.exec(lineBefore(source, offset))?.[0] ?? "";
}

export function commentBeside(source: string, end: number): string {
  return COMMENT_BESIDE.exec(source.slice(end))?.[0] ?? "";
}

/** A statement together with the comments directly above and beside it. `floor` is where the one before it ends. */
export function withComments(source: string, { start, end }: Range, floor: number): Range {
  const gap = source.slice(floor, start);
  // The rest of the line that the statement before ends on is that statement's.
  const own = floor === 0 ? gap : gap.slice(gap.includes("\n") ? gap.indexOf("\n") : gap.length);
  const above = COMMENTS_ABOVE.exec(own)?.[0] ?? "";
  return { start: start - above.length, end: end + commentBeside(source, end).length };
}

export function replace(source: string, { start, end }: Range, text: string): string {
  return source.slice(0, start) + text + source.slice(end);
}

/** Replaces a range with text that gets lines of its own. */
export function replaceWithLines(source: string, { start, end }: Range, text: string): string {
  const lineBreak = `\n${indentAt(source, start)}`;
  const before = source.slice(0, start);
  const after = source.slice(end).replace(/^[ \t]*(?=\S)/, lineBreak);
  return (startsLine(source, start) ? before : before.trimEnd() + lineBreak) + text + after;
}

/** Takes a range out, and leaves the wider of the gaps on its two sides. */
export function remove(source: string, { start, end }: Range): string {
  const before = source.slice(0, start).trimEnd();
  const after = source.slice(end).trimStart();
  if (before === "" || after === "") return before + after;
  const gaps = [source.slice(before.length, start), source.slice(end, source.length - after.length)];
  const breaks = Math.max(...gaps.map((gap) => gap.split("\n").length - 1));
  return before + "\n".repeat(Math.max(1, breaks)) + after;
}

export function cutAt(source: string, offsets: readonly number[]): string[] {
  const starts = [0, ...offsets.toSorted((a, b) => a - b)];
  return starts.map((start, i) => source.slice(start, starts[i + 1]).trim()).filter((piece) => piece !== "");
}

/** `stem`, with a number if `text` already has that word. */
export function freshName(stem: string, text: string): string {
  const words = new Set(text.match(/[\p{ID_Continue}$]+/gu));
  let name = stem;
  for (let n = 2; words.has(name); n++) name = `${stem}${n}`;
  return name;
}
