import { INTEGRAL_BITS, isAtomic } from "./cast-rules.ts";
import { findZone, fromWallClock } from "./functions/datetime/time-zone.ts";
import { type DataType, isDatetime, isFloating, isIntegral, isNumeric } from "./types.ts";
import { conformer, Decimal, formatValue, narrowLong, type Value, ValueMismatch } from "./values/index.ts";

/**
 * A constant as another type, where that needs no rounding and cannot fail.
 * Undefined leaves the cast to the engine, which raises an error only if a row reaches it.
 */
export function foldCast(value: Value, from: DataType, to: DataType): Value | undefined {
  if (value === null) return null;
  if (to.kind === "string") return isAtomic(from) && from.kind !== "binary" ? formatValue(value, from) : undefined;
  if (typeof value === "string") return foldText(value, to);
  if (isDatetime(from) && isDatetime(to)) return conformed(value, to);
  if (!isNumeric(from) || !isNumeric(to)) return undefined;
  if (to.kind === "double") return value instanceof Decimal ? value.toNumber() : Number(value);
  return isFloating(from) && !isFloating(to) ? undefined : conformed(value, to);
}

function foldText(text: string, to: DataType): Value | undefined {
  if (to.kind === "binary") return new TextEncoder().encode(text);
  if (to.kind === "boolean") return /^(true|false)$/i.test(text) ? /t/i.test(text) : undefined;
  if (isIntegral(to)) return /^-?\d+$/.test(text) ? conformed(BigInt(text), to) : undefined;
  if (isDatetime(to)) return foldDatetime(text, to);
  if (to.kind === "decimal") return /^-?[\d.]+$/.test(text) ? conformed(text, to) : undefined;
  return to.kind === "double" && /^(-?\d+(\.\d+)?|NaN|-?Infinity)$/.test(text) ? Number(text) : undefined;
}

/** The everyday form, which has no hour 24 as ISO 8601 does, and then a zone's name, which the engine cannot read. */
const DATETIME_TEXT = /^(\d{4}-\d\d-\d\d(?:$|[ T](?!24)\d\d:\d\d:\d\d(?:\.\d{1,6})?)) *([A-Z][\w/]+)?$/;

function foldDatetime(text: string, to: DataType): Value | undefined {
  const [, clockText, zoneId] = DATETIME_TEXT.exec(text) ?? [];
  const clock = clockText === undefined ? undefined : conformed(clockText, to);
  if (zoneId === undefined || !(clock instanceof Date)) return clock;
  const zone = findZone(zoneId);
  return zone && (to.kind === "timestamp" ? fromWallClock(clock, zone) : clock);
}

function conformed(value: Value, type: DataType): Value | undefined {
  try {
    return conformer(type)(value);
  } catch (error) {
    if (error instanceof ValueMismatch) return undefined;
    throw error;
  }
}

/** A whole number as a value of `type`, if that is an integral type that holds it. */
export function foldInteger(whole: bigint, type: DataType): Value | undefined {
  return isIntegral(type) && BigInt.asIntN(INTEGRAL_BITS[type.kind], whole) === whole ? narrowLong(whole) : undefined;
}
