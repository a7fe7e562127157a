import { expect } from "vitest";
import { decodeColumns } from "../../src/engine/arrow/index.ts";
import { describeCsv } from "../../src/engine/readers/csv/describe.ts";
import { readCsv } from "../../src/engine/readers/csv/read.ts";
import { formatValue, parseSchema, typeName } from "../../src/plan/index.ts";
import { startDatabase } from "./database.ts";

let started;

export const HEADER = { header: "true" };
export const INFER = { header: "true", inferschema: "true" };
const bytesOf = (content) => new Uint8Array(Buffer.from(content));

/** Reads texts or bytes as CSV files, on a database that the tests of a file share. */
export async function read(contents, options = {}, schema = undefined) {
  const inputs = [contents].flat().map((content, i) => ({ path: `f${i}.csv`, read: async () => bytesOf(content) }));
  const database = await (started ??= startDatabase());
  const notices = [];
  const context = { database, notify: (line) => notices.push(line) };
  const { fields, rowCounts } = await readCsv(context, "t", { inputs, options, schema: schema && parseSchema(schema) });
  const types = fields.map((field) => field.type);
  const columns = fields.length > 0 ? decodeColumns(await database.query("FROM t"), types) : [];
  const rows = Array.from({ length: rowCounts.reduce((a, b) => a + b, 0) }, (_, row) =>
    columns.map((column, i) => (column[row] === null ? null : formatValue(column[row], types[i]))),
  );
  return { schema: fields.map(({ name, type }) => `${name} ${typeName(type)}`).join(", "), rows, notices };
}

/** The options that the Files panel offers. */
export function described(content) {
  const options = Object.entries(describeCsv("f0.csv", bytesOf(content)));
  return Object.fromEntries(options.map(([key, value]) => [key.toLowerCase(), `${value}`]));
}

export const saying = (...texts) => texts.map((text) => expect.stringContaining(text));
