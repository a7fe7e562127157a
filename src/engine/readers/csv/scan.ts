import { characterStart, PIECE_BYTES } from "../text.ts";
import type { Columns } from "./columns.ts";
import type { CsvOptions } from "./options.ts";
import { type CsvRecord, isEmptyRow } from "./records.ts";
import { rowMatcher, type Style } from "./regular.ts";
import { byteLength, type CsvSource, textOf } from "./source.ts";

/** Whole rows, by their bytes. DuckDB can be trusted with a block if every row in it is regular. */
export interface Block {
  readonly start: number;
  readonly end: number;
  readonly isRegular: boolean;
}

export interface Scan {
  readonly blocks: readonly Block[];
  readonly style: Style;
}

/** Within DuckDB's limit on the length of a row. */
const MAX_REGULAR_BYTES = 1_000_000;
/** A quote that is not closed within this many bytes is a stray one. */
const MAX_ROW_BYTES = 1 << 26;
/** Most kinds of value show in the first rows, so these are looked at before anything is compiled. */
const FIRST_ROWS = 50;

/** Shows every row to the columns, a block at a time. Most rows cost one regular expression. */
export function scan(
  source: CsvSource,
  columns: Columns,
  options: CsvOptions,
  onProgress?: (end: number) => void,
): Scan {
  const { bytes, readRecord, lineEnd, layout } = source;
  let style: Style = { separator: layout.separator, lineEnd, spansLines: false, doublesQuotes: false };
  const learnStyle = ({ spansLines = false, escape }: CsvRecord): boolean => {
    const doublesQuotes = escape === options.quote;
    if ((style.spansLines || !spansLines) && (style.doublesQuotes || !doublesQuotes)) return false;
    style = {
      ...style,
      spansLines: style.spansLines || spansLines,
      doublesQuotes: style.doublesQuotes || doublesQuotes,
    };
    return true;
  };
  const learn = (record: CsvRecord): boolean =>
    [learnStyle(record), !isEmptyRow(record) && columns.observe(record.fields)].includes(true);
  if (layout.first) learnStyle(layout.first);
  // The last row of the sample may be cut short.
  layout.rows
    .slice(0, -1)
    .slice(0, FIRST_ROWS)
    .filter((row) => !row.isUnclosed)
    .forEach(learn);
  let match = rowMatcher(columns.shapes(), style, options);

  /** Goes through the rows that surely end within the text. */
  const scanText = (text: string, isLast: boolean, mayGrow: boolean): { length: number; isRegular: boolean } => {
    let [position, isRegular] = [0, true];
    while (position < text.length) {
      let end = match(text, position);
      if (end < 0) {
        const record = readRecord(text, position);
        if (!isLast && (record.end === text.length || (record.isUnclosed && mayGrow))) break;
        if (learn(record)) match = rowMatcher(columns.shapes(), style, options);
        isRegular &&= match(text, position) >= 0;
        end = record.end;
      }
      if (!isLast && end === text.length) break;
      position = end;
    }
    return { length: position, isRegular };
  };

  const blocks: Block[] = [];
  for (let start = source.start, size = PIECE_BYTES; start < bytes.length;) {
    const limit = characterStart(bytes, start + size);
    const text = textOf(bytes, start, limit);
    const { length, isRegular } = scanText(text, limit === bytes.length, size < MAX_ROW_BYTES);
    if (length === 0) {
      size *= 4;
      continue;
    }
    const end = limit - byteLength(text.slice(length));
    blocks.push({ start, end, isRegular: isRegular && size <= MAX_REGULAR_BYTES });
    onProgress?.(end);
    [start, size] = [end, PIECE_BYTES];
  }
  return { blocks, style };
}
