import { type CsvRecord, isEmptyRow } from "./records.ts";

/** A `joined` field holds what looks like another separator. */
type Look = "empty" | "word" | "year" | "number" | "date" | "joined";

export interface Row extends CsvRecord {
  readonly looks: readonly Look[];
  /** Its width without the empty fields at its end. */
  readonly extent: number;
  /** How many columns it could name: one, if most of its fields are empty. */
  readonly span: number;
  /** Whether a space follows each separator, as in a sentence. */
  readonly isSpaced: boolean;
  readonly followsGap: boolean;
}

/** A header, and every row below it. */
type Table = readonly Row[];

const LOOKS: readonly (readonly [Look, RegExp])[] = [
  ["empty", /^(?:[^\p{L}\d,;|]*|#?n\/?a|nan|null|none|unknown|missing|pending|tb[ad])$/iu],
  ["year", /^(?:19|20)\d\d$/],
  ["date", /^(?:\d{1,4}([-./ ])(?:\d\d?|\p{L}{3,9})\1\d\d?|\d{4}-\d\d|\d\d?:\d\d)[\d :.+TZAPM-]*$/u],
  ["number", /^[-+−(\p{Sc} ]*(?:\d+(?:[.,'\p{Zs}]\d{3})*(?:[.,]\d+)?|\.\d+)(?:e[-+]?\d+)?(?:\p{Zs}?[-%)\p{Sc}]| \p{L}{1,3})?$/iu],
  ["joined", /[\t;|]|,(?! )/],
];

/** The records that hold anything. */
export function rowsOf(records: readonly CsvRecord[], separator: string): Row[] {
  return records.flatMap((record, i) => {
    const { fields, text } = record;
    if (fields.length === 0 || isEmptyRow(record)) return [];
    const texts = fields.map((field) => field?.trim() ?? "");
    const looks = texts.map((field) => {
      const look = LOOKS.find(([, pattern]) => pattern.test(field))?.[0] ?? "word";
      return look === "joined" && text.includes(`"${field.split('"')[0]}`) ? "word" : look;
    });
    const extent = texts.findLastIndex(Boolean) + 1;
    const span = count(texts, Boolean) > extent / 2 ? extent : 1;
    const isSpaced = separator !== "\t" && extent > 1 && fields.slice(1, extent).every((field) => field?.[0] === " ");
    const above = records[i - 1];
    return { ...record, looks, extent, span, isSpaced, followsGap: above !== undefined && isEmptyRow(above) };
  });
}

/** The table that starts at the first row, and one for each later row that shows two signs of being a header. */
export function tablesIn(rows: readonly Row[]): Table[] {
  const lower = rows.flatMap((header, i) => {
    const [above, below] = [rows.slice(0, i), rows.slice(i + 1, i + 21)];
    const width = header.fields.length;
    const isNarrower = (row: Row): boolean => (row.isSpaced && !header.isSpaced ? 1 : row.span) < header.span;
    const isSetApart = header.followsGap && !below[0]?.followsGap;
    const isNewShape = above.every((row) => isNarrower(row) || row.fields.length > width);
    if (i === 0 || !(isSetApart || isNewShape) || above.some(({ text }) => text === header.text)) return [];
    const votes = nameVotes([header, ...below]);
    // Words alone do not tell a header from data, but even rows below a heading do.
    const isHeading = (row: Row): boolean =>
      (row.extent === 1 || i > 1) && (row.fields.length < width || width > 2) && /^\P{Ll}|\S \S/u.test(row.text);
    const isHeaded = above.every(isHeading) && below.length > 1 && below.every((row) => row.fields.length === width);
    const signs = [isSetApart, isNewShape, votes > 0 || (votes === 0 && isNewShape && isHeaded)];
    return count(signs, Boolean) > 1 ? [rows.slice(i)] : [];
  });
  return [rows, ...lower];
}

export function hasNames(table: Table): boolean {
  return nameVotes(table) > 0 || !table[0]?.looks.some((look) => look === "number" || look === "date" || look === "year");
}

/** A word or a period above numbers is a name. A value above its like, or a word that recurs, is data. */
function nameVotes(table: Table): number {
  const block = blockOf(table);
  return sum(table[0]?.looks ?? [], (look, i) => {
    const column = columnOf(block, i);
    const usual = (["year", "date", "number"] as const).find((kind) => agreement(column, kind) > 0);
    if (look === "empty") return 0;
    if (look !== "word" && look !== "joined") return look !== "number" && usual === "number" ? 1 : -2;
    return usual ? 1 : block.some(({ fields }) => fields.includes(table[0]?.fields[i] ?? "")) ? -2 : 0;
  });
}

/**
 * Scores a table. Numbers and dates in a column of their like count most, and fields beyond the header count against
 * it. Other fields count little, least of all in two columns, since those may be a list of keys and values.
 */
export function consistency(table: Table, separator: string): number {
  const [header] = table;
  if (!header) return 0;
  const block = blockOf(table);
  const named = header.looks.flatMap((_, i) => (header.fields[i] ? [i] : []));
  const values = sum(named, (i) => {
    const column = columnOf(hasNames([header]) ? block : [header, ...block], i);
    return Math.max(0, agreement(column, "number"), agreement(column, "date"));
  });
  const isUnsplit = header.fields.length === 1 && separator !== "," && (values === 0 || header.text.includes(","));
  const isProse = values === 0 && (block.length > 0 ? block : [header]).every((row) => row.isSpaced);
  if (isProse || (isUnsplit && separator !== "\t")) return 0;

  const lost = sum(table, (row) => (row.extent > header.extent ? row.extent : 0));
  const fields = named.flatMap((i) => columnOf([header, ...block], i));
  const clean = count(fields, (look) => look !== "joined");
  const lines = table.length + count(table.slice(1), (row) => row.followsGap);
  const perField = Math.min(named.length - 1, 3) ** 2 / 50 + 1 / lines;
  return ((Math.max(0, values - lost) + clean * perField) * clean) / Math.max(fields.length, 1);
}

/** The rows that fit under the header, by its width or by that of the first of them. */
function blockOf([header, ...rows]: Table): Row[] {
  const widths = [header?.fields.length, rows.find((row) => row.span > 1)?.fields.length];
  return rows.filter(
    ({ fields, extent, text }) => widths.includes(fields.length) && extent <= (widths[0] ?? 0) && text !== header?.text,
  );
}

function columnOf(rows: readonly Row[], index: number): Look[] {
  return rows.map(({ looks }) => looks[index] ?? "empty").filter((look) => look !== "empty");
}

/** How many more of a column's fields have the look than lack it. */
function agreement(column: readonly Look[], kind: Look): number {
  return sum(column, (look) => (look === kind || (look === "year" && kind === "number") ? 1 : -1));
}

function sum<T>(items: readonly T[], term: (item: T, index: number) => number): number {
  return items.reduce((total, item, i) => total + term(item, i), 0);
}

function count<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.filter(test).length;
}
