import type { CsvOptions } from "./options.ts";
import { type CsvRecord, isEmptyRow, recordReader, records } from "./records.ts";

/** Where the table is in a file, and how its fields are separated. */
export interface Layout {
  readonly separator: string;
  readonly hasSeparatorLine: boolean;
  readonly titles: readonly CsvRecord[];
  /** The header, or without one the first row. */
  readonly first?: CsvRecord;
  /** Some of the rows after that. */
  readonly rows: readonly CsvRecord[];
}

const SEPARATORS = ["\t", ";", "|"];
const SAMPLE_ROWS = 100;
const MAX_TITLES = 10;
const SEPARATOR_LINE = /^"?sep=([^\r\n])"?[,;\t ]*(?:\r\n?|\n)/i;
const NUMERIC = /^\s*[+-]?\d[\d.,:/'\s-]*$/;
const TITLE_WITH_COMMAS = /^\p{Lu}[^,"]*(?:, [^,"]+)+,*$/u;
const NO_NAME = /^(?:\s.*|\P{L}*|#?n\/?a|nan|null|none|unknown|missing|pending|tb[ad])$/isu;

/** Judges by the start of a file. `width` is that of a given schema. */
export function detectLayout(sample: string, options: CsvOptions, width?: number): Layout {
  const [separatorLine = "", declared] = SEPARATOR_LINE.exec(sample) ?? [];
  const under = (separator: string): Layout => {
    const all: CsvRecord[] = [];
    let emptyStart: CsvRecord | undefined;
    for (const record of records(recordReader(options, separator), sample, separatorLine.length)) {
      if (!isEmptyRow(record)) all.push(record);
      else if (all.length === 0) emptyStart ??= record;
      if (all.length > SAMPLE_ROWS) break;
    }
    const titles = all.splice(0, options.header ? countTitles(withWholeTitle(all, separator), separator) : 0);
    // An empty first row is a header without names, unless a real one follows.
    const startsWithNames = all.length > 0 && hasNames({ first: all[0], rows: all.slice(1) });
    const isNamed = options.header && (titles.length > 0 || startsWithNames);
    if (emptyStart) (isNamed ? titles : all).unshift(emptyStart);
    const [first, ...rows] = all;
    return { separator, hasSeparatorLine: declared !== undefined, titles, first, rows };
  };
  const known = options.separator ?? declared;
  if (known !== undefined) return under(known);

  const commas = under(",");
  if (
    width !== undefined &&
    width === widthOf(commas.first) &&
    (width === 1 || !options.header) &&
    agreement(commas) === 1
  ) {
    return commas;
  }
  const [rival] = SEPARATORS.map(under)
    .filter((layout) => widthOf(layout.first) > 1 && agreement(layout) >= 0.5 && !isProse(layout))
    .sort((a, b) => agreement(b) - agreement(a) || widthOf(b.first) - widthOf(a.first));
  if (!rival) return options.header && isColumnOfDecimals(commas) ? under(";") : commas;
  if (widthOf(commas.first) === 1 || agreement(commas) < 0.5) return rival;
  if (agreement(rival) < agreement(commas)) return commas;
  // Commas in the text can make the header look like a title, or split the rows unevenly.
  const spared = commas.titles.length - rival.titles.length;
  const isNeater = agreement(rival) === 1 && (spared > 0 || (spared === 0 && agreement(commas) < 0.75));
  return isNeater || explainsCommas(rival) ? rival : commas;
}

/** Whether the first row reads as names rather than data. */
export function hasNames({ first, rows }: Pick<Layout, "first" | "rows">): boolean {
  const numbers = first?.fields.filter(isNumeric) ?? [];
  const areYears = numbers.every((text) => /^(19|20)\d\d$/.test(text ?? ""));
  return numbers.length === 0 || (areYears && !rows[0]?.fields.some((text) => /^(19|20)\d\d$/.test(text ?? "")));
}

function widthOf(record: CsvRecord | undefined): number {
  return record?.fields.length ?? 0;
}

function isNumeric(field: string | null): boolean {
  return NUMERIC.test(field ?? "");
}

function filled({ fields }: CsvRecord): number {
  return fields.filter((field) => field?.trim()).length;
}

/** How well the rows keep to the width of the first. A row that is split, but differently, counts half. */
function agreement({ first, rows }: Layout): number {
  const scores = rows.map((row) => (widthOf(row) === widthOf(first) ? 1 : widthOf(row) > 1 ? 0.5 : 0));
  return rows.length === 0 ? 1 : scores.reduce<number>((total, score) => total + score, 0) / rows.length;
}

/** In prose a space follows each mark, and no piece is a number. */
function isProse({ separator, first, rows }: Layout): boolean {
  const sample = rows.length > 0 || !first ? rows : [first];
  const isSentence = ({ fields }: CsvRecord): boolean =>
    !fields.some(isNumeric) && fields.slice(1).every((field) => field === null || field.startsWith(" "));
  return separator !== "\t" && sample.every(isSentence) && sample.some((row) => filled(row) > 1);
}

/** Whether every comma that is left belongs to a number or to a phrase, or is quoted. */
function explainsCommas({ first, rows }: Layout): boolean {
  const isExplained = (field: string | null, { text }: CsvRecord): boolean =>
    !field || !/,(?! )/.test(field) || /^[+-]?[\d.\s]+,\d+$/.test(field) || text.includes(`"${field}"`);
  return [...(first ? [first] : []), ...rows].every((row) => row.fields.every((field) => isExplained(field, row)));
}

function isColumnOfDecimals({ first, rows }: Layout): boolean {
  const areNumbers = rows.every(({ text }) => /^-?[\d.]+(,\d+)?$/.test(text));
  return widthOf(first) === 1 && areNumbers && rows.some((row) => widthOf(row) > 1);
}

/** A title such as `Sales, March 2024` splits as the header of a narrow table does. This makes it one field again. */
function withWholeTitle(all: readonly CsvRecord[], separator: string): readonly CsvRecord[] {
  const [title, header, ...rows] = all;
  if (!title || !header || separator !== "," || !TITLE_WITH_COMMAS.test(title.text)) return all;
  // Otherwise it may be a header with spaces round its names, above a row that lacks its numbers.
  const isName = (field: string | null): boolean => !isNumeric(field) && !NO_NAME.test(field ?? "");
  const headsNumbers = header.fields.some((_, i) => rows.every(({ fields }) => isNumeric(fields[i] ?? null)));
  const isTitle = header.fields.every(isName) && (header.start > title.end || (headsNumbers && rows.length > 1));
  return isTitle ? [{ ...title, fields: [title.text] }, header, ...rows] : all;
}

/** The header is the first row that names most of the table's columns, if what is above it is clearly no header. */
function countTitles(all: readonly CsvRecord[], separator: string): number {
  const widths = all.slice(all.length >> 1).map(widthOf);
  const width = widths.sort((a, b) => a - b)[widths.length >> 1] ?? 0;
  const most = Math.max(...all.map(filled));
  const position = all.findIndex((row) => widthOf(row) >= width && filled(row) > Math.max(most / 2, 1));
  const [header, ...rows] = all.slice(position);
  if (position < 1 || position > MAX_TITLES || !header || rows.length === 0) return 0;
  const titles = all.slice(0, position);
  if (widthOf(header) !== width) return 0;

  const isSetApart = header.start > (titles.at(-1)?.end ?? 0);
  const areSingle = titles.every((title) => filled(title) === 1);
  const isPhrase = titles.some(({ fields }) => /\S\s+\S/.test(fields.find(Boolean) ?? ""));
  // A header over row labels starts with an empty field too.
  const isIndented = titles.some(({ fields }) => !fields[0]);
  if (isIndented && !(areSingle && (isSetApart || (isPhrase && width > 2)))) return 0;
  const recurs = rows.some(({ fields }) => fields.some((field) => field && header.fields.includes(field)));
  if (recurs && !areSingle && !isSetApart && !isPhrase) return 0;
  if (header.fields.some(isNumeric)) {
    const areYears = header.fields.filter(isNumeric).every((field) => /^(19|20)\d\d$/.test(field ?? ""));
    return areYears && areSingle && width > 2 && (isSetApart || isPhrase) ? position : 0;
  }
  if (rows.some(({ fields }) => fields.some(isNumeric))) return position;
  // In a table of words alone, the lines might as well be one column of phrases or lists.
  if (!areSingle || isProse({ separator, hasSeparatorLine: false, titles, rows })) return 0;
  const isUsual = separator === "," || separator === "\t";
  if (isSetApart || (isUsual ? isPhrase || width > 2 : isPhrase && width > 2)) return position;
  // Lists differ in length or share their items, and a table's rows do neither with its header.
  const isTable = !recurs && rows.length > 1 && rows.every((row) => widthOf(row) === width);
  const isHeading = titles.every((title) => widthOf(title) === 1 && /^\P{Ll}/u.test(title.text));
  return isTable && (isPhrase || (isHeading && (isUsual || width > 2))) ? position : 0;
}
