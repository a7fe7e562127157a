import { TextDecoder } from "node:util";
import { Decimal, formatValue, Interval, Timestamp, typeName } from "../../../src/plan/index.ts";

/** Source of a function for a cell, which turns a value into JSON that loses nothing. */
export const PACK = `function pack(value) {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (value instanceof Date) return String(value.micros ?? BigInt(value.getTime()) * 1000n);
  if (value instanceof Interval) return [value.months, value.days, String(value.micros)];
  if (typeof value === "object" && Symbol.iterator in value) return Array.from(value, pack);
  return Object.is(value, -0) ? "-0" : String(value);
}`;

/** A packed value as the spark-sql shell prints it. */
export function shellText(value, type, nested = false) {
  if (value === null) return nested ? "null" : "NULL";
  const inner = (item, itemType) => shellText(item, itemType, true);
  switch (type.kind) {
    case "string":
      return nested ? `"${value}"` : value;
    case "binary":
      return new TextDecoder().decode(Uint8Array.from(value, Number));
    case "array":
      return `[${value.map((item) => inner(item, type.element))}]`;
    case "map":
      return `{${value.map(([key, item]) => `${inner(key, type.key)}:${inner(item, type.value)}`).sort()}}`;
    case "struct":
      return `{${type.fields.map((field, i) => `"${field.name}":${inner(value[i], field.type)}`)}}`;
    case "float":
    case "double":
      return formatValue(Number(value), type);
    case "decimal":
      return Decimal.parse(value).toString();
    case "date":
    case "timestamp":
    case "timestamp_ntz":
      return formatValue(Timestamp.fromMicros(BigInt(value)), type);
    case "interval":
      return new Interval(value[0], value[1], BigInt(value[2])).toString();
    case "yearMonth":
      return `${value[0] < 0 ? "-" : ""}${Math.trunc(Math.abs(value[0]) / 12)}-${Math.abs(value[0]) % 12}`;
    case "dayTime":
      return dayTimeText(BigInt(value[2]));
    default:
      return String(value);
  }
}

function dayTimeText(micros) {
  const size = micros < 0n ? -micros : micros;
  const clock = new Date(Number((size / 1_000_000n) % 86_400n) * 1000).toISOString().slice(11, 19);
  const fraction = String(size % 1_000_000n).padStart(6, "0");
  return `${micros < 0n ? "-" : ""}${size / 86_400_000_000n} ${clock}.${fraction}000`;
}

const LONG_NAMES = { void: "null", tinyint: "byte", smallint: "short", int: "integer", bigint: "long" };

/** A type as the examples write it. */
export function exampleType(type) {
  return typeName(type)
    .replace(/\b(void|tinyint|smallint|int|bigint)\b(?!:)/g, (name) => LONG_NAMES[name])
    .replace(/decimal\((\d+),/g, "decimal($1, ");
}
