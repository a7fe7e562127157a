import { csvSplitter } from "../../../plan/index.ts";
import type { CsvOptions } from "./options.ts";

export interface CsvRecord {
  /** Without its line end. */
  readonly text: string;
  /** None for a blank line or a comment. A field that is empty and not quoted is null. */
  readonly fields: readonly (string | null)[];
  readonly start: number;
  /** After its line end. If a quote is never closed, more text might move it. */
  readonly end: number;
  readonly isUnclosed?: boolean;
  readonly spansLines?: boolean;
  /** How it escapes the quotes inside its fields, if it has any. */
  readonly escape?: string;
}

export type RecordReader = (text: string, start: number) => CsvRecord;

/**
 * Reads a record as forgivingly as Spark. Unless the options say otherwise, a well-formed one may also span lines and
 * double its quotes. Any other is one line, so that a stray quote costs no row.
 */
export function recordReader(options: CsvOptions, separator: string): RecordReader {
  const { quote, comment, lineSep, multiLine } = options;
  const lineEnd = lineSep === undefined ? String.raw`\r\n?|\n` : literal(lineSep);
  const nextLineEnd = new RegExp(`${lineEnd}|$`, "g");
  const styleOf = (escape: string): { escape: string; split: Splitter; extent: Extent } => ({
    escape,
    split: csvSplitter({ ...options.shared, sep: separator, escape }),
    extent: extentFinder(options, separator, escape, lineEnd),
  });
  const usual = styleOf(options.escape ?? "\\");
  const styles = options.escape === undefined ? [usual, styleOf(quote)] : [usual];
  const lineFrom = (text: string, from: number): [stop: number, end: number] => [
    matchAt(nextLineEnd, text, from)?.index ?? text.length,
    nextLineEnd.lastIndex,
  ];

  return (text, start) => {
    const [lineStop, end] = lineFrom(text, start);
    const line = text.slice(start, lineStop);
    if (/^ *$/.test(line) || (comment && line.startsWith(comment))) return { text: line, fields: [], start, end };
    let isUnclosed = false;
    const hasPath = styles.length > 1 && hasQuotedPath(line, quote);
    const candidates = hasPath ? styles.toReversed() : styles;
    for (const { escape, split, extent } of quote !== "" && line.includes(quote) ? candidates : []) {
      const stop = multiLine === false ? extent(line, 0, start) : extent(text, start, 0);
      isUnclosed ||= stop === "unclosed";
      if (typeof stop !== "number") continue;
      const [whole, spansLines] = [text.slice(start, stop), stop > lineStop];
      const fields = split(spansLines ? whole.replace(/\r\n?/g, "\n") : whole);
      const keepsBackslashes = escape === quote && styles.length > 1 && (hasPath || whole.includes(`\\${quote}`));
      const escapes =
        keepsBackslashes || (whole.includes(escape + quote) && fields.some((field) => field?.includes(quote)));
      return {
        text: whole,
        fields,
        start,
        end: lineFrom(text, stop)[1],
        spansLines,
        escape: escapes ? escape : undefined,
      };
    }
    return { text: line, fields: usual.split(line), start, end, isUnclosed };
  };
}

/** Whether quotes hold a path such as \\server\share. Its lone backslash shows that the pair is no escape. */
function hasQuotedPath(line: string, quote: string): boolean {
  if (quote === "" || !line.includes("\\\\")) return false;
  return line.split(quote).some((part, i) => i % 2 === 1 && /^\\\\[^\\]+\\[^\\]/.test(part));
}

/** Leaves out blank lines and comments. */
export function* records(read: RecordReader, text: string, start = 0): Generator<CsvRecord> {
  for (let position = start; position < text.length;) {
    const record = read(text, position);
    if (record.fields.length > 0) yield record;
    position = record.end;
  }
}

/** A row of bare separators, as a spreadsheet saves an empty one. */
export function isEmptyRow({ fields, text }: CsvRecord): boolean {
  return fields.every((field) => !field?.trim()) && (fields.length > 1 || text.trim() === "");
}

type Splitter = ReturnType<typeof csvSplitter>;

/** Where a well-formed record stops, plus `offset`. */
type Extent = (text: string, start: number, offset: number) => number | "unclosed" | "malformed";

function extentFinder({ quote, trimsStart }: CsvOptions, separator: string, escape: string, lineEnd: string): Extent {
  const [q, e] = [literal(quote), literal(escape)];
  const boundary = `(?=${literal(separator)}|${lineEnd}|$)`;
  const ordinary = `[^${q}${e}]*`;
  const content = escape === "" ? ordinary : `${ordinary}(?:${escape === quote ? q + q : `${e}[^]`}${ordinary})*`;
  const opening = `${trimsStart ? " *" : ""}${q}`;
  const field = new RegExp(`(?:${opening}${content}${q} *?|(?!${opening})[^]*?)${boundary}`, "y");
  const unclosed = new RegExp(`${opening}${content}${escape === "" || escape === quote ? "" : `${e}?`}$`, "y");
  return (text, start, offset) => {
    for (let position = start; ; position = field.lastIndex + separator.length) {
      if (!matchAt(field, text, position)) return matchAt(unclosed, text, position) ? "unclosed" : "malformed";
      if (!text.startsWith(separator, field.lastIndex)) return field.lastIndex + offset;
    }
  };
}

function matchAt(pattern: RegExp, text: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(text);
}

/** The text as part of a regular expression. */
export function literal(text: string): string {
  return text.replace(/\W/g, "\\$&");
}
