import { typeName } from "../type-names.ts";
import type { ArrayType, DataType, DecimalType, IntegralKind, MapType, StructType } from "../types.ts";
import { storedDay, storedInstant } from "./dates.ts";
import { Decimal } from "./decimal.ts";
import { describeValue } from "./describe.ts";
import { Row } from "./row.ts";
import { Interval, MILLIS_PER_DAY, parseTimestamp, type Timestamp } from "./time.ts";
import { isRecord, narrowLong, type Value } from "./value.ts";

/** A JavaScript value does not fit a type. The message is a clause: `got "a", expected int at .age`. */
export class ValueMismatch extends Error {
  constructor(
    readonly value: unknown,
    readonly expected: string,
    readonly path = "",
  ) {
    super(`got ${describeValue(value)}, expected ${expected}${path && ` at ${path}`}`);
    this.name = "ValueMismatch";
  }
}

type Conformer = (value: unknown) => Value;

/** Gives undefined for a value of the wrong kind, and throws where there is more to say. */
type Converter = (value: unknown) => Value | undefined;

const BITS: Record<IntegralKind, number> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

/** A function that turns a user's value into the `Value` of `type`, or throws a `ValueMismatch`. */
export function conformer(type: DataType, nullable = true): Conformer {
  const convert = converter(type);
  return (value) => {
    if (value === null || value === undefined) {
      if (nullable) return null;
      throw new ValueMismatch(value, `${typeName(type)} that is not null`);
    }
    const converted = convert(value);
    if (converted === undefined) throw new ValueMismatch(value, typeName(type));
    return converted;
  };
}

function converter(type: DataType): Converter {
  switch (type.kind) {
    case "void":
      return () => undefined;
    case "boolean":
      return (value) => (typeof value === "boolean" ? value : undefined);
    case "string":
      return (value) => (typeof value === "string" ? value : undefined);
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return integerConverter(type.kind);
    case "float":
      return toFloat;
    case "double":
      return toDouble;
    case "decimal":
      return (value) => toDecimal(value, type);
    case "binary":
      // A copy, since a UDF may fill one buffer again for each row.
      return (value) => (value instanceof Uint8Array ? new Uint8Array(value) : undefined);
    case "date":
      return toDate;
    case "timestamp":
    case "timestamp_ntz":
      return toTimestamp;
    case "interval":
      return (value) => (value instanceof Interval ? value : undefined);
    case "yearMonth":
      return (value) => (value instanceof Interval && value.days === 0 && value.micros === 0n ? value : undefined);
    case "dayTime":
      return toDayTime;
    case "array":
      return arrayConverter(type);
    case "map":
      return mapConverter(type);
    case "struct":
      return structConverter(type);
  }
}

function integerConverter(kind: IntegralKind): Converter {
  const limit = 2 ** (BITS[kind] - 1);
  return (value) => {
    const whole = value instanceof Decimal ? value.withScale(0)?.unscaled : value;
    if (typeof whole !== "bigint" && !(typeof whole === "number" && Number.isInteger(whole))) return undefined;
    if (whole < -limit || whole >= limit) {
      throw new ValueMismatch(value, `${kind} (${BigInt(-limit)} to ${BigInt(limit) - 1n})`);
    }
    if (typeof whole === "bigint") return narrowLong(whole);
    // Adding zero turns -0 into 0.
    if (Number.isSafeInteger(whole)) return whole + 0;
    throw new ValueMismatch(value, `${kind} (a number this large may have lost digits: use a BigInt)`);
  };
}

function toDouble(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value === "bigint") return new Decimal(value, 0).toExactNumber();
  return value instanceof Decimal ? value.toExactNumber() : undefined;
}

function toFloat(value: unknown): number | undefined {
  const double = toDouble(value);
  if (double === undefined) return undefined;
  const float = Math.fround(double);
  return Number.isFinite(float) === Number.isFinite(double) ? float : undefined;
}

function toDecimal(value: unknown, type: DecimalType): Decimal | undefined {
  const isNumeral = typeof value === "string" || typeof value === "number" || typeof value === "bigint";
  const decimal = isNumeral ? Decimal.tryParse(String(value)) : value;
  if (!(decimal instanceof Decimal)) return undefined;
  const scaled = decimal.withScale(type.scale);
  if (!scaled) throw new ValueMismatch(value, `${typeName(type)} (round it first, as with toFixed(${type.scale}))`);
  if (scaled.precision <= type.precision) return scaled;
  throw new ValueMismatch(value, `${typeName(type)} (at most ${type.precision - type.scale} digits before the point)`);
}

function toTimestamp(value: unknown): Timestamp | undefined {
  if (typeof value === "string") return parseTimestamp(value);
  return isValidDate(value) ? storedInstant(value) : undefined;
}

function toDate(value: unknown): Date | undefined {
  const date = typeof value === "string" ? parseTimestamp(value) : value;
  return isValidDate(date) ? storedDay(date) : undefined;
}

function isValidDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}

function toDayTime(value: unknown): Interval | undefined {
  if (!(value instanceof Interval) || value.months !== 0) return undefined;
  return new Interval(0, 0, BigInt(value.days) * BigInt(MILLIS_PER_DAY) * 1000n + value.micros);
}

/** Conforms a part of a nested value, so that a mismatch says which part. */
function conformPart(conform: Conformer, value: unknown, step: () => string): Value {
  try {
    return conform(value);
  } catch (error) {
    throw error instanceof ValueMismatch ? new ValueMismatch(error.value, error.expected, step() + error.path) : error;
  }
}

function arrayConverter(type: ArrayType): Converter {
  const element = conformer(type.element, type.containsNull);
  return (value) => {
    const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
    if (!isList) return undefined;
    return Array.from(value as ArrayLike<unknown>, (item, i) => conformPart(element, item, () => `[${i}]`));
  };
}

function mapConverter(type: MapType): Converter {
  const conformKey = conformer(type.key, false);
  const conformValue = conformer(type.value, type.valueContainsNull);
  return (value) => {
    const entries = value instanceof Map ? [...value] : isPlainRecord(value) ? Object.entries(value) : undefined;
    if (!entries) return undefined;
    return new Map(
      entries.map(([key, item]: [unknown, unknown]) => [
        conformPart(conformKey, key, () => "[key]"),
        conformPart(conformValue, item, () => `[${describeValue(key)}]`),
      ]),
    );
  };
}

function structConverter(type: StructType): Converter {
  const names = type.fields.map((field) => field.name);
  const parts = type.fields.map((field) => ({
    conform: conformer(field.type, field.nullable),
    step: (): string => `.${field.name}`,
  }));
  return (value) => {
    const values = fieldValues(value, names);
    if (values?.length !== names.length) return undefined;
    return new Row(
      names,
      parts.map(({ conform, step }, i) => conformPart(conform, values[i], step)),
    );
  };
}

function fieldValues(value: unknown, names: readonly string[]): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  if (value instanceof Row) {
    const own = Row.names(value);
    const byName = names.some((name, i) => name !== own[i]) && names.every((name) => own.includes(name));
    return byName ? names.map((name): unknown => value.get(name)) : Row.values<unknown>(value);
  }
  if (!isPlainRecord(value)) return undefined;
  const has = (name: string): boolean => Object.hasOwn(value, name) || (name in value && !(name in Object.prototype));
  // A missing property is null, but an object that shares no name with the struct is a mistake.
  if (!names.some(has) && Object.values(value).some((item) => item !== undefined)) return undefined;
  return names.map((name) => (has(name) ? value[name] : null));
}

function isPlainRecord(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(value instanceof Decimal || value instanceof Interval);
}
