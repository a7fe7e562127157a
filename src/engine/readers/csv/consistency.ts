import { type CsvRecord, isEmptyRow } from "./records.ts";

/** A `joined` field holds what looks like another separator. */
type Look = "empty" | "word" | "year" | "number" | "date" | "joined";

export interface Row extends CsvRecord {
  /** Its width without the empty fields at its end. */
  readonly extent: number;
  /** How many columns it could name: one, if most of its fields are empty. */
  readonly span: number;
  /** Whether a space follows each separator, as in a sentence. */
  readonly isSpaced: boolean;
  readonly followsGap: boolean;
}

/** A header, and every row below it. */
export type Table = readonly Row[];

/** How many rows are enough to judge a header by. */
const NEARBY_ROWS = 20;
const DIGITS = String.raw`(?:\d+(?:[.,'\p{Zs}]\d{3})*(?:[.,]\d+)?|\.\d+)(?:[eE][-+]?\d+)?`;
const LOOKS: readonly (readonly [Look, RegExp])[] = [
  ["year", /^(?:19|20)\d\d$/],
  ["date", /^(?:\d{1,4}([-./ ])(?:\d\d?|\p{L}{3,9})\1\d\d?|\d{4}-\d\d|\d\d?:\d\d)[\d :.+TZAPM-]*$/u],
  ["number", new RegExp(String.raw`^[-+−(\p{Sc} ]*${DIGITS}(?:\p{Zs}?[-%)\p{Sc}]| \p{L}{1,3})?$`, "u")],
  ["joined", /[\t;|]|,(?! )/],
  ["empty", /^(?:[^\p{L}\d]*|#?n\/?a|nan|null|none|unknown|missing|pending|tb[ad])$/iu],
];

/** The records that hold anything. */
export function rowsOf(records: readonly CsvRecord[], separator: string): Row[] {
  return records.flatMap((record, i) => {
    const filled = record.fields.map((field) => Boolean(field?.trim()));
    if (filled.length === 0 || isEmptyRow(record)) return [];
    const extent = filled.lastIndexOf(true) + 1;
    const span = extent > 2 && sum(filled, Number) <= extent / 2 ? 1 : extent;
    const isSpaced = separator !== "\t" && extent > 1 && record.fields.slice(1, extent).every((f) => f?.[0] === " ");
    const above = records[i - 1];
    return Object.assign(record, { extent, span, isSpaced, followsGap: above !== undefined && isEmptyRow(above) });
  });
}

/** The table that starts at the first row, and one for each later row that shows two of three signs of a header. */
export function tablesIn(rows: readonly Row[]): Table[] {
  const lower = rows.flatMap((header, i) => {
    const [above, below, width] = [rows.slice(0, i), rows.slice(i + 1, i + NEARBY_ROWS), header.fields.length];
    const isNote = ({ isSpaced, text }: Row): boolean =>
      (isSpaced && !header.isSpaced && /^\P{Ll}/u.test(text)) || text.startsWith(i > 1 ? "#" : "# ");
    const isSetApart = header.followsGap && !below[0]?.followsGap;
    const isNewShape = above.every((row) => (isNote(row) ? 1 : row.span) < header.span || row.fields.length > width);
    if (!(isSetApart || isNewShape) || i === 0 || below.length === 0) return [];
    // Words alone do not tell names from data, but even rows below a heading do.
    const heading = width > 2 || /[,\t]/.test(header.text) ? /^\P{Ll}|\S \S/u : /\S \S/;
    const isHeading = (row: Row): boolean =>
      (row.extent === 1 || i > 1) && (row.fields.length < width || width > 2) && heading.test(row.text);
    const top = topOf([header, ...below]);
    const isHeaded = above.every(isHeading) && top.length > 2 && top.every((row) => row.fields.length === width);
    const readsAsNames = nameVotes([header, ...below]) >= (isNewShape && isHeaded ? 0 : 1);
    const isRepeated = above.some(({ text }) => text === header.text);
    return !isRepeated && (readsAsNames || (isSetApart && isNewShape && !looksOf(header).includes("joined")))
      ? [rows.slice(i)]
      : [];
  });
  return [rows, ...lower].filter((table, i, all) => !all.slice(0, i).some((upper) => isFooter(table, upper)));
}

/** Whether a table only continues or sums up one above it, which has a header and rows of its own. */
function isFooter(table: Table, upper: Table): boolean {
  const own = upper.slice(0, -table.length);
  const [block, [, ...rows]] = [blockOf(own), table];
  if (!own[0] || block.length < 2 || nameVotes(own) < 0) return false;
  if (table[0]?.span === 2) return !columnOf(rows, 0).every(isValue) && (own[0].span > 2 || nameVotes(own) > 0);
  const isWide = looksOf(own[0]).length > 2 && block.length === own.length - 1;
  // Rows of words go on past a blank line, whatever they hold next.
  if (isWide && own[0].span === table[0]?.span && nameVotes(own) === 0 && nameVotes(table) < 2) return true;
  // A summary has a row for each of some words above it.
  const labels = new Set(block.flatMap(({ fields }) => fields));
  const repeats = rows.filter(({ fields: [label] }) => label && labels.delete(label)).length;
  const isLabelled = !columnOf(rows, 0).some(isValue);
  return isLabelled && rows.length < block.length && (isWide || repeats > Math.max(rows.length / 2, 1));
}

/** Whether most rows fill the same columns, and are neither prose nor indented lines. */
export function isTable(table: Table): boolean {
  const isEven = blockOf(topOf(table)).length >= topOf(table).length * 0.8 - 1;
  const block = blockOf(table).filter((row) => looksOf(row).length > 1);
  return isEven && block.length > (table.length - 1) / 2 && consistency(table) > 0;
}

/** Whether each row has a comma that is neither quoted nor part of a number or a phrase. */
export function leavesCommas(table: Table): boolean {
  return table.every((row) =>
    row.fields.some((field, i) => field?.includes(",") && columnOf([row], i)[0] === "joined"),
  );
}

export function hasNames(table: Table): boolean {
  return !table[0] || !looksOf(table[0]).some(isValue) || nameVotes(table) > 0;
}

/** A word or a period above numbers is a name. Any other value, or a word that recurs, is data. */
function nameVotes(table: Table): number {
  const [[header], block] = [table, blockOf(topOf(table))];
  return sum(header?.fields ?? [], (field, i) => {
    const [[look], column] = [columnOf(table.slice(0, 1), i), columnOf(block, i)];
    const usual = (["year", "date", "number"] as const).find((kind) => agreement(column, kind) > 0);
    if (look === undefined) return 0;
    if (isValue(look)) return look !== "number" && usual === "number" ? 1 : -2;
    return usual ? 1 : block.some(({ fields }) => fields.includes(field)) ? -2 : 0;
  });
}

/**
 * Scores a table. Numbers and dates in a column of their like count most, and rows that overrun the header count
 * against them. Other fields count little, least of all in two columns, which may be a list of keys and values.
 */
export function consistency(table: Table): number {
  const [header] = table;
  const block = blockOf(table);
  const isSentence = (row: Row): boolean => row.isSpaced && !looksOf(row).some(isValue);
  if (!header || (block.length > 0 ? block : [header]).every(isSentence)) return 0;
  if (header.fields.some((field) => (header.fields.length > 1 ? field?.trim() : field)?.includes("\t"))) return 0;

  const columns = header.fields.flatMap((field, i) => (field ? [columnOf([header, ...block], i)] : []));
  const values = sum(columns, (column) => Math.max(0, agreement(column, "number"), agreement(column, "date")));
  const lost = sum(table, (row) => (row.extent > header.extent ? row.extent : 0));
  const fields = columns.flat();
  const clean = sum(fields, (look) => (look === "joined" ? 0.1 : 1));
  const perField = Math.min(columns.length - 1, 3) ** 2 / 50 + 1 / (table.length + (table[1]?.followsGap ? 1 : 0));
  const widths = topOf(table).map((row) => row.fields.length);
  const even = Math.max(...widths.map((width) => widths.filter((other) => other === width).length)) / widths.length;
  const share = (even ** 2 * clean) / Math.max(fields.length, 1);
  // Values in the first row, and then a break in the rows, are how keys and values look.
  const isPreamble = !hasNames(table) && (lost > 0 || table.slice(1).some((row) => row.followsGap));
  return share * (isPreamble ? (clean * perField) / 2 : Math.max(0, values - lost) + clean * perField);
}

/** A table's first rows, as far as a gap. */
function topOf(table: Table): Table {
  const end = table.findIndex((row, i) => i === NEARBY_ROWS || (i > 1 && row.followsGap));
  return end < 0 ? table : table.slice(0, end);
}

/** The rows that are as wide as the header or as the first of them. Shorter ones after a gap are a footer. */
function blockOf([header, ...rows]: Table): Row[] {
  if (!header) return [];
  const widths = [header.fields.length, rows.find((row) => row.span > 1)?.fields.length];
  const gap = rows.findIndex((row, i) => i > 0 && row.followsGap);
  return rows.filter(({ fields, extent, text }, i) => {
    const isFooter = gap >= 0 && i >= gap && extent < header.extent;
    return widths.includes(fields.length) && extent <= header.fields.length && text !== header.text && !isFooter;
  });
}

/** The looks of a column's fields, without the empty ones. */
function columnOf(rows: readonly Row[], index: number): Look[] {
  return rows.flatMap(({ fields, text }) => {
    const field = fields[index]?.trim() ?? "";
    const look = LOOKS.find(([, pattern]) => pattern.test(field))?.[0] ?? "word";
    const isQuoted = look === "joined" && !field.includes('"') && text.includes(`"${field}`);
    return look === "empty" ? [] : isQuoted ? "word" : look;
  });
}

function looksOf(row: Row): Look[] {
  return row.fields.flatMap((_, i) => columnOf([row], i));
}

function isValue(look: Look): boolean {
  return look === "number" || look === "date" || look === "year";
}

/** How many more of a column's fields have the look than lack it. */
function agreement(column: readonly Look[], kind: Look): number {
  return sum(column, (look) => (look === kind || (look === "year" && kind === "number") ? 1 : -1));
}

function sum<T>(items: readonly T[], term: (item: T, index: number) => number): number {
  return items.reduce((total, item, i) => total + term(item, i), 0);
}
