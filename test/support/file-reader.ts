import { decodeColumns } from "../../src/engine/arrow/index.ts";
import { readFiles } from "../../src/engine/readers/index.ts";
import { formatValue, parseSchema, typeName } from "../../src/plan/index.ts";
import { memoryFiles } from "./kernel.ts";

/** Reads files into a real database, and gives the table as text, with the notices. */
export async function readTable(
  database,
  format,
  files,
  options = {},
  { paths = Object.keys(files), schema = undefined } = {},
) {
  const notices = [];
  const context = { database, files: memoryFiles(files), notify: (line) => notices.push(line) };
  const { fields, rowCount } = await readFiles(context, "t", {
    format,
    paths,
    options,
    schema: schema && parseSchema(schema),
  });
  const types = fields.map((field) => field.type);
  const columns = decodeColumns(await database.query("FROM t"), types);
  const rows = Array.from({ length: rowCount }, (_, row) =>
    columns.map((column, i) => (column[row] === null ? null : formatValue(column[row], types[i]))),
  );
  return { schema: fields.map(({ name, type }) => `${name} ${typeName(type)}`).join(", "), rows, notices };
}
