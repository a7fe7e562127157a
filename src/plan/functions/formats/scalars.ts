import { SparkError } from "../../errors.ts";
import type { DayTimeIntervalType, DecimalType, IntegralKind, YearMonthIntervalType } from "../../types.ts";
import { Decimal, type Interval, narrowLong } from "../../values/index.ts";
import { parseAnsiInterval } from "../cast/intervals.ts";

const BITS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };
const LIMITS = { tinyint: 2 ** 7, smallint: 2 ** 15, int: 2 ** 31, bigint: 2 ** 63 };
/** A double holds any integer of this many digits, and is much quicker to make than a bigint. */
const SHORT_DIGITS = 15;

export function readWhole(text: string, kind: IntegralKind): number | bigint | undefined {
  if (!/^[+-]?\d+$/.test(text)) return undefined;
  if (text.length <= SHORT_DIGITS) {
    // Adding zero makes 0 of -0.
    const number = Number(text) + 0;
    return number >= -LIMITS[kind] && number < LIMITS[kind] ? number : undefined;
  }
  const whole = BigInt(text);
  return BigInt.asIntN(BITS[kind], whole) === whole ? narrowLong(whole) : undefined;
}

/** Rounds half up to the type's scale. Commas between digits are ignored. */
export function readDecimal(text: string, { precision, scale }: DecimalType): Decimal | undefined {
  const exact = /\s/.test(text) ? undefined : Decimal.tryParse(text.replaceAll(",", ""));
  if (!exact) return undefined;
  const unit = 10n ** BigInt(Math.max(exact.scale - scale, 0));
  const half = (exact.unscaled < 0n ? -unit : unit) / 2n;
  const rounded = exact.withScale(scale) ?? new Decimal((exact.unscaled + half) / unit, scale);
  return rounded.precision <= precision ? rounded : undefined;
}

export function readInterval(text: string, type: YearMonthIntervalType | DayTimeIntervalType): Interval | undefined {
  try {
    return parseAnsiInterval(text, type);
  } catch (error) {
    if (error instanceof SparkError) return undefined;
    throw error;
  }
}

/** As Java's BigDecimal writes it: with an exponent below a millionth. */
export function decimalText(decimal: Decimal): string {
  const digits = String(decimal.unscaled).replace("-", "");
  const exponent = digits.length - 1 - decimal.scale;
  if (exponent >= -6) return decimal.toString();
  return `${new Decimal(decimal.unscaled, digits.length - 1).toString()}E${exponent}`;
}
