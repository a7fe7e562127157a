import { arrayType, BIGINT, type DataType, type Field, mapType, structType, type Value } from "../../plan/index.ts";
import { encodeColumns } from "../arrow/index.ts";
import type { Database } from "../database.ts";
import { createTableSql } from "../storage.ts";
import type { PartitionColumn } from "./input/partitions.ts";
import type { FormatResult } from "./request.ts";

/** How many rows a reader holds as values before it hands them to the engine. */
export const BATCH_ROWS = 8192;

/** Appends rows, given by column, to a table that `createTableSql` made. */
export async function appendRows(
  database: Database,
  table: string,
  fields: readonly Field[],
  columns: readonly (readonly Value[])[],
  rowCount: number,
): Promise<void> {
  if (rowCount === 0) return;
  const types = fields.map(({ type }) => type);
  if (types.length === 0) await database.query(`INSERT INTO ${table} SELECT NULL FROM range(${rowCount})`);
  else await database.insert(table, encodeColumns(columns, types));
}

/** Appends rows a batch at a time, and counts them. */
export async function appendAll(
  database: Database,
  table: string,
  fields: readonly Field[],
  rows: Iterable<readonly Value[]>,
): Promise<number> {
  const columns = fields.map((): Value[] => []);
  let [count, appended] = [0, 0];
  const flush = async (): Promise<void> => {
    const batch = columns.map((column) => column.splice(0));
    await appendRows(database, table, fields, batch, count - appended);
    appended = count;
  };
  for (const row of rows) {
    for (let i = 0; i < columns.length; i++) columns[i]?.push(row[i] ?? null);
    if (++count % BATCH_ROWS === 0) await flush();
  }
  await flush();
  return count;
}

/** Gives each file's rows its partition values. As in Spark, they replace a column of the same name. */
export async function addPartitions(
  database: Database,
  table: string,
  { fields, rowCounts }: FormatResult,
  partitions: readonly PartitionColumn[],
): Promise<Field[]> {
  const columns = new Map(fields.map((field, i) => [i, { field, sql: `stored.c${i}` }]));
  partitions.forEach(({ field }, i) => {
    const twin = fields.findIndex(({ name }) => name.toLowerCase() === field.name.toLowerCase());
    columns.set(twin < 0 ? columns.size : twin, { field, sql: `folders.c${i}` });
  });
  const folders = `${table}_folders`;
  const folderFields = [...partitions.map(({ field }) => field), { name: "rows", type: BIGINT, nullable: false }];
  await database.query(createTableSql(folders, folderFields));
  try {
    const values = [...partitions.map((partition) => partition.values), rowCounts];
    await appendRows(database, folders, folderFields, values, rowCounts.length);
    await database.query(
      `CREATE OR REPLACE TABLE ${table} AS SELECT ${[...columns].map(([i, { sql }]) => `${sql} AS c${i}`).join(", ")}
      FROM ${table} stored POSITIONAL JOIN (SELECT *, unnest(range(c${partitions.length})) FROM ${folders}) folders`,
    );
  } finally {
    await database.query(`DROP TABLE IF EXISTS ${folders}`);
  }
  return [...columns.values()].map(({ field }) => field);
}

/** Spark takes everything in a file as nullable, whatever its schema says. */
export function nullableFields(fields: readonly Field[]): Field[] {
  return fields.map(({ name, type }) => ({ name, type: nullableType(type), nullable: true }));
}

function nullableType(type: DataType): DataType {
  if (type.kind === "array") return arrayType(nullableType(type.element));
  if (type.kind === "map") return mapType(nullableType(type.key), nullableType(type.value));
  return type.kind === "struct" ? structType(nullableFields(type.fields)) : type;
}
