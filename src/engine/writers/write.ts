import {
  analysisError,
  fieldOf,
  type FormatOptions,
  illegalArgument,
  option,
  type Plan,
  unsupported,
  withPartitionColumn,
  type WriteRequest,
} from "../../plan/index.ts";
import { type Batch, countValueBytes, decodableBatches, decodeColumns } from "../arrow/index.ts";
import type { FileSource } from "../files.ts";
import { layoutOf } from "./layout.ts";
import { csv, json, text } from "./lines.ts";
import { parquet } from "./parquet.ts";
import { Parts } from "./parts.ts";
import type { Format } from "./request.ts";

export interface WriteContext {
  readonly files: FileSource;
  readonly batches: (plan: Plan) => AsyncIterable<Batch>;
  readonly notify: (notice: string) => void;
}

const FORMATS = new Map(Object.entries({ csv, json, parquet, text }));

/** Nothing is stored until every file is complete, so a failure leaves the old files as they were. */
export async function writeFiles(context: WriteContext, plan: Plan, request: WriteRequest): Promise<void> {
  const { path, mode, options, partitionBy } = request;
  checkPath(path);
  const format = formatNamed(request.format);
  const layout = layoutOf(plan.output.map(fieldOf), partitionBy, format);
  const encoder = await format.encoder(layout.fields, options, context.notify);
  const parts = new Parts(encoder, maxRowsOf(options));
  if ((mode === "error" || mode === "ignore") && (await context.files.list(path)).length > 0) {
    if (mode === "ignore") return;
    const message = `Path ${path} already exists. Set mode as "overwrite" to overwrite the existing path.`;
    throw analysisError("PATH_ALREADY_EXISTS", message);
  }

  const [numbered, partitions] = withPartitionColumn(plan);
  const source = partitions > 1 ? numbered : plan;
  const types = source.output.map(({ type }) => type);
  for await (const batch of decodableBatches(context.batches(source), types)) {
    const columns = decodeColumns(batch, types);
    const [{ length } = [], numbers] = [columns[0], columns[plan.output.length]];
    for (let row = 0; row < length; row++) {
      parts.add(layout.folderOf(columns, row), Number(numbers?.[row] ?? 0), layout.valuesOf(columns, row));
    }
    parts.flush();
    encoder.endBatch?.(countValueBytes(batch, types));
  }
  // A file with no rows still tells the columns.
  if (parts.isEmpty && partitionBy.length === 0) parts.open("", 0);
  const files = [...parts.finish(), { path: "_SUCCESS", bytes: new Uint8Array() }];
  await context.files.write(path, files, mode === "overwrite" ? "replace" : "add");
}

function checkPath(path: string): void {
  if (path.trim() === "") throw illegalArgument("Got an empty path, expected the name of a folder to write.");
  if (/^[a-z][\w+.-]+:\/\//i.test(path)) throw unsupported(`Writing to ${path}`, 'Name a folder, such as "out".');
}

function formatNamed(name: string): Format {
  const format = FORMATS.get(name);
  if (!format) throw unsupported(`Writing the format "${name}"`, `It writes ${[...FORMATS.keys()].join(", ")}.`);
  return format;
}

function maxRowsOf(options: FormatOptions): number {
  const given = option(options, "maxRecordsPerFile") ?? "0";
  if (!/^-?\d+$/.test(given)) throw illegalArgument(`Got "${given}" for maxRecordsPerFile, expected a whole number.`);
  return Number(given) > 0 ? Number(given) : Infinity;
}
