import { withoutFormula } from "../notebook/index.ts";
import { formatValue, type Field, type Value } from "../plan/index.ts";

const BYTE_ORDER_MARK = "\uFEFF";
const ROWS_PER_PIECE = 10_000;

/** CSV as a spreadsheet opens it, in pieces: marked as UTF-8, and with no text that it would run as a formula. */
export function spreadsheetCsv(fields: readonly Field[], rows: readonly (readonly Value[])[]): Uint8Array[] {
  const encoder = new TextEncoder();
  const rowLine = (row: readonly Value[]): string => line(fields.map((field, i) => valueField(row[i] ?? null, field)));
  const pieces = [encoder.encode(BYTE_ORDER_MARK + line(fields.map(({ name }) => textField(name))))];
  for (let start = 0; start < rows.length; start += ROWS_PER_PIECE) {
    pieces.push(
      encoder.encode(
        rows
          .slice(start, start + ROWS_PER_PIECE)
          .map(rowLine)
          .join(""),
      ),
    );
  }
  return pieces;
}

/** A lone empty field is quoted, since a blank line would be skipped. */
function line(fields: readonly string[]): string {
  return `${fields.join(",") || '""'}\r\n`;
}

function valueField(value: Value, { type }: Field): string {
  if (value === null) return "";
  return textField(formatValue(value, type), type.kind);
}

function textField(text: string, type?: string): string {
  const inert = withoutFormula(text, type);
  // Where the decimal mark is a comma, spreadsheets split at semicolons.
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
