import { Timestamp } from "../../../values/index.ts";
import { dayOfYear, MICROS, microsOf, midnight } from "../calendar.ts";
import { fromWallClock } from "../time-zone.ts";
import { patternParts } from "./parts.ts";
import { readerOf, type Reading } from "./read.ts";

type Fields = Readonly<Reading["fields"]>;

/** The years that both JavaScript and the engine can hold. */
export const MAX_YEAR = 270_000;

const FIELD_RANGES: Readonly<Record<string, readonly [min: number, max: number]>> = {
  u: [-MAX_YEAR, MAX_YEAR],
  y: [1, MAX_YEAR],
  M: [1, 12],
  d: [1, 31],
  D: [1, 366],
  H: [0, 23],
  k: [1, 24],
  K: [0, 11],
  h: [1, 12],
  m: [0, 59],
  s: [0, 59],
};

/**
 * Reads text by one of Spark's patterns, as strictly as Spark does, and gives undefined for text that does not fit.
 * Text without a zone is in UTC. One with a zone does not fit unless `allowZone`, and keeps its clock if `ignoreZone`.
 * Throws Spark's error for a bad pattern.
 */
export function datetimeParser(
  pattern: string,
  { allowZone = true, ignoreZone = false } = {},
): (text: string) => Timestamp | undefined {
  const read = readerOf(patternParts(pattern, "parse"));
  return (text) => {
    const reading: Reading = { text, position: 0, fields: {} };
    if (!read(reading) || reading.position < text.length) return undefined;
    if (reading.zone && !allowZone) return undefined;
    const clock = wallClock(reading.fields);
    return clock && reading.zone && !ignoreZone ? fromWallClock(clock, reading.zone) : clock;
  };
}

function wallClock(fields: Fields): Timestamp | undefined {
  const isInRange = ([letter, value]: [string, number]): boolean => {
    const [min, max] = FIELD_RANGES[letter] ?? [value, value];
    return value >= min && value <= max;
  };
  if (!Object.entries(fields).every(isInRange)) return undefined;
  const [date, hour] = [dateOf(fields), hourOf(fields)];
  if (!date || hour === undefined) return undefined;
  const { m = 0, s = 0, S = 0 } = fields;
  return Timestamp.fromMicros(microsOf(date) + BigInt(hour * MICROS.hour + m * MICROS.minute + s * MICROS.second + S));
}

function dateOf({ G, y, u = 1970, M, d, D, g }: Fields): Date | undefined {
  if (g !== undefined) return Math.abs(g) < MAX_YEAR * 365 ? midnight(1858, 11, 17 + g) : undefined;
  const year = y === undefined || G === undefined ? u : G === 0 ? 1 - y : y;
  const date = D === undefined ? midnight(year, M ?? 1, d ?? 1) : midnight(year, 1, D);
  return agree(M, date.getUTCMonth() + 1) && agree(d, date.getUTCDate()) && agree(D, dayOfYear(date))
    ? date
    : undefined;
}

function hourOf({ H, k, K, h, a }: Fields): number | undefined {
  const hour = H ?? (k === undefined ? ((K ?? h ?? 0) % 12) + 12 * (a ?? 0) : k % 24);
  const isConsistent =
    agree(k, hour || 24) && agree(K, hour % 12) && agree(h, hour % 12 || 12) && agree(a, Math.floor(hour / 12));
  return isConsistent ? hour : undefined;
}

function agree(written: number | undefined, actual: number): boolean {
  return written === undefined || written === actual;
}
