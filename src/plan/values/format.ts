import type { DataType, DayTimeIntervalType, DayTimeUnit, YearMonthIntervalType } from "../types.ts";
import { sqlTypeName } from "../type-names.ts";
import type { Decimal } from "./decimal.ts";
import { Row } from "./row.ts";
import { MILLIS_PER_DAY, secondsText, type Interval } from "./time.ts";
import type { Value } from "./value.ts";

/** A value of `type` as Spark's show() prints it. */
export function formatValue(value: Value, type: DataType): string {
  if (value === null) return "NULL";
  switch (type.kind) {
    case "double":
      return javaNumber(value as number, (number) => number);
    case "float":
      return javaNumber(Math.fround(value as number), Math.fround);
    case "binary":
      return `[${Array.from(value as Uint8Array, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ")}]`;
    case "date":
      return dateText(value as Date);
    case "timestamp":
    case "timestamp_ntz":
      return timestampText(value as Date);
    case "yearMonth":
      return intervalLiteral(yearMonthText((value as Interval).months, type), type);
    case "dayTime":
      return intervalLiteral(dayTimeText(value as Interval, type), type);
    case "array":
      return `[${(value as Value[]).map((item) => formatValue(item, type.element)).join(", ")}]`;
    case "map": {
      const entries = [...(value as Map<Value, Value>)];
      return `{${entries.map(([key, item]) => `${formatValue(key, type.key)} -> ${formatValue(item, type.value)}`).join(", ")}}`;
    }
    case "struct": {
      const values = Row.values(value as Row<Value>);
      return `{${type.fields.map((field, i) => formatValue(values[i] ?? null, field.type)).join(", ")}}`;
    }
    default:
      return (value as boolean | number | bigint | string | Decimal | Interval).toString();
  }
}

/** Java's Double.toString and Float.toString: the fewest digits, two at least, that `narrow` reads back. */
function javaNumber(number: number, narrow: (double: number) => number): string {
  if (!Number.isFinite(number)) return String(number);
  if (number === 0) return Object.is(number, -0) ? "-0.0" : "0.0";
  const withPoint = (text: string): string => (text.includes(".") ? text : `${text}.0`);
  const size = Math.abs(number);
  if (narrow !== Math.fround && size >= 1e-3 && size < 1e7) return withPoint(String(number));
  const whole = largeWholeText(number, narrow === Math.fround ? 24 : 53);
  if (whole) return whole;
  const shortest = narrow === Math.fround || size < 1e-322 ? fewestDigits(number, narrow) : undefined;
  const [mantissa = "", exponent] = (shortest ?? number.toExponential()).split("e");
  const power = Number(exponent);
  return power >= -3 && power < 7 ? withPoint(String(Number(shortest ?? number))) : `${withPoint(mantissa)}E${power}`;
}

/** Java 17 writes a whole number that fits a long from its exact digits, dropping only those that are surely noise. */
function largeWholeText(number: number, significantBits: number): string | undefined {
  const size = Math.abs(number);
  if (size < 2 ** significantBits || size >= 2 ** 63) return undefined;
  const noiseBits = Math.max(size.toString(2).length - significantBits - 2, 0);
  const step = 10n ** BigInt(Math.floor(noiseBits * Math.log10(2)));
  const digits = String(((BigInt(size) + step / 2n) / step) * step);
  const fraction = digits.slice(1).replace(/0+$/, "") || "0";
  return `${number < 0 ? "-" : ""}${digits.charAt(0)}.${fraction}E${digits.length - 1}`;
}

function fewestDigits(number: number, narrow: (double: number) => number): string {
  let places = 1;
  while (narrow(Number(number.toExponential(places))) !== number) places++;
  return number.toExponential(places);
}

function dateText(date: Date): string {
  // ISO text pads a signed year to six digits, and Spark to four.
  return date
    .toISOString()
    .replace(/T.*/, "")
    .replace(/^([+-])0{0,2}/, "$1");
}

function timestampText(timestamp: Date): string {
  return `${dateText(timestamp)} ${timestamp.toISOString().replace(/^.*T|\.?0*Z$/g, "")}`;
}

function intervalLiteral(text: string, type: DataType): string {
  return sqlTypeName(type).replace("INTERVAL", `INTERVAL '${text}'`);
}

function yearMonthText(months: number, type: YearMonthIntervalType): string {
  if (type.start === "month") return String(months);
  const years = `${months < 0 ? "-" : ""}${Math.floor(Math.abs(months) / 12)}`;
  return type.end === "year" ? years : `${years}-${Math.abs(months) % 12}`;
}

const MICROS_PER_DAY = BigInt(MILLIS_PER_DAY) * 1000n;
const DAY_TIME_UNITS: readonly { unit: DayTimeUnit; micros: bigint; separator: string }[] = [
  { unit: "day", micros: MICROS_PER_DAY, separator: "" },
  { unit: "hour", micros: 3_600_000_000n, separator: " " },
  { unit: "minute", micros: 60_000_000n, separator: ":" },
  { unit: "second", micros: 1_000_000n, separator: ":" },
];

function dayTimeText(interval: Interval, type: DayTimeIntervalType): string {
  const total = BigInt(interval.days) * MICROS_PER_DAY + interval.micros;
  const position = (wanted: DayTimeUnit): number => DAY_TIME_UNITS.findIndex(({ unit }) => unit === wanted);
  let rest = total < 0n ? -total : total;
  let text = total < 0n ? "-" : "";
  for (const { unit, micros, separator } of DAY_TIME_UNITS.slice(position(type.start), position(type.end) + 1)) {
    const amount = unit === "second" ? secondsText(rest) : String(rest / micros);
    text += (unit === type.start ? "" : separator) + (unit !== "day" && rest < 10n * micros ? "0" : "") + amount;
    rest %= micros;
  }
  return text;
}
