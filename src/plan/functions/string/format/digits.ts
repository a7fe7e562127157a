import { Decimal } from "../../../values/index.ts";

/** The digits that a double prints as, without its sign. */
export function shortestDecimal(number: number): Decimal {
  return Decimal.parse(String(Math.abs(number)));
}

/** All the digits of a double, without its sign. */
export function exactDecimal(number: number): Decimal {
  let [whole, halvings] = [Math.abs(number), 0];
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  return new Decimal(BigInt(whole) * 5n ** BigInt(halvings), halvings);
}

export function magnitude({ unscaled, scale }: Decimal): Decimal {
  return new Decimal(unscaled < 0n ? -unscaled : unscaled, scale);
}

/** The digits of a decimal that is not negative, rounded to a number of places, as a whole number. */
export function roundedDigits({ unscaled, scale }: Decimal, places: number, ties: "up" | "even"): bigint {
  const unit = 10n ** BigInt(Math.abs(scale - places));
  if (places >= scale) return unscaled * unit;
  const [kept, twiceRest] = [unscaled / unit, (unscaled % unit) * 2n];
  return twiceRest > unit || (twiceRest === unit && (ties === "up" || kept % 2n === 1n)) ? kept + 1n : kept;
}

export function wholeAndFraction(decimal: Decimal, places: number, ties: "up" | "even"): [string, string] {
  const [whole = "", fraction = ""] = new Decimal(roundedDigits(decimal, places, ties), places).toString().split(".");
  return [whole, fraction];
}

export function grouped(digits: string, size = 3): string {
  return digits.replace(new RegExp(`\\B(?=(\\d{${size}})+$)`, "g"), ",");
}
