import { analysisError, type Field, illegalArgument, type ReadRequest, unsupported } from "../../plan/index.ts";
import { readCsv } from "./csv/read.ts";
import { noSchema } from "./failures.ts";
import { findFiles, uriOf } from "./input/find.ts";
import { openInput } from "./input/open.ts";
import { partitionColumns } from "./input/partitions.ts";
import type { Format } from "./input/signature.ts";
import { readJson } from "./json/read.ts";
import { readLines } from "./lines.ts";
import type { ReadContext, Reader, ReadResult } from "./request.ts";
import { addPartitions } from "./table.ts";
import { readTyped } from "./typed/read.ts";

const READERS: Readonly<Record<Format, Reader>> = {
  csv: readCsv,
  json: readJson,
  text: readLines,
  parquet: async (...args) => readTyped((await import("./typed/parquet.ts")).openParquet, ...args),
  arrow: async (...args) => readTyped((await import("./typed/arrow.ts")).openArrow, ...args),
  xlsx: async (...args) => (await import("./workbook/read.ts")).readWorkbook(...args),
};

const ALIASES = new Map([
  ["excel", "xlsx"],
  ["com.crealytics.spark.excel", "xlsx"],
  ["com.databricks.spark.csv", "csv"],
  ["feather", "arrow"],
]);

/** The options that choose files, which no format's reader sees. */
const FILE_OPTIONS = ["basepath", "pathglobfilter", "recursivefilelookup"];

/** Creates `table`, laid out as `createTableSql` says, with the files' rows in their order. */
export async function readFiles(context: ReadContext, table: string, request: ReadRequest): Promise<ReadResult> {
  const format = formatNamed(request.format);
  if (request.paths.length === 0) throw illegalArgument("Got no path, expected at least one file to read.");
  if (request.schema) checkDistinct(request.schema);
  const files = await findFiles(context, request.paths, request.options);
  if (files.length === 0 && !request.schema && format !== "text") throw noSchema(request.paths.join(", "));

  const inputs = files.map((file) => openInput(context, file, format));
  const partitions = partitionColumns(files, request.schema, context.notify);
  const schema = request.schema?.filter(({ name }) => !partitions.some(({ field }) => field.name === name));
  const options = Object.fromEntries(Object.entries(request.options).filter(([name]) => !FILE_OPTIONS.includes(name)));
  try {
    const result = await READERS[format](context, table, { inputs, options, schema });
    if (format === "json") checkDistinct(result.fields);
    return {
      fields: partitions.length > 0 ? await addPartitions(context.database, table, result, partitions) : result.fields,
      rowCount: result.rowCounts.reduce((sum, count) => sum + count, 0),
      files: files.map(({ path }, i) => ({ uri: uriOf(path), rowCount: result.rowCounts[i] ?? 0 })),
    };
  } catch (error) {
    // If the engine has crashed, this fails too, and the first error is the one to show.
    await context.database.query(`DROP TABLE IF EXISTS ${table}`).catch(() => undefined);
    throw error;
  }
}

function formatNamed(name: string): Format {
  const format = ALIASES.get(name.toLowerCase()) ?? name.toLowerCase();
  if (Object.hasOwn(READERS, format)) return format as Format;
  throw unsupported(`Reading the format "${name}"`, `It reads ${Object.keys(READERS).join(", ")}.`);
}

function checkDistinct(schema: readonly Field[]): void {
  const names = schema.map(({ name }) => name.toLowerCase());
  const repeated = names.find((name, i) => names.indexOf(name) !== i);
  if (repeated === undefined) return;
  throw analysisError("COLUMN_ALREADY_EXISTS", `The column \`${repeated}\` already exists. Choose another name.`);
}
