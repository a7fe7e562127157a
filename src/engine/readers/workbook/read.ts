import { readCsv } from "../csv/read.ts";
import type { Description } from "../describe.ts";
import type { FormatRequest, FormatResult, ReadContext } from "../request.ts";
import type { Cell } from "./parts.ts";
import { chooseSheet, readRows } from "./sheet.ts";
import { openWorkbook } from "./workbook.ts";

const SHEET_OPTIONS = ["sheet", "sheetname", "dataaddress"];
/** In a cell of text, 1.234 may be thousands. */
const UNCLEAR_NUMBER = /^\s*[+-]?\d{1,3}\.\d{3}\s*$/;
const DIALECT = { sep: ",", quote: '"', escape: '"', multiline: "true", encoding: "UTF-8" };

/** A sheet is read as the CSV file that holds the same values, so headers, schemas and inference work alike. */
export async function readWorkbook(context: ReadContext, table: string, request: FormatRequest): Promise<FormatResult> {
  const inputs = [];
  let pointsAreDecimal = true;
  for (const input of request.inputs) {
    const { path } = input;
    const workbook = await openWorkbook(path, await input.read());
    const textOf = (cell: Cell): string => {
      if (typeof cell.value === "string" && UNCLEAR_NUMBER.test(cell.value)) pointsAreDecimal = false;
      return workbook.textOf(cell);
    };
    const choice = chooseSheet(path, workbook, request.options);
    const text = csvText(readRows(path, textOf, choice, context.notify));
    inputs.push({ path, read: () => Promise.resolve(new TextEncoder().encode(text)) });
  }
  const others = Object.entries(request.options).filter(([name]) => !SHEET_OPTIONS.includes(name));
  return readCsv(
    context,
    table,
    { ...request, inputs, options: { ...Object.fromEntries(others), ...DIALECT } },
    pointsAreDecimal,
  );
}

export async function describeWorkbook(path: string, bytes: Uint8Array): Promise<Description> {
  const { sheet, otherSheets } = chooseSheet(path, await openWorkbook(path, bytes), {});
  return { format: "xlsx", options: { sheet: sheet.name, header: true, inferSchema: true }, otherSheets };
}

function csvText(rows: Iterable<readonly string[]>): string {
  const field = (text: string): string => (/[",\r\n]|^\s+$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return Array.from(rows, (row) => `${row.map(field).join(",")}\n`).join("");
}
