import { SparkError } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import type { DayTimeIntervalType, YearMonthIntervalType } from "../../types.ts";
import { Interval } from "../../values/index.ts";

/** Each unit in the months or microseconds that its kind of interval counts. */
export const UNIT_SIZES = {
  year: 12n,
  month: 1n,
  day: 86_400_000_000n,
  hour: 3_600_000_000n,
  minute: 60_000_000n,
  second: 1_000_000n,
};

const FIELDS = [
  { unit: "year", separator: "", limit: 0 },
  { unit: "month", separator: "-", limit: 12 },
  { unit: "day", separator: "", limit: 0 },
  { unit: "hour", separator: " ", limit: 24 },
  { unit: "minute", separator: ":", limit: 60 },
  { unit: "second", separator: ":", limit: 60 },
] as const;

/** Digits with an optional fraction, times `size`. What is below a microsecond is dropped. */
function scaled(amount: string, size: bigint): bigint {
  const [whole = "", fraction = ""] = amount.split(".");
  return (BigInt(whole + fraction) * size) / 10n ** BigInt(fraction.length);
}

/** Reads `1 02:03` or `INTERVAL '1 02:03' DAY TO MINUTE`, with exactly the fields of `type`. */
export function parseAnsiInterval(text: string, type: YearMonthIntervalType | DayTimeIntervalType): Interval {
  const position = (wanted: string): number => FIELDS.findIndex(({ unit }) => unit === wanted);
  const fields = FIELDS.slice(position(type.start), position(type.end) + 1);
  const units = sqlTypeName(type).split(" ").slice(1).join("\\s+");
  const [, outerSign, body = text.trim()] =
    new RegExp(`^INTERVAL\\s+([+-])?'(.*)'\\s+${units}$`, "i").exec(text.trim()) ?? [];
  const pattern = fields.map(({ separator }, i) => (i === 0 ? "(\\d+" : `)${separator}(\\d\\d?`)).join("");
  const fraction = type.end === "second" ? "(?:\\.\\d{1,9})?" : "";
  const [, sign, ...amounts] = new RegExp(`^([+-]?)${pattern}${fraction})$`).exec(body) ?? [];
  const size = fields.reduce((sum, { unit }, i) => sum + scaled(amounts[i] ?? "0", UNIT_SIZES[unit]), 0n);
  const total = (sign === "-") === (outerSign === "-") ? size : -size;
  const isInRange = fields.every(({ limit }, i) => i === 0 || Number(amounts[i]) < limit);
  if (sign === undefined || !isInRange || BigInt.asIntN(type.kind === "yearMonth" ? 32 : 64, total) !== total) {
    const message = `[INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING] Cannot read '${text}' as ${sqlTypeName(type)}.`;
    throw new SparkError("SparkIllegalArgumentException", message);
  }
  return type.kind === "yearMonth" ? new Interval(Number(total), 0, 0n) : new Interval(0, 0, total);
}

const CALENDAR_UNITS: Readonly<Record<string, readonly ["months" | "days" | "micros", bigint]>> = {
  year: ["months", 12n],
  month: ["months", 1n],
  week: ["days", 7n],
  day: ["days", 1n],
  hour: ["micros", UNIT_SIZES.hour],
  minute: ["micros", UNIT_SIZES.minute],
  second: ["micros", UNIT_SIZES.second],
  millisecond: ["micros", 1000n],
  microsecond: ["micros", 1n],
};

/** Reads `1 year -2 days`. Spark gives null for anything else, even in ANSI mode. */
export function parseCalendarInterval(text: string): Interval | null {
  const terms = text
    .toLowerCase()
    .trim()
    .replace(/^interval\s+/, "")
    .split(/(?<=[a-z])\s+/);
  const total = { months: 0n, days: 0n, micros: 0n };
  for (const term of terms) {
    const [, sign, amount = "", unit = ""] = /^([+-]?)\s*(\d+\.?\d{0,9}|\.\d{1,9})\s+([a-z]+?)s?$/.exec(term) ?? [];
    const known = Object.hasOwn(CALENDAR_UNITS, unit) ? CALENDAR_UNITS[unit] : undefined;
    if (!known || (amount.includes(".") && unit !== "second")) return null;
    total[known[0]] += scaled(amount, sign === "-" ? -known[1] : known[1]);
  }
  const { months, days, micros } = total;
  const fits = BigInt.asIntN(32, months) === months && BigInt.asIntN(32, days) === days;
  return fits && BigInt.asIntN(64, micros) === micros ? new Interval(Number(months), Number(days), micros) : null;
}
