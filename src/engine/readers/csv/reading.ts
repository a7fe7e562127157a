import {
  csvValueReader,
  type DataType,
  isDatetime,
  option,
  sqlString,
  STRING,
  type Value,
} from "../../../plan/index.ts";
import { storageType } from "../../storage.ts";
import { dateShape, strptimeFormat } from "./date-shapes.ts";
import type { CsvOptions } from "./options.ts";

/**
 * DuckDB's casts take more than Spark's do, such as 0x10, or 1.5 for an int. So DuckDB is given only text that has a
 * shape on which the two agree, and the rest is read one value at a time, as `from_csv` reads it.
 */
export interface Shape {
  /** A regular expression. */
  readonly source: string;
  /** Text with every mark that the shape can hold. If the separator is among them, it must be quoted. */
  readonly marks: string;
}

/** How a column's text becomes its values. */
export interface Reading {
  readonly type: DataType;
  /** Undefined for text that does not fit. */
  readonly read: (text: string) => Value | undefined;
  /** The type that DuckDB parses shaped text as, and the SQL that finishes it. Undefined if it cannot. */
  readonly duck?: { readonly parsed: string; readonly sql: (column: string) => string };
  readonly notice?: string;
  /** The options that spell out what was detected. */
  readonly detected?: Readonly<Record<string, string>>;
}

export const INT_SHAPE = String.raw`-?(?:[1-9]\d{0,8}|0|1\d{9}|20\d{8}|21[0-3]\d{7})`;
const TIME_SHAPE = String.raw`[ T](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?`;
const PATTERN_OPTIONS = { date: "dateFormat", timestamp: "timestampFormat", timestamp_ntz: "timestampNTZFormat" };

export function patternFor({ kind }: DataType, { shared }: CsvOptions): string | undefined {
  const isDated = kind === "date" || kind === "timestamp" || kind === "timestamp_ntz";
  return isDated ? option(shared, PATTERN_OPTIONS[kind]) : undefined;
}

function isShifted({ kind }: DataType, { shared }: CsvOptions): boolean {
  return kind === "timestamp" && (option(shared, "timeZone") ?? "UTC") !== "UTC";
}

/** Reads a type as Spark does. */
export function sparkReading(type: DataType, options: CsvOptions): Reading {
  const read = csvValueReader(type, options.shared);
  const pattern = patternFor(type, options);
  if (type.kind === "decimal" && options.decimalMark === ",") {
    return { type, read: (text) => read(text.replace(/[.\u00A0\u202F]/g, "").replace(",", ".")) };
  }
  if (pattern !== undefined) return { type, read, duck: byPatterns([pattern], type, options) };
  if (type.kind === "binary" || isShifted(type, options)) return { type, read };
  return { type, read, duck: { parsed: storageType(type), sql: (column) => column } };
}

/** Keeps a column as text, and says why. */
export function textReading(name: string, why: string, options: CsvOptions): Reading {
  return { ...sparkReading(STRING, options), notice: `The column \`${name}\` stays text, ${why}` };
}

export function byPatterns(patterns: readonly string[], type: DataType, options: CsvOptions): Reading["duck"] {
  const formats = patterns.flatMap((pattern) => strptimeFormat(pattern) ?? []).map(sqlString);
  if (formats.length < patterns.length || isShifted(type, options)) return undefined;
  return { parsed: "VARCHAR", sql: (column) => `strptime(${column}, [${formats.join(", ")}])::${storageType(type)}` };
}

/** The usual look of a type's values. */
export function shapeOf(type: DataType, options: CsvOptions): Shape | undefined {
  const pattern = patternFor(type, options);
  const source = pattern === undefined ? usualShape(type) : dateShape(pattern);
  return source === undefined ? undefined : { source, marks: pattern ?? "" };
}

function usualShape(type: DataType): string | undefined {
  const day = `(?:${dateShape("yyyy-MM-dd")})`;
  if (isDatetime(type)) {
    return type.kind === "date" ? day : `${day}(?:${TIME_SHAPE}${type.kind === "timestamp" ? "Z?" : ""})?)?`;
  }
  switch (type.kind) {
    case "boolean":
      return "true|false|TRUE|FALSE|True|False";
    case "tinyint":
      return String.raw`-?\d\d?`;
    case "smallint":
      return String.raw`-?\d{1,4}`;
    case "int":
      return INT_SHAPE;
    case "bigint":
      return String.raw`-?(?:\d{1,18}|[1-8]\d{18})`;
    case "float":
    case "double":
      return String.raw`-?\d{1,20}(?:\.\d+)?(?:[eE][+-]?1?\d)?`;
    case "decimal": {
      const whole = type.precision > type.scale ? String.raw`\d{1,${type.precision - type.scale}}` : "0";
      return `-?${whole}${type.scale > 0 ? String.raw`(?:\.\d{1,${type.scale}})?` : ""}`;
    }
    default:
      return undefined;
  }
}
