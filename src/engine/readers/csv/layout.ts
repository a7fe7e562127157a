import { consistency, hasNames, leavesCommas, rowsOf, type Table, tablesIn } from "./consistency.ts";
import type { CsvOptions } from "./options.ts";
import { type CsvRecord, isEmptyRow, recordReader } from "./records.ts";

/** Where the table is in a file, and how its fields are separated. */
export interface Layout {
  readonly separator: string;
  readonly hasSeparatorLine: boolean;
  /** The rows above the first that `skipRows` does not cover, blank ones too. */
  readonly preamble: readonly CsvRecord[];
  /** The header, or without one the first row. */
  readonly first?: CsvRecord;
  /** Whether that reads as names rather than data. */
  readonly hasNames: boolean;
  /** The sampled rows that were judged to be the table. */
  readonly table: Table;
  /** Some of the rows after the first. */
  readonly rows: readonly CsvRecord[];
}

const SAMPLE_ROWS = 300;
const SEPARATOR_LINE = /^"?sep=([^\r\n])"?[,;\t ]*(?:\r\n?|\n)/i;

/**
 * Tries each separator with each row that could be the header, and takes the most consistent table. A tie goes to the
 * separator that the extension names, and to the earlier row. `width` is that of a given schema.
 */
export function detectLayout(path: string, sample: string, options: CsvOptions, width?: number): Layout {
  const declared = SEPARATOR_LINE.exec(sample)?.[1];
  const known = options.separator ?? declared;
  const named = /\.(tsv|tab)(\.gz)?$/i.test(path) ? "\t" : /\.psv(\.gz)?$/i.test(path) ? "|" : ",";
  const rivals = [",", "\t", ";", "|"].filter((mark) => mark !== named && sample.includes(mark));
  // A lone column of decimal commas is separated by semicolons, though none occurs.
  const isLone = options.header && isColumnOfDecimals(sample);
  const separators = known === undefined && !isLone ? [named, ...rivals] : [known ?? ";"];
  const choices = separators.flatMap((separator, i) => {
    const records = sampleRecords(sample, separator, options, Math.max(options.skipRows ?? 0, declared ? 1 : 0));
    const rows = rowsOf(records, separator);
    const tables = options.skipRows === undefined ? tablesIn(rows) : [rows];
    return tables.filter((table) => i === 0 || isSplit(table)).map((table) => ({ separator, records, rows, table }));
  });
  const commas = choices[0]?.separator === "," ? choices[0].rows : [];
  const commasFit = isSplit(commas) && new Set(commas.map(({ fields }) => fields.length)).size === 1;
  const scores = choices.map(({ separator, rows, table }) => {
    const fitsSchema = separator === "," && rows.every(({ fields }) => fields.length === width);
    if (choices.length === 1 || (fitsSchema && (width === 1 || !options.header))) return Infinity;
    // Semicolons or pipes that leave the commas unexplained only separate the items of a list.
    if (commasFit && /[;|]/.test(separator) && leavesCommas(table)) return -1;
    // Many a file named .csv has another separator, but hardly one named .tsv.
    return consistency(table) * (separator === named && isSplit(table) ? (named === "," ? 1.25 : 100) : 1);
  });
  const { separator = named, records = [], rows = [], table = [] } = choices[scores.indexOf(Math.max(...scores))] ?? {};

  // An empty first row is a header without names, unless a real one follows.
  const isNamed = table !== rows || hasNames(table);
  const start = options.header && isNamed && options.skipRows === undefined ? (table[0]?.start ?? 0) : 0;
  const first = records.find((record) => record.start >= start && record.fields.length > 0);
  return {
    separator,
    hasSeparatorLine: declared !== undefined && !options.skipRows,
    preamble: records.filter((record) => record.start < start),
    first,
    hasNames: isNamed,
    table,
    rows: (options.header ? table : rows).filter((row) => row.start !== first?.start),
  };
}

function isColumnOfDecimals(sample: string): boolean {
  const [header = "", ...lines] = sample.trim().split(/[\r\n]+/, 100);
  return (
    !/[,\t|]/.test(header) && lines.every((line) => /^-?[\d.]+(,\d+)?$/.test(line)) && lines.join("").includes(",")
  );
}

function isSplit([header]: readonly CsvRecord[]): boolean {
  return (header?.fields.length ?? 0) > 1;
}

function sampleRecords(sample: string, separator: string, options: CsvOptions, skipped: number): CsvRecord[] {
  const read = recordReader(options, separator);
  const records: CsvRecord[] = [];
  for (let position = 0, index = 0, count = 0; position < sample.length && count < SAMPLE_ROWS; index++) {
    const record = read(sample, position);
    position = record.end;
    if (index < skipped) continue;
    records.push(record);
    if (!isEmptyRow(record) && record.fields.length > 0) count++;
  }
  return records;
}
