import { escapeControls, formatValue, type Field, textWidth, type Value } from "../plan/index.ts";

export interface ShowOptions {
  /** The most characters in a cell, or 0 for no limit. */
  readonly truncate: number;
  readonly vertical: boolean;
  /** Whether the DataFrame has rows beyond those given. */
  readonly hasMore: boolean;
}

type Line = readonly string[];

const MIN_WIDTH = 3;

/** The text of Spark's `showString`. Like Spark's, its footer has no line end: `show()` prints one after it. */
export function showString(
  fields: readonly Field[],
  rows: readonly (readonly Value[])[],
  { truncate, vertical, hasMore }: ShowOptions,
): string {
  const names = fields.map((field) => escapeControls(field.name));
  const cells = rows.map((row) =>
    fields.map((field, i) => shorten(escapeControls(formatValue(row[i] ?? null, field.type)), truncate)),
  );
  if (vertical && rows.length === 0) return "(0 rows)";
  const body = vertical ? records(names, cells) : table(names, cells, truncate > 0 ? padLeft : padRight);
  return hasMore ? `${body}only showing top ${rows.length} ${rows.length === 1 ? "row" : "rows"}` : body;
}

function table(names: Line, rows: readonly Line[], pad: (text: string, columns: number) => string): string {
  const widths = names.map((name, i) => widest([name, ...rows.map((row) => row[i] ?? "")]));
  const rule = `+${widths.map((columns) => "-".repeat(columns)).join("+")}+\n`;
  const line = (row: Line): string => `|${widths.map((columns, i) => pad(row[i] ?? "", columns)).join("|")}|\n`;
  return rule + line(names) + rule + rows.map(line).join("") + rule;
}

function records(names: Line, rows: readonly Line[]): string {
  const nameWidth = widest(names);
  const valueWidth = widest(rows.flat());
  const record = (row: Line, index: number): string => {
    const lines = names.map((name, i) => ` ${padRight(name, nameWidth)} | ${padRight(row[i] ?? "", valueWidth)} `);
    return `${`-RECORD ${index}`.padEnd(nameWidth + valueWidth + 5, "-")}\n${lines.join("\n")}\n`;
  };
  return rows.map(record).join("");
}

function shorten(text: string, limit: number): string {
  if (limit <= 0 || text.length <= limit) return text;
  const cut = limit < 4 ? text.slice(0, limit) : `${text.slice(0, limit - 3)}...`;
  // Java prints half of a surrogate pair as a question mark.
  return cut.replace(/\p{Surrogate}/gu, "?");
}

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text)), MIN_WIDTH);
}

function padLeft(text: string, columns: number): string {
  return " ".repeat(columns - textWidth(text)) + text;
}

function padRight(text: string, columns: number): string {
  return text + " ".repeat(columns - textWidth(text));
}
