import { illegalArgument, unsupported } from "../../../errors.ts";
import { Decimal } from "../../../values/index.ts";
import { exactDecimal, grouped, magnitude, shortestDecimal, wholeAndFraction } from "./digits.ts";

const AFFIX = String.raw`((?:'[^']*'|[^#0,.;'])*)`;
const SUBPATTERN = String.raw`${AFFIX}([#,]*[0,]*)(\.0*#*)?${AFFIX}`;
const PATTERN = new RegExp(`^${SUBPATTERN}(?:;${SUBPATTERN})?$`);

type Numeric = number | bigint | Decimal;

export function patternWithPlaces(places: number): string {
  return places > 0 ? `#,##0.${"0".repeat(places)}` : "#,##0";
}

function affixText(affix: string): string {
  return affix.replace(/'([^']*)'|¤¤?/g, (token, quoted?: string) => {
    if (quoted === undefined) return token.length === 1 ? "$" : "USD";
    return quoted || "'";
  });
}

/** A double is rounded by its exact value, but never shows more digits than it prints with. */
function digitsOf(value: Numeric, factor: number, places: number): Decimal {
  if (typeof value === "number") {
    const shortest = shortestDecimal(value * factor);
    return shortest.scale > places ? exactDecimal(value * factor) : shortest;
  }
  const { unscaled, scale } = magnitude(typeof value === "bigint" ? new Decimal(value, 0) : value);
  return new Decimal(unscaled * BigInt(factor), scale);
}

/** Java's `DecimalFormat`, in the US locale. */
export function decimalFormat(value: Numeric, pattern: string): string {
  if (/[#0.]E0/.test(pattern)) throw unsupported(`The exponent in the number pattern '${pattern}'`);
  const match = PATTERN.exec(pattern || patternWithPlaces(0));
  const [, prefix = "", whole = "", fraction = "", suffix = "", minusPrefix, , , minusSuffix = suffix] = match ?? [];
  if (!match || whole.endsWith(",")) throw illegalArgument(`Malformed pattern "${pattern}"`);
  if (Number.isNaN(value)) return "NaN";

  const symbols = (prefix + suffix).replace(/'[^']*'/g, "");
  const factor = symbols.includes("%") ? 100 : symbols.includes("‰") ? 1000 : 1;
  const isNegative = value instanceof Decimal ? value.unscaled < 0n : value < 0 || Object.is(value, -0);
  const hasOwnMinus = minusPrefix !== undefined && (minusPrefix !== prefix || minusSuffix !== suffix);
  const negative = hasOwnMinus ? [minusPrefix, minusSuffix] : [`-${prefix}`, suffix];
  const [before = "", after = ""] = (isNegative ? negative : [prefix, suffix]).map(affixText);
  const isInfinite = value === Infinity || value === -Infinity;
  return before + (isInfinite ? "∞" : numberText(value, factor, whole, fraction)) + after;
}

function numberText(value: Numeric, factor: number, whole: string, fraction: string): string {
  const zeros = (part: string): number => part.split("0").length - 1;
  // A pattern with a point and no zero is read as if the digit nearest to its point were one.
  const lacksZero = fraction !== "" && zeros(whole + fraction) === 0;
  const leastWhole = lacksZero && whole ? 1 : zeros(whole);
  const leastPlaces = lacksZero && !whole ? 1 : zeros(fraction);
  const places = Math.max(fraction.length - 1, 0);
  const [wholeDigits, fractionDigits] = wholeAndFraction(digitsOf(value, factor, places), places, "even");
  const left = wholeDigits.replace(/^0/, "").padStart(leastWhole, "0");
  const right = fractionDigits.replace(/0+$/, "").padEnd(leastPlaces, "0");
  const groupSize = /,([#0]+)$/.exec(whole)?.[1]?.length;
  const shown = (groupSize ? grouped(left, groupSize) : left) || (right ? "" : "0");
  return right || fraction === "." ? `${shown}.${right}` : shown;
}
