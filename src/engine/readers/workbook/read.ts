import { readCsv } from "../csv/read.ts";
import type { Description } from "../describe.ts";
import type { FormatRequest, FormatResult, ReadContext } from "../request.ts";
import { chooseSheet, readRows } from "./sheet.ts";
import { openWorkbook } from "./workbook.ts";

const SHEET_OPTIONS = ["sheet", "sheetname", "dataaddress"];
const DIALECT = { sep: ",", quote: '"', escape: '"', multiline: "true", encoding: "UTF-8" };

/** A sheet is read as the CSV file that holds the same values, so headers, schemas and inference work alike. */
export async function readWorkbook(context: ReadContext, table: string, request: FormatRequest): Promise<FormatResult> {
  const inputs = [];
  for (const input of request.inputs) {
    const { path } = input;
    const workbook = await openWorkbook(path, await input.read());
    const text = csvText(readRows(path, workbook, chooseSheet(path, workbook, request.options), context.notify));
    inputs.push({ path, read: () => Promise.resolve(new TextEncoder().encode(text)) });
  }
  const others = Object.entries(request.options).filter(([name]) => !SHEET_OPTIONS.includes(name));
  return readCsv(context, table, { ...request, inputs, options: { ...Object.fromEntries(others), ...DIALECT } });
}

export async function describeWorkbook(path: string, bytes: Uint8Array): Promise<Description> {
  const { sheet, otherSheets } = chooseSheet(path, await openWorkbook(path, bytes), {});
  return { format: "xlsx", options: { sheet: sheet.name, header: true, inferSchema: true }, otherSheets };
}

function csvText(rows: Iterable<readonly string[]>): string {
  const field = (text: string): string => (/[",\r\n]|^\s+$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return Array.from(rows, (row) => `${row.map(field).join(",")}\n`).join("");
}
