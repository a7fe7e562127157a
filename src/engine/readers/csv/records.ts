import type { Dialect } from "./options.ts";

export interface CsvRecord {
  /** A field that is empty and not quoted is null. */
  readonly fields: readonly (string | null)[];
  /** Where the record's text ends, after its line break. */
  readonly end: number;
}

type FieldReader = (text: string, start: number) => [value: string | null, end: number] | undefined;

const BLANK_LINES = /(?:[ \t]*(?:\r\n?|\n|$))*/y;
const LINE_BREAK = /\r\n?|\n|$/y;

/** Splits any text into records, as forgivingly as Spark: blank lines are skipped and a stray quote is just text. */
export function* records(text: string, dialect: Dialect): Generator<CsvRecord, undefined> {
  const readField = fieldReader(dialect);
  const skip = (pattern: RegExp, start: number): number => start + (matchAt(pattern, text, start)?.[0].length ?? 0);
  let position = skip(BLANK_LINES, 0);
  while (position < text.length) {
    const fields: (string | null)[] = [];
    for (;;) {
      const [value, end] = readField(text, position) ?? [null, position];
      fields.push(value);
      position = end;
      if (!text.startsWith(dialect.separator, end)) break;
      position += dialect.separator.length;
    }
    const end = skip(LINE_BREAK, position);
    yield { fields, end };
    position = skip(BLANK_LINES, end);
  }
}

function fieldReader({ separator, quote, escape }: Dialect): FieldReader {
  const boundary = `(?=${literal(separator)}|[\\r\\n]|$)`;
  const opening = quote && `(?:${literal(quote)}[^${literal(quote)}\\r\\n]*${literal(quote)})?`;
  const plain = new RegExp(`${opening}[^\\r\\n]*?${boundary}`, "y");
  const escapes = escape === undefined ? ["\\", quote] : [escape];
  const quoted = quote === "" ? [] : escapes.map((character) => quotedReader(quote, character, boundary));
  return (text, start) => {
    if (text[start] === quote) {
      for (const read of quoted) {
        const field = read(text, start);
        if (field) return field;
      }
    }
    const value = matchAt(plain, text, start)?.[0];
    return value ? [value, start + value.length] : undefined;
  };
}

function quotedReader(quote: string, escape: string, boundary: string): FieldReader {
  const [q, e] = [literal(quote), literal(escape)];
  const ordinary = `[^${q}${e}]*`;
  const escaped = escape === quote ? q + q : `${e}[^]`;
  const content = escape === "" ? ordinary : `${ordinary}(?:${escaped}${ordinary})*`;
  const field = new RegExp(`${q}(${content})${q} *?${boundary}`, "y");
  const pair = new RegExp(`${e}([${q}${e}])`, "g");
  return (text, start) => {
    const [whole, value = ""] = matchAt(field, text, start) ?? [];
    return whole === undefined ? undefined : [value.replace(pair, "$1"), start + whole.length];
  };
}

function matchAt(sticky: RegExp, text: string, start: number): RegExpExecArray | null {
  sticky.lastIndex = start;
  return sticky.exec(text);
}

function literal(text: string): string {
  return text.replace(/[^\w]/g, "\\$&");
}
