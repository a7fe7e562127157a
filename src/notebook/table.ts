import { isJson } from "./format.ts";

export const TABLE_MIME = "application/vnd.kindling.table.v1+json";
export const PAGE_ROWS = 20;

export interface TableColumn {
  readonly name: string;
  readonly type: string;
}

/** One page of a DataFrame, each value as Spark's exact text for it. */
export interface TableData {
  readonly columns: readonly TableColumn[];
  readonly rows: readonly (readonly (string | null)[])[];
  readonly hasMore: boolean;
  /** The number of rows in all, where more follow and that is known without a query. */
  readonly total?: number;
}

const NUMERIC_TYPE = /^(tinyint|smallint|int|bigint|float|double|decimal)\b/;
const FORMULA_START = /^[=+\-@\t\r]/;
const NUMBER = /^-?\d+(\.\d+)?(E-?\d+)?$/;

/** A saved notebook may hold anything under the table's MIME type. */
export function isTableData(value: unknown): value is TableData {
  if (!isJson(value)) return false;
  const { columns, rows, total = 0 } = value;
  if (!Array.isArray(columns) || !Array.isArray(rows) || !isCount(total)) return false;
  const isColumn = (column: unknown): boolean =>
    isJson(column) && typeof column.name === "string" && typeof column.type === "string";
  const isRow = (row: unknown): boolean =>
    Array.isArray(row) && row.every((text) => text === null || typeof text === "string");
  return columns.every(isColumn) && rows.every(isRow);
}

export function isCount(value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 0;
}

export function holdsNumbers({ type }: TableColumn): boolean {
  return NUMERIC_TYPE.test(type);
}

/** A value's text with a quote before it, if a spreadsheet would run it as a formula. Numbers stay numbers. */
export function withoutFormula(text: string, type = "string"): string {
  return FORMULA_START.test(text) && (type === "string" || !NUMBER.test(text)) ? `'${text}` : text;
}

/** The rows under their header, as a spreadsheet takes them from the clipboard. */
export function tabSeparated({ columns, rows }: TableData): string {
  const field = (text: string): string => (/["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return [
    columns.map(({ name }) => withoutFormula(name)),
    ...rows.map((row) => row.map((text, i) => withoutFormula(text ?? "", columns[i]?.type))),
  ]
    .map((line) => line.map(field).join("\t"))
    .join("\n");
}
