import { DOUBLE, type Field, STRING } from "../plan/index.ts";
import { decodeColumns, variesInSize } from "./arrow/index.ts";
import type { Database } from "./database.ts";
import { bytesSql } from "./sql/wide-rows.ts";
import type { Widths } from "./sql/widths.ts";

export interface Size {
  readonly rowCount: number;
  readonly bytes: number;
  readonly widths: Widths;
}

export async function measureSize(database: Database, table: string, fields: readonly Field[]): Promise<Size> {
  const sizes = fields.map(({ type }, i) => `${bytesSql(`c${i}`, type)} AS c${i}`);
  // A value of a fixed size needs no aggregate, which would cost as much as reading it.
  const totals = fields.map(({ type }, i) =>
    variesInSize(type) ? `sum(c${i})` : `count(*) * ${bytesSql("NULL", type)}`,
  );
  const largest = fields.map(({ type }, i) => (variesInSize(type) ? `max(c${i})` : "0"));
  const numbers = ["count(*)", ...totals, ...largest].map((sql) => `coalesce(${sql}, 0)::DOUBLE`);
  const batch = await database.query(
    `SELECT ${numbers.join(", ")} FROM (SELECT ${sizes.join(", ") || 0} FROM ${table})`,
  );
  const types = numbers.map(() => DOUBLE);
  const [rowCount = 0, ...found] = decodeColumns(batch, types).flat().map(Number);
  const bytes = found.slice(0, fields.length).reduce((sum, total) => sum + total, 0);
  return { rowCount, bytes, widths: found.slice(fields.length) };
}

export async function measureWidths(database: Database, table: string, fields: readonly Field[]): Promise<Widths> {
  return fields.some(({ type }) => variesInSize(type)) ? (await measureSize(database, table, fields)).widths : [];
}

export async function checksumOf(database: Database, table: string): Promise<string> {
  const batch = await database.query(`SELECT coalesce(sum(hash(t)), 0)::VARCHAR FROM ${table} AS t`);
  return decodeColumns(batch, [STRING]).flat()[0] as string;
}
