import { Timestamp } from "../../values/index.ts";

export const MILLIS_PER_DAY = 86_400_000;

/** The lengths of the units that always have the same one, in microseconds. */
export const MICROS = {
  microsecond: 1,
  millisecond: 1000,
  second: 1_000_000,
  minute: 60_000_000,
  hour: 3_600_000_000,
  day: 86_400_000_000,
  week: 604_800_000_000,
} as const;

export const MONTH_NAMES = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];

export const DAY_NAMES = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

export function abbreviated(name: string): string {
  return name.slice(0, 3);
}

export function microsOf(instant: Date): bigint {
  return instant instanceof Timestamp ? instant.micros : BigInt(instant.getTime()) * 1000n;
}

export function plusMillis(instant: Date, millis: number): Timestamp {
  return Timestamp.fromMicros(microsOf(instant) + BigInt(millis) * 1000n);
}

/** Midnight of a day. Unlike `Date.UTC`, it leaves the years 0 to 99 alone. */
export function midnight(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date;
}

export function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - midnight(date.getUTCFullYear(), 1, 1).getTime()) / MILLIS_PER_DAY) + 1;
}
