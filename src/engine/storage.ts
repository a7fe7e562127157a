import type { DataType, Field } from "../plan/index.ts";

/**
 * How DuckDB holds each Spark type, and so how Arrow carries it.
 *
 * Names never reach DuckDB, since Spark allows duplicate and empty ones: a table's columns are `c0`, `c1`, …
 * and a struct's fields `f0`, `f1`, …. Timestamps are UTC and have no zone. A year-month interval is its
 * months, a day-time interval its microseconds, and a calendar interval a struct of months, days and microseconds.
 */
export function storageType(type: DataType): string {
  switch (type.kind) {
    case "void":
    case "int":
    case "yearMonth":
      return "INTEGER";
    case "dayTime":
      return "BIGINT";
    case "interval":
      return "STRUCT(f0 INTEGER, f1 INTEGER, f2 BIGINT)";
    case "string":
      return "VARCHAR";
    case "binary":
      return "BLOB";
    case "timestamp_ntz":
      return "TIMESTAMP";
    case "decimal":
      return `DECIMAL(${type.precision},${type.scale})`;
    case "array":
      return `${storageType(type.element)}[]`;
    case "map":
      return `MAP(${storageType(type.key)}, ${storageType(type.value)})`;
    case "struct":
      // DuckDB has no empty struct, so one holds a null.
      return `STRUCT(${type.fields.map((field, i) => `f${i} ${storageType(field.type)}`).join(", ") || "f0 INTEGER"})`;
    default:
      return type.kind.toUpperCase();
  }
}

export function createTableSql(table: string, fields: readonly Field[]): string {
  const columns = fields.map((field, i) => `c${i} ${storageType(field.type)}`);
  return `CREATE OR REPLACE TABLE ${table} (${columns.join(", ") || "c0 INTEGER"})`;
}
