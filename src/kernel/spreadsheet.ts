import { MAX_FILE_BYTES, withoutFormula } from "../notebook/index.ts";
import { formatValue, type Field, type Value } from "../plan/index.ts";
import { streamAction, type DataFrame } from "../spark/index.ts";

const BYTE_ORDER_MARK = "\uFEFF";

/** CSV as a spreadsheet opens it, in pieces: marked as UTF-8, and with no text that it would run as a formula. */
export async function spreadsheetCsv(frame: DataFrame): Promise<Uint8Array[]> {
  const { fields } = frame.schema;
  const encoder = new TextEncoder();
  const rowLine = (row: readonly Value[]): string => line(fields.map((field, i) => valueField(row[i] ?? null, field)));
  const pieces = [encoder.encode(BYTE_ORDER_MARK + line(fields.map(({ name }) => textField(name))))];
  let bytes = 0;
  await streamAction(frame, "download", (rows) => {
    const piece = encoder.encode(rows.map(rowLine).join(""));
    pieces.push(piece);
    if ((bytes += piece.length) <= MAX_FILE_BYTES) return;
    throw new Error(
      `The file would be over ${Math.round(MAX_FILE_BYTES / 1e6)} MB. Filter or select fewer columns first.`,
    );
  });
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
