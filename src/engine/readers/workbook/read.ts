import { readCsv } from "../csv/read.ts";
import type { FormatRequest, FormatResult, ReadContext } from "../request.ts";
import { readSheet, type Sheet } from "./sheet.ts";

const SHEET_OPTIONS = ["sheet", "sheetname", "dataaddress"];
const DIALECT = { sep: ",", quote: '"', escape: '"', multiline: "true", encoding: "UTF-8" };

/** A sheet is read as the CSV file that holds the same values, so headers, schemas and inference work alike. */
export async function readWorkbook(context: ReadContext, table: string, request: FormatRequest): Promise<FormatResult> {
  const inputs = [];
  for (const input of request.inputs) {
    const sheet = await readSheet(input.path, await input.read(), request.options, context.notify);
    const text = csvText(sheet);
    inputs.push({ path: input.path, read: () => Promise.resolve(new TextEncoder().encode(text)) });
  }
  const others = Object.entries(request.options).filter(([name]) => !SHEET_OPTIONS.includes(name));
  return readCsv(context, table, { ...request, inputs, options: { ...Object.fromEntries(others), ...DIALECT } });
}

export async function describeWorkbook(path: string, bytes: Uint8Array): Promise<Record<string, string | boolean>> {
  const { name } = await readSheet(path, bytes, {}, () => undefined);
  return { sheet: name, header: true, inferSchema: true };
}

function csvText({ rows }: Sheet): string {
  const field = (text: string): string => (/[",\r\n]|^\s+$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => `${row.map(field).join(",")}\n`).join("");
}
