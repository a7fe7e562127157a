import { BIGINT } from "../../plan/index.ts";
import { decodeColumns } from "../arrow/index.ts";
import type { Database } from "../database.ts";

/** Computes whole-number aggregates over a table. One that has no rows to go on is 0. */
export async function aggregate(database: Database, table: string, expressions: readonly string[]): Promise<number[]> {
  if (expressions.length === 0) return [];
  const list = expressions.map((expression, i) => `CAST(${expression} AS BIGINT) AS c${i}`).join(", ");
  const types = expressions.map(() => BIGINT);
  return decodeColumns(await database.query(`SELECT ${list} FROM ${table}`), types).map(([value]) => Number(value));
}
