import { type DataType, Decimal, Interval, Row, sqlString, Timestamp, type Value, VOID } from "../../plan/index.ts";
import { storageType } from "../storage.ts";

const MILLIS_PER_DAY = 86_400_000;

export function literalSql(value: Value, type: DataType): string {
  const storage = storageType(type);
  if (value === null) return `NULL::${storage}`;
  if (typeof value === "string") return sqlString(value);
  if (typeof value === "boolean") return String(value);
  if (typeof value === "number" && type.kind === "int" && value >= 0) return String(value);
  if (typeof value !== "object" || value instanceof Decimal) {
    return `'${Object.is(value, -0) && type.kind !== "bigint" ? "-0.0" : value.toString()}'::${storage}`;
  }
  if (value instanceof Uint8Array)
    return `unhex('${Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("")}')`;
  if (value instanceof Date) return datetimeSql(value, type);
  if (value instanceof Interval) {
    const { months, days, micros } = value;
    if (type.kind === "interval") return `{f0: ${months}, f1: ${days}, f2: ${micros}}::${storage}`;
    return `'${type.kind === "yearMonth" ? months : micros}'::${storage}`;
  }
  return `${nestedSql(value, type)}::${storage}`;
}

function datetimeSql(value: Date, type: DataType): string {
  if (type.kind === "date") return `(DATE '1970-01-01' + ${Math.floor(value.getTime() / MILLIS_PER_DAY)})`;
  return `make_timestamp(${value instanceof Timestamp ? value.micros : BigInt(value.getTime()) * 1000n}::BIGINT)`;
}

function nestedSql(value: Value[] | Map<Value, Value> | Row<Value>, type: DataType): string {
  const list = (items: Iterable<Value>, element: DataType): string =>
    `[${Array.from(items, (item) => literalSql(item, element)).join(", ")}]`;
  if (value instanceof Map && type.kind === "map")
    return `map(${list(value.keys(), type.key)}, ${list(value.values(), type.value)})`;
  if (value instanceof Row && type.kind === "struct") {
    const fields = Row.values(value).map((item, i) => `f${i}: ${literalSql(item, type.fields[i]?.type ?? VOID)}`);
    return `{${fields.join(", ") || "f0: NULL"}}`;
  }
  return list(Array.isArray(value) ? value : [], type.kind === "array" ? type.element : VOID);
}
