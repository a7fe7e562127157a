import type { CsvOptions } from "./options.ts";
import type { Shape } from "./reading.ts";
import { literal } from "./records.ts";

/** What has been seen of a file's way of writing rows. */
export interface Style {
  readonly separator: string;
  readonly lineEnd: string;
  readonly spansLines: boolean;
  readonly doublesQuotes: boolean;
}

/** Where the row at `start` ends if it is regular, or else -1. */
export type RowMatcher = (text: string, start: number) => number;

/** Keeps each regular expression small enough to compile, however wide the table. */
const COLUMNS_PER_PATTERN = 24;

/** A regular row is one that DuckDB splits and parses exactly as `records.ts` and the columns' readings would. */
export function rowMatcher(
  shapes: readonly (readonly Shape[] | undefined)[],
  style: Style,
  options: CsvOptions,
): RowMatcher {
  if (!/^[,;|\t^~]$/.test(style.separator) || !/^(\r\n?|\n)$/.test(style.lineEnd)) return () => -1;
  const [separator, lineEnd] = [literal(style.separator), `(?:${literal(style.lineEnd)}|$)`];
  const fields = shapes.map(
    (column, i) => `(?:${fieldPattern(column, style, options)})${i + 1 < shapes.length ? separator : lineEnd}`,
  );
  const comment = options.comment === undefined ? "" : `|${literal(options.comment)}`;
  const notEmpty = String.raw`(?![\s"${separator}]*?(?:[\r\n]|$)${comment})`;
  const patterns: RegExp[] = [];
  for (let i = 0; i < fields.length; i += COLUMNS_PER_PATTERN) {
    patterns.push(new RegExp((i === 0 ? notEmpty : "") + fields.slice(i, i + COLUMNS_PER_PATTERN).join(""), "y"));
  }
  return (text, start) => {
    let position = start;
    for (const pattern of patterns) {
      pattern.lastIndex = position;
      if (!pattern.test(text)) return -1;
      position = pattern.lastIndex;
    }
    return position;
  };
}

/** No text matches in two ways, or a row that fails late would be tried again in every combination. */
function fieldPattern(shapes: readonly Shape[] | undefined, style: Style, options: CsvOptions): string {
  const { quote, escape = "\\", nullValue, shared, trimsStart, trimsEnd } = options;
  const separator = literal(style.separator);
  const untrimmed = (pattern: string): string =>
    (trimsStart ? String.raw`(?![^\S\r\n${separator}]|[\0-\x08])` : "") +
    `(?:${pattern})` +
    (trimsEnd ? String.raw`(?<![^\S\r\n${separator}]|[\0-\x08])` : "");
  const mayQuote = quote === '"' && (escape === "\\" || escape === quote);
  const notEmpty = nullValue === "" && shared.emptyvalue === undefined ? "" : '(?!"(?!"))';
  if (!shapes) {
    const other = quote === '"' ? "" : literal(quote);
    const plain = untrimmed(
      String.raw`[^ "${other}${separator}\r\n][^${separator}\r\n]*|(?: [^"${other}${separator}\r\n]*)?`,
    );
    const ordinary = String.raw`[^"\\\r${style.spansLines && style.lineEnd !== "\r" ? "" : "\\n"}]*`;
    const special = String.raw`\\(?!["\\])${style.doublesQuotes ? '|""' : ""}`;
    return mayQuote ? `${plain}|"${notEmpty}${ordinary}(?:(?:${special})${ordinary})*"` : plain;
  }

  const all = /^[\w\\./#?-]+$/.test(nullValue) ? [...shapes, { source: literal(nullValue), marks: nullValue }] : shapes;
  const anyOf = (choices: readonly Shape[], end: string): string => {
    const union = choices.map(({ source }) => source).join("|");
    return choices.length > 1 ? String.raw`(?=(?:${union})(?![^${end}\r\n]))[^${end}\r\n]+|` : union && `${union}|`;
  };
  const bare = all.filter(({ marks }) => !marks.includes(style.separator));
  return anyOf(bare, separator) + (mayQuote ? `|"${notEmpty}(?:${anyOf(all, '"')})"` : "");
}
