/*
 * Spark's dates and times are in UTC here, while JavaScript writes and reads a Date in the computer's zone. A Date is
 * only an instant, so the ones that a cell writes in local time are marked as they are made.
 */

export const MILLIS_PER_DAY = 86_400_000;

/** JavaScript reads text as local time, unless it is a bare ISO date or has a zone. */
const HAS_ZONE = /^\d{4}(-\d\d){0,2}$|\b(GMT|UTC?|[ECMP][SD]T)\b|[\d ]Z$|:[\d.]+ ?[+-]\d\d(:?\d\d)?$/i;

/** Returning an object from a constructor gives it the subclass's private fields. */
const Existing = function (object: object): object {
  return object;
} as unknown as new (object: object) => object;

/** A mark that no user's code can see, and that costs a fraction of an entry in a WeakMap. */
class Mark extends Existing {
  #time: number;
  readonly #zone: Zone;

  constructor(date: Date, zone: Zone) {
    super(date);
    this.#time = timeOf(date);
    this.#zone = zone;
  }

  static renew(date: Date): void {
    if (#time in date) date.#time = timeOf(date);
  }

  static zoneOf(date: Date): Zone | undefined {
    if (!(#zone in date)) return undefined;
    const time = timeOf(date);
    // One that was moved to midnight UTC since is meant in UTC.
    return time !== date.#time && time % MILLIS_PER_DAY === 0 ? undefined : date.#zone;
  }
}

export type Zone = "local" | "UTC";

const timeOf = (date: Date): number => Date.prototype.getTime.call(date);

/** Notes the zone in which a new Date's day and hour are meant. */
export function markZone<T extends Date>(date: T, zone: Zone | undefined): T {
  if (zone) new Mark(date, zone);
  return date;
}

export function markedZone(date: Date): Zone | undefined {
  return Mark.zoneOf(date);
}

/** A Date that one of its local setters has moved is still meant as it was written, wherever it lands. */
export function keepZone(date: Date): void {
  Mark.renew(date);
}

/** Whether `new Date(...args)` spells out a time in the computer's zone. */
export function areLocalParts(args: readonly unknown[]): boolean {
  const [first] = args;
  return args.length > 1 || (typeof first === "string" && !HAS_ZONE.test(first.trim()));
}

export function isUtcMidnight(date: Date): boolean {
  return timeOf(date) % MILLIS_PER_DAY === 0;
}

/** The number of the day that the date falls on, counted from 1970-01-01. */
export function dayOf(date: Date, zone: Zone): number {
  return Math.floor(clockTime(date, zone) / MILLIS_PER_DAY);
}

export function isLocalMidnight(date: Date): boolean {
  return clockTime(date, "local") % MILLIS_PER_DAY === 0;
}

export function isOffsetFromUtc(date: Date): boolean {
  return clockTime(date, "local") !== timeOf(date);
}

// eslint-disable-next-line @typescript-eslint/unbound-method -- They are taken before the kernel wraps them.
const { getHours, getMinutes, getSeconds, getTimezoneOffset } = Date.prototype;

/** The time that a clock in that zone shows, as milliseconds since it showed 1970. */
function clockTime(date: Date, zone: Zone): number {
  const time = timeOf(date);
  if (zone === "UTC") return time;
  const rough = time - getTimezoneOffset.call(date) * 60_000;
  // Before standard time, offsets had seconds, which getTimezoneOffset() may leave out.
  const seconds = (getHours.call(date) * 60 + getMinutes.call(date)) * 60 + getSeconds.call(date);
  const sinceMidnight = seconds * 1000 + (((time % 1000) + 1000) % 1000);
  return Math.round((rough - sinceMidnight) / MILLIS_PER_DAY) * MILLIS_PER_DAY + sinceMidnight;
}
