import type { Typed } from "../../typed.ts";
import type { SqlCall } from "../definition.ts";
import { constantText, sqlString } from "../helpers.ts";

export const EPOCH = "DATE '1970-01-01'";

export function floorMod(value: string, divisor: string | number): string {
  return `((${value} % ${divisor} + ${divisor}) % ${divisor})`;
}

export function floorDiv(value: string, divisor: string | number): string {
  return `((${value} - ${floorMod(value, divisor)}) // ${divisor})`;
}

export function fromMicros(micros: string): string {
  return `make_timestamp((${micros})::BIGINT)`;
}

/** A decimal number of seconds, as a HUGEINT of microseconds. */
export function secondsToMicros(seconds: string): string {
  return `((${seconds})::DECIMAL(38,6) * 1000000)::HUGEINT`;
}

/** Whether a number is in the range of a signed integer of so many bits. */
export function fits(value: string, bits: number): string {
  const limit = 2n ** BigInt(bits - 1);
  return `(${value}) BETWEEN ${-limit} AND ${limit - 1n}`;
}

/** `value` where `isValid` holds, null where that is null, and `otherwise` elsewhere. */
export function checked(isValid: string, value: string, otherwise: string): string {
  return `CASE WHEN NOT (${isValid}) THEN ${otherwise} ELSE ${value} END`;
}

export function overflow(call: SqlCall, errorClass: string, what: string): string {
  return call.fail("SparkArithmeticException", errorClass, sqlString(`${what} is out of range.`));
}

/** The branch for a word given in any case. Each key lists its spellings, with spaces between them. */
export function chooseByWord(
  arg: Typed | undefined,
  word: string,
  branches: Readonly<Record<string, string>>,
  otherwise: string,
): string {
  const choices = Object.entries(branches).map(([spellings, sql]) => [spellings.split(" "), sql] as const);
  const known = constantText(arg)?.toUpperCase();
  if (known !== undefined) return choices.find(([spellings]) => spellings.includes(known))?.[1] ?? otherwise;
  const cases = choices.map(([spellings, sql]) => `WHEN upper(${word}) IN ('${spellings.join("', '")}') THEN ${sql}`);
  return `CASE ${cases.join(" ")} ELSE ${otherwise} END`;
}

/** Whether the calendar has this day. The year must be one that the engine can hold. */
export function isRealDay(year: string, month: string, day: string): string {
  const lastDay = `day(last_day(make_date(${year}, ${month}, 1)))`;
  return `CASE WHEN ${month} BETWEEN 1 AND 12 THEN ${day} BETWEEN 1 AND ${lastDay} ELSE false END`;
}

/** The timestamp at a time of day. The hour, minute and microseconds may run over into the next. */
export function atTime(date: string, hour: string, minute: string, micros: string): string {
  return `(${date}::TIMESTAMP + to_microseconds(((${hour}) * 60 + ${minute})::BIGINT * 60000000 + (${micros})::BIGINT))`;
}
