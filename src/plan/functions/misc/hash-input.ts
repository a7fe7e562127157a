import type { DataType } from "../../types.ts";
import { Decimal, Interval, Row, Timestamp, type Value } from "../../values/index.ts";

const MAX_LONG_DIGITS = 18;
const MILLIS_PER_DAY = 86_400_000;
const encoder = new TextEncoder();

function int(value: number): Uint8Array {
  return new Uint8Array(Int32Array.of(value).buffer);
}

function long(value: bigint): Uint8Array {
  return new Uint8Array(BigInt64Array.of(value).buffer);
}

/** As Java's `BigInteger.toByteArray`. */
function twosComplement(value: bigint): Uint8Array {
  let length = 1;
  while (BigInt.asIntN(length * 8, value) !== value) length++;
  return Uint8Array.from({ length }, (_, i) => Number(BigInt.asUintN(8, value >> BigInt(8 * (length - 1 - i)))));
}

/** Every NaN hashes alike, and so do the two zeros. */
function numberBytes(value: number | bigint | boolean, { kind }: DataType): Uint8Array {
  if (kind === "bigint") return long(BigInt(value));
  const number = Number(value) + 0;
  if (kind === "float") return Number.isNaN(number) ? int(0x7fc00000) : new Uint8Array(Float32Array.of(number).buffer);
  if (kind !== "double") return int(number);
  return Number.isNaN(number) ? long(0x7ff8n << 48n) : new Uint8Array(Float64Array.of(number).buffer);
}

function intervalBytes({ months, days, micros }: Interval, { kind }: DataType): Uint8Array[] {
  if (kind === "yearMonth") return [int(months)];
  return kind === "dayTime" ? [long(micros)] : [long(micros), int(days), int(months)];
}

/** The runs of bytes that Spark hashes for a value, each with the hash of the one before as its seed. */
export function hashInput(value: Value, type: DataType): Uint8Array[] {
  if (value === null) return [];
  if (typeof value === "string") return [encoder.encode(value)];
  if (typeof value !== "object") return [numberBytes(value, type)];
  if (value instanceof Uint8Array) return [value];
  if (value instanceof Timestamp && type.kind !== "date") return [long(value.micros)];
  if (value instanceof Date) return [int(value.getTime() / MILLIS_PER_DAY)];
  if (value instanceof Interval) return intervalBytes(value, type);
  if (value instanceof Decimal) {
    const isLong = type.kind === "decimal" && type.precision <= MAX_LONG_DIGITS;
    return [isLong ? long(value.unscaled) : twosComplement(value.unscaled)];
  }
  if (value instanceof Row && type.kind === "struct") {
    return type.fields.flatMap((field, i) => hashInput(value.get(i), field.type));
  }
  return Array.isArray(value) && type.kind === "array" ? value.flatMap((item) => hashInput(item, type.element)) : [];
}
