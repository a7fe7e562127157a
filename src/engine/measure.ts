import { DOUBLE, type Field, STRING } from "../plan/index.ts";
import { decodeColumns, variesInSize } from "./arrow/index.ts";
import type { Database } from "./database.ts";
import { bytesSql, rowBytesSql } from "./sql/wide-rows.ts";
import type { Widths } from "./sql/widths.ts";

export interface Size {
  readonly rowCount: number;
  readonly bytes: number;
  readonly widths: Widths;
}

export async function measureSize(database: Database, table: string, fields: readonly Field[]): Promise<Size> {
  const totals = ["count(*)", `sum(${rowBytesSql(fields)})`];
  const [rowCount = 0, bytes = 0, ...widths] = await numbersOf(database, table, [...totals, ...widthsSql(fields)]);
  return { rowCount, bytes, widths };
}

export async function measureWidths(database: Database, table: string, fields: readonly Field[]): Promise<Widths> {
  return fields.some(({ type }) => variesInSize(type)) ? numbersOf(database, table, widthsSql(fields)) : [];
}

export async function checksumOf(database: Database, table: string): Promise<string> {
  const batch = await database.query(`SELECT coalesce(sum(hash(t)), 0)::VARCHAR FROM ${table} AS t`);
  return decodeColumns(batch, [STRING]).flat()[0] as string;
}

function widthsSql(fields: readonly Field[]): string[] {
  return fields.map(({ type }, i) => (variesInSize(type) ? `max(${bytesSql(`c${i}`, type)})` : "0"));
}

/** A null, which is what no rows give, counts as 0. */
async function numbersOf(database: Database, table: string, aggregates: readonly string[]): Promise<number[]> {
  const batch = await database.query(`SELECT ${aggregates.map((sql) => `${sql}::DOUBLE`).join(", ")} FROM ${table}`);
  const types = aggregates.map(() => DOUBLE);
  return decodeColumns(batch, types).flat().map(Number);
}
