import { dayOfYear, MICROS, microsOf, MILLIS_PER_DAY } from "../calendar.ts";
import { type FieldPart, firstWordValue, isYear, isZone, type Part, patternParts, wordsOf } from "./parts.ts";

type Formatter = (instant: Date) => string;

const MODIFIED_JULIAN_DAY_OF_1970 = 40_587;

const FIELDS: Readonly<Record<string, (instant: Date) => number>> = {
  G: (t) => (t.getUTCFullYear() > 0 ? 1 : 0),
  u: (t) => t.getUTCFullYear(),
  y: (t) => Math.max(t.getUTCFullYear(), 1 - t.getUTCFullYear()),
  Q: quarter,
  q: quarter,
  M: (t) => t.getUTCMonth() + 1,
  L: (t) => t.getUTCMonth() + 1,
  D: dayOfYear,
  d: (t) => t.getUTCDate(),
  E: (t) => t.getUTCDay(),
  F: (t) => ((t.getUTCDate() - 1) % 7) + 1,
  g: (t) => Math.floor(t.getTime() / MILLIS_PER_DAY) + MODIFIED_JULIAN_DAY_OF_1970,
  a: (t) => Math.floor(t.getUTCHours() / 12),
  H: (t) => t.getUTCHours(),
  k: (t) => t.getUTCHours() || 24,
  K: (t) => t.getUTCHours() % 12,
  h: (t) => t.getUTCHours() % 12 || 12,
  m: (t) => t.getUTCMinutes(),
  s: (t) => t.getUTCSeconds(),
};

/** Writes dates and timestamps, in UTC, by one of Spark's patterns. Throws Spark's error for a bad pattern. */
export function datetimeFormatter(pattern: string): (instant: Date) => string {
  return sequence(patternParts(pattern, "format"));
}

function sequence(parts: readonly Part[]): Formatter {
  const formatters = parts.map((part): Formatter => {
    if (part.kind === "text") return () => part.text;
    return part.kind === "optional" ? sequence(part.parts) : field(part);
  });
  return (instant) => formatters.reduce((text, format) => text + format(instant), "");
}

function field(part: FieldPart): Formatter {
  const { letter, count } = part;
  const valueOf = FIELDS[letter];
  if (!valueOf) return isZone(part) ? () => utcText(part) : (instant) => fraction(instant, count);
  const words = wordsOf(part);
  if (words) return (instant) => words[valueOf(instant) - firstWordValue(part)] ?? "";
  if (isYear(part) && count === 2) return (instant) => padded(Math.abs(valueOf(instant)) % 100, 2);
  const marksOverflow = isYear(part) && count >= 4;
  return (instant) => {
    const value = valueOf(instant);
    return (value < 0 ? "-" : marksOverflow && value >= 10 ** count ? "+" : "") + padded(Math.abs(value), count);
  };
}

/** How a zone field writes UTC. */
export function utcText({ letter, count }: FieldPart): string {
  if (letter === "X" || (letter === "Z" && count === 5)) return "Z";
  if (letter === "O" || (letter === "Z" && count === 4)) return "GMT";
  if (letter === "Z") return "+0000";
  if (letter === "x") return count === 1 ? "+00" : count % 2 === 0 ? "+0000" : "+00:00";
  return count === 4 ? "Coordinated Universal Time" : "UTC";
}

function fraction(instant: Date, digits: number): string {
  const micros = (Number(microsOf(instant) % BigInt(MICROS.second)) + MICROS.second) % MICROS.second;
  return padded(micros, 6).padEnd(digits, "0").slice(0, digits);
}

function quarter(instant: Date): number {
  return Math.floor(instant.getUTCMonth() / 3) + 1;
}

function padded(value: number, width: number): string {
  return String(value).padStart(width, "0");
}
