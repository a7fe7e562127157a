import {
  areLocalParts,
  dayOf,
  isLocalMidnight,
  isOffsetFromUtc,
  isUtcMidnight,
  markedZone,
  markZone,
  MILLIS_PER_DAY,
  type Zone,
} from "./local-time.ts";
import { notify } from "./notices.ts";
import { Timestamp } from "./time.ts";

const ADVICE = 'write it in UTC, as in new Date("2000-01-31T12:00Z") or new Date(Date.UTC(2000, 0, 31, 12)).';
const OTHER_DAY =
  "Warning: Kindling keeps dates in UTC, and a Date was stored as its day in UTC, which is not its day in this " +
  'computer\'s time zone. To choose the day, give it as text, such as "2000-01-31", or as new Date(2000, 0, 31).';
const OTHER_TIME =
  "Warning: Kindling keeps timestamps in UTC, so a Date in this computer's time zone is shown and compared with " +
  `another hour, and maybe another day. To keep its day and hour, ${ADVICE}`;

/** The zone in which a Date's day and hour are meant, if that is known. Spark's own timestamps are in UTC. */
export function zoneOf(date: Date): Zone | undefined {
  return markedZone(date) ?? (date instanceof Timestamp ? "UTC" : undefined);
}

/** Stands in for `new Date(...args)` in cells and UDFs. */
export function newDate(...args: unknown[]): Date {
  const date = new Date(...(args as [number]));
  const [first] = args;
  return markZone(date, areLocalParts(args) ? "local" : first instanceof Date ? zoneOf(first) : undefined);
}

/** What a `date` column holds for a Date: the day that was written, or else its day in UTC. */
export function storedDay(date: Date): Date {
  const zone = zoneOf(date);
  const day = dayOf(date, zone ?? "UTC");
  if (!zone && !isUtcMidnight(date) && day !== dayOf(date, "local")) notify(OTHER_DAY);
  return new Date(day * MILLIS_PER_DAY);
}

/** What a `timestamp` column holds for a Date: the same instant. */
export function storedInstant(date: Date): Timestamp {
  const zone = zoneOf(date);
  if (zone ? zone === "local" && isOffsetFromUtc(date) : isLocalMidnight(date) && !isUtcMidnight(date)) {
    notify(OTHER_TIME);
  }
  return date instanceof Timestamp ? Timestamp.fromMicros(date.micros) : new Timestamp(date.getTime());
}
