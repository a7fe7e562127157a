import { counted, unreadable } from "../failures.ts";
import { characterStart, toUtf8 } from "../text.ts";
import { detectLayout, type Layout } from "./layout.ts";
import type { CsvOptions } from "./options.ts";
import { type RecordReader, recordReader } from "./records.ts";

/** A file whose encoding and layout are known. */
export interface CsvSource {
  readonly path: string;
  /** UTF-8. */
  readonly bytes: Uint8Array;
  readonly encoding: string;
  readonly layout: Layout;
  readonly lineEnd: string;
  /** The byte at which the rows begin. */
  readonly start: number;
  readonly readRecord: RecordReader;
  readonly notices: readonly string[];
}

const SAMPLE_BYTES = 1 << 16;
const JSON_START = /^\s*(?:\[\s*)?\{\s*"[^"\r\n]*"\s*:/;
const SEPARATOR_NAMES: Readonly<Record<string, string>> = { ";": "semicolons", "\t": "tabs", "|": "pipes" };

export function openSource(path: string, saved: Uint8Array, options: CsvOptions, width?: number): CsvSource {
  const { bytes, encoding, notice } = toUtf8(path, saved, options.encoding);
  for (let size = SAMPLE_BYTES; ; size *= 8) {
    const sample = textOf(bytes, 0, characterStart(bytes, size));
    const layout = detectLayout(path, sample, options, width);
    if (layout.rows.length < 10 && size < bytes.length && (size < 1 << 25 || !layout.first)) continue;
    if (options.separator === undefined && layout.separator === "," && JSON_START.test(sample)) {
      throw unreadable(path, 'It is JSON, not CSV. Read it with spark.read.json(…), or set the option "sep".');
    }
    const { first, rows } = layout;
    const start = (options.header ? first?.end : first?.start) ?? sample.length;
    const row = rows[0] ?? first;
    return {
      path,
      bytes,
      encoding,
      layout,
      lineEnd: options.lineSep ?? ((row && sample.slice(row.start + row.text.length, row.end)) || "\n"),
      start: first ? byteLength(sample.slice(0, start)) : bytes.length,
      readRecord: recordReader(options, layout.separator),
      notices: [...(notice ? [notice] : []), ...layoutNotices(path, layout, options)],
    };
  }
}

function layoutNotices(path: string, layout: Layout, options: CsvOptions): string[] {
  const { separator, hasSeparatorLine, preamble, first } = layout;
  const notices: string[] = [];
  if (hasSeparatorLine) notices.push(`The "sep=" line of ${path} was skipped. Spark would need it removed.`);
  if (options.separator === undefined && separator !== ",") {
    const shown = JSON.stringify(separator);
    notices.push(
      `${path} was read as separated by ${SEPARATOR_NAMES[separator] ?? shown}. Spark would need the option "sep" set to ${shown}.`,
    );
  }
  const titles = preamble.filter(({ fields }) => fields.length > 0);
  if (titles[0]) {
    const title = excerpt(titles.flatMap(({ fields }) => fields).find(Boolean) ?? titles[0].text);
    notices.push(
      `Skipped ${counted(titles.length, "title line")} above the header of ${path}: ${title}. ` +
        `If the header is not row ${preamble.length + (hasSeparatorLine ? 2 : 1)}, set the option "skipRows" to the number of rows above it. ` +
        "Spark would need the title removed.",
    );
  }
  if (options.skipRows && !first) notices.push(`The option "skipRows" leaves no row of ${path}.`);
  return notices;
}

/** Spark's rule: a blank name becomes `_c` and its position, and a repeated one gains its position. */
export function columnNames({ layout }: CsvSource, options: CsvOptions): { names: string[]; wereTrimmed: boolean } {
  const written = layout.first?.fields ?? [];
  if (!options.header) return { names: written.map((_, i) => `_c${i}`), wereTrimmed: false };
  const trims = options.trimsStart === undefined && options.trimsEnd === undefined;
  const trimmed = written.map((name) => (trims && name ? name.trim().replace(/^"([^"]*)"$/, "$1") : name));
  const folded = trimmed.map((name) => name?.toLowerCase());
  const names = trimmed.map((name, i) => {
    if (!name || name === options.nullValue) return `_c${i}`;
    return folded.indexOf(folded[i]) === folded.lastIndexOf(folded[i]) ? name : `${name}${i}`;
  });
  return { names, wereTrimmed: trimmed.some((name, i) => name !== written[i]) };
}

const DECODER = new TextDecoder("utf-8", { ignoreBOM: true });

export function textOf(bytes: Uint8Array, start: number, end: number): string {
  return DECODER.decode(bytes.subarray(start, end));
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

export function excerpt(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
