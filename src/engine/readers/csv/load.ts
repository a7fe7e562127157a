import { sqlString } from "../../../plan/index.ts";
import type { ReadContext } from "../request.ts";
import type { Dialect } from "./options.ts";
import { records } from "./records.ts";

/** A table whose columns are all text. */
export interface TextTable {
  readonly name: string;
  readonly width: number;
}

const STANDARD: Dialect = { separator: ",", quote: '"' };
const DEFAULT_LINE_BYTES = 2_000_000;

/**
 * Appends the rows of CSV text to a table. DuckDB reads a regular file as it is. Its lenient modes lose rows,
 * so any other file is first rewritten as a regular one.
 */
export async function loadRows(
  context: ReadContext,
  table: TextTable,
  { path, text }: { path: string; text: string },
  dialect: Dialect,
): Promise<void> {
  if (readsAlike(text, dialect, table.width)) {
    try {
      await insert(context, table, withLineFeeds(text), dialect, table.width, DEFAULT_LINE_BYTES);
      return;
    } catch (error) {
      if (!(error instanceof Error && /Invalid Input Error|CSV Error/.test(error.message))) throw error;
    }
  }

  const lines: string[] = [];
  let overlong = 0;
  let longest = 0;
  for (const { fields } of records(text, dialect)) {
    if (fields.slice(table.width).some((field) => field !== null)) overlong++;
    // A last column of padding keeps a row of nulls from being a blank line.
    const line = `${Array.from({ length: table.width }, (_, i) => standardField(fields[i])).join(",")},0\n`;
    longest = Math.max(longest, line.length);
    lines.push(line);
  }
  if (lines.length === 0) return;
  await insert(context, table, lines.join(""), STANDARD, table.width + 1, Math.max(DEFAULT_LINE_BYTES, 4 * longest));
  if (overlong > 0) {
    context.notify(
      `${path} has ${overlong === 1 ? "1 row" : `${overlong} rows`} with more fields than columns (${table.width}). ` +
        "As in Spark, the extra fields are left out.",
    );
  }
}

/** Whether DuckDB, if it accepts the text at all, finds the same fields in it as `records` would. */
function readsAlike(text: string, { separator, quote, escape }: Dialect, width: number): boolean {
  if (width === 1 || text === "" || !/^[!-[\]-~]$|^\t$/.test(separator) || quote !== '"') return false;
  if (escape !== undefined && escape !== quote) return !text.includes(quote);
  const hasEscapes = escape === undefined && /\\["\\]/.test(text);
  const hasBlankFields = separator === "\t" && /^[ \t]+$/m.test(text);
  return !(hasEscapes || hasBlankFields || hasStrayQuote(text, separator));
}

function hasStrayQuote(text: string, separator: string): boolean {
  const neighbours = `${separator}"\r\n`;
  let inside = false;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
    if (!neighbours.includes(text.charAt(inside ? at + 1 : at - 1))) return true;
    inside = !inside;
  }
  return inside;
}

/** DuckDB guesses line ends from the first one it sees, even inside quotes, so records get one kind. */
function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/("[^"]*")|\r\n?/g, (_, quoted?: string) => quoted ?? "\n") : text;
}

function standardField(field: string | null | undefined): string {
  return typeof field === "string" ? `"${field.replaceAll('"', '""')}"` : "";
}

async function insert(
  { database }: ReadContext,
  table: TextTable,
  text: string,
  { separator }: Dialect,
  fieldCount: number,
  maxLineBytes: number,
): Promise<void> {
  const file = `${table.name}.csv`;
  const columns = Array.from({ length: fieldCount }, (_, i) => `c${i}`);
  await database.registerFile(file, new TextEncoder().encode(text));
  try {
    await database.query(
      `INSERT INTO ${table.name} SELECT ${columns.slice(0, table.width).join(", ")} FROM read_csv(${sqlString(file)},
        columns = {${columns.map((column) => `${column}: 'VARCHAR'`).join(", ")}},
        auto_detect = false, header = false, strict_mode = true, allow_quoted_nulls = false,
        delim = ${sqlString(separator)}, quote = '"', escape = '"', max_line_size = ${maxLineBytes},
        new_line = '\\n')`,
    );
  } finally {
    await database.dropFile(file);
  }
}
