import { SparkError } from "../errors.ts";
import { typeName } from "../type-names.ts";
import { arrayType, BIGINT, BINARY, BOOLEAN, DAY_TIME, decimalType, DOUBLE, INTERVAL } from "../types.ts";
import { mapType, MAX_PRECISION, STRING, structType, TIMESTAMP, VOID, YEAR_MONTH, type DataType } from "../types.ts";
import { Decimal } from "./decimal.ts";
import { describeValue } from "./describe.ts";
import { Row } from "./row.ts";
import { Interval } from "./time.ts";
import { isRecord } from "./value.ts";

const MAX_DEPTH = 100;
const DEFAULT_SCALE = 18;

/** The one type that holds all of these values, as PySpark would infer it. */
export function inferType(values: readonly unknown[]): DataType {
  return infer(values, []);
}

function infer(all: readonly unknown[], path: readonly string[]): DataType {
  if (path.length > MAX_DEPTH) throw typeError("CANNOT_INFER_TYPE", "A value contains itself, or is nested too deeply");
  const values = all.filter((value) => value !== null && value !== undefined);
  if (values.length === 0) return VOID;
  const family = familyOf(values[0], path);
  const stranger = values.find((value) => familyOf(value, path) !== family);
  if (stranger !== undefined) {
    const [a, b] = [values[0], stranger].map((value) => `${typeName(infer([value], path))} (${describeValue(value)})`);
    throw typeError("CANNOT_MERGE_TYPE", `Can not merge type ${a} and ${b}`, path);
  }
  switch (family) {
    case "number":
      return numericType(values);
    case "interval":
      return intervalType(values.filter((value) => value instanceof Interval));
    case "array":
      return arrayType(infer(values.flat(), [...path, "element"]));
    case "map": {
      const maps = values as Map<unknown, unknown>[];
      const keys = maps.flatMap((map) => [...map.keys()]);
      const items = maps.flatMap((map) => [...map.values()]);
      return mapType(infer(keys, [...path, "key"]), infer(items, [...path, "value"]));
    }
    case "struct":
      return recordType(values, path);
    default:
      return family;
  }
}

type Family = DataType | "number" | "interval" | "array" | "map" | "struct";

function familyOf(value: unknown, path: readonly string[]): Family {
  if (typeof value === "string") return STRING;
  if (typeof value === "number" || typeof value === "bigint" || value instanceof Decimal) return "number";
  if (typeof value === "boolean") return BOOLEAN;
  if (value instanceof Uint8Array) return BINARY;
  if (value instanceof Date) return TIMESTAMP;
  if (value instanceof Interval) return "interval";
  if (Array.isArray(value)) return "array";
  if (value instanceof Map) return "map";
  if (isRecord(value)) return "struct";
  throw typeError("CANNOT_INFER_TYPE", `No Spark type holds ${describeValue(value)}`, path);
}

function numericType(values: readonly unknown[]): DataType {
  const decimals = values.filter((value) => value instanceof Decimal);
  if (decimals.length > 0) {
    // PySpark's decimal(38,18), moved only as far as the values need.
    const scale = decimals.reduce((most, decimal) => Math.max(most, decimal.scale), 0);
    const whole = decimals.reduce((most, decimal) => Math.max(most, decimal.precision - decimal.scale), 0);
    const fitting = Math.max(scale, Math.min(DEFAULT_SCALE, MAX_PRECISION - whole));
    return decimalType(MAX_PRECISION, Math.min(fitting, MAX_PRECISION));
  }
  return values.every((value) => typeof value === "bigint" || Number.isSafeInteger(value)) ? BIGINT : DOUBLE;
}

function intervalType(intervals: readonly Interval[]): DataType {
  if (intervals.every(({ months }) => months === 0)) return DAY_TIME;
  return intervals.every(({ days, micros }) => days === 0 && micros === 0n) ? YEAR_MONTH : INTERVAL;
}

function recordType(records: readonly object[], path: readonly string[]): DataType {
  const columns = new Map<string, unknown[]>();
  for (const record of records) {
    for (const [name, value] of Object.entries(record instanceof Row ? record.asDict() : record)) {
      const column = columns.get(name);
      if (column) column.push(value);
      else columns.set(name, [value]);
    }
  }
  return structType(
    [...columns].map(([name, values]) => ({ name, type: infer(values, [...path, name]), nullable: true })),
  );
}

function typeError(errorClass: string, problem: string, path: readonly string[] = []): SparkError {
  return new SparkError(
    "TypeError",
    `[${errorClass}] ${problem}${path.length > 0 ? ` in \`${path.join(".")}\`` : ""}.`,
  );
}
