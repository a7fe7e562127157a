/** A line and a column, both counted from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

export function splitLines(text: string): string[] {
  return text.split(LINE_BREAK);
}

export function positionAt(text: string, offset: number): Position {
  const lines = splitLines(text.slice(0, offset));
  return { line: lines.length, column: (lines.at(-1) ?? "").length + 1 };
}

export function offsetAt(text: string, { line, column }: Position): number {
  const before = [...text.matchAll(LINE_BREAK)][line - 2];
  return (before ? before.index + before[0].length : 0) + column - 1;
}
