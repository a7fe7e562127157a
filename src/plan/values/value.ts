import type { Decimal } from "./decimal.ts";
import type { Row } from "./row.ts";
import type { Interval } from "./time.ts";

/** What one field holds in JavaScript. A date is a `Date` at UTC midnight, and a timestamp a `Timestamp`. */
export type Value =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | Decimal
  | Date
  | Interval
  | Value[]
  | Map<Value, Value>
  | Row<Value>;

/** A long is a number while that is exact, and a bigint beyond. */
export function narrowLong(long: bigint): number | bigint {
  const number = Number(long);
  return Number.isSafeInteger(number) ? number : long;
}

/** Whether a value is an object literal or an instance of a user's class, whose properties can stand for fields. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}
