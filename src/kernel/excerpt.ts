import { textWidth } from "../plan/index.ts";
import { splitLines } from "./positions.ts";
import type { Position } from "./positions.ts";

const MAX_LENGTH = 110;

/** The line at a position, and under it a caret for each of `length` characters. */
export function excerpt(text: string, { line, column }: Position, length = 1): string[] {
  const whole = splitLines(text)[line - 1];
  if (whole === undefined) return [];

  const start = Math.max(0, Math.min(column - 1 - MAX_LENGTH / 2, whole.length - MAX_LENGTH));
  const end = start + MAX_LENGTH;
  const before = (start > 0 ? "…" : "") + whole.slice(start, column - 1);
  const after = whole.slice(column - 1, end);
  // Tabs stay tabs, so that the caret lines up however wide they are shown.
  const indent = before.replace(/[^\t]+/g, (run) => " ".repeat(textWidth(run)));
  const carets = "^".repeat(Math.max(1, textWidth(after.slice(0, length))));
  return [
    `    ${line} | ${before}${after}${whole.length > end ? "…" : ""}`,
    `    ${" ".repeat(String(line).length)} | ${indent}${carets}`,
  ];
}
