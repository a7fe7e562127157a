import { SparkError } from "../../errors.ts";
import type { Timestamp } from "../../values/index.ts";
import { MILLIS_PER_DAY, plusMillis } from "./calendar.ts";

/** How many milliseconds a place's clocks are ahead of UTC at an instant. */
export type Zone = (epochMillis: number) => number;

/** The three-letter ids that Java still knows. */
const SHORT_IDS: Readonly<Record<string, string>> = {
  ACT: "Australia/Darwin",
  AET: "Australia/Sydney",
  AGT: "America/Argentina/Buenos_Aires",
  ART: "Africa/Cairo",
  AST: "America/Anchorage",
  BET: "America/Sao_Paulo",
  BST: "Asia/Dhaka",
  CAT: "Africa/Harare",
  CNT: "America/St_Johns",
  CST: "America/Chicago",
  CTT: "Asia/Shanghai",
  EAT: "Africa/Addis_Ababa",
  ECT: "Europe/Paris",
  EST: "-05:00",
  HST: "-10:00",
  IET: "America/Indiana/Indianapolis",
  IST: "Asia/Kolkata",
  JST: "Asia/Tokyo",
  MIT: "Pacific/Apia",
  MST: "-07:00",
  NET: "Asia/Yerevan",
  NST: "Pacific/Auckland",
  PLT: "Asia/Karachi",
  PNT: "America/Phoenix",
  PRT: "America/Puerto_Rico",
  PST: "America/Los_Angeles",
  SST: "Pacific/Guadalcanal",
  VST: "Asia/Ho_Chi_Minh",
};

const OFFSET = /^(?:UTC?|GMT)?([+-])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/;
const MAX_OFFSET_SECONDS = 18 * 3600;

const zones = new Map<string, Zone>();

export function isShortId(id: string): boolean {
  return Object.hasOwn(SHORT_IDS, id);
}

/** The zone with one of Java's ids: a region, a short id or an offset. */
export function findZone(id: string): Zone | undefined {
  const name = isShortId(id) ? (SHORT_IDS[id] ?? id) : id;
  const zone = zones.get(id) ?? fixedZone(name) ?? regionZone(name);
  if (zone) zones.set(id, zone);
  return zone;
}

export function zoneOf(id: string): Zone {
  const zone = findZone(id);
  if (zone) return zone;
  throw new SparkError(
    "SparkDateTimeException",
    `[INVALID_TIMEZONE] The timezone: ${id} is invalid. Give a region such as 'America/Los_Angeles', ` +
      "or an offset such as '-08' or '+01:00'.",
  );
}

export function toWallClock(instant: Date, zone: Zone): Timestamp {
  return plusMillis(instant, zone(instant.getTime()));
}

/** As in Java, a time that the clocks skip or repeat is read with the offset from before the change. */
export function fromWallClock(clock: Date, zone: Zone): Timestamp {
  const millis = clock.getTime();
  const [before, after] = [zone(millis - MILLIS_PER_DAY), zone(millis + MILLIS_PER_DAY)];
  const holds = (offset: number): boolean => zone(millis - offset) === offset;
  return plusMillis(clock, -(holds(before) || !holds(after) ? before : after));
}

function fixedZone(id: string): Zone | undefined {
  const offset = offsetMillis(id);
  return offset === undefined ? undefined : () => offset;
}

function offsetMillis(id: string): number | undefined {
  if (/^(Z|UTC?|GMT)$/.test(id)) return 0;
  const [, sign, ...groups] = OFFSET.exec(id) ?? [];
  const [hours = 0, minutes = 0, seconds = 0] = groups.filter(Boolean).map(Number);
  const total = hours * 3600 + minutes * 60 + seconds;
  if (!sign || minutes > 59 || seconds > 59 || total > MAX_OFFSET_SECONDS) return undefined;
  return (sign === "-" ? -1000 : 1000) * total;
}

function regionZone(id: string): Zone | undefined {
  const format = offsetFormat(id);
  if (!format) return undefined;
  const ask: Zone = (millis) =>
    offsetMillis(
      format
        .format(millis)
        .replace(/^.*GMT/, "GMT")
        .replace("−", "-"),
    ) ?? 0;
  // Intl is slow, so it is asked about the instant itself only on a day when the clocks change.
  const atMidnight = new Map<number, number>();
  const startOf = (day: number): number => {
    const offset = atMidnight.get(day) ?? ask(day * MILLIS_PER_DAY);
    atMidnight.set(day, offset);
    return offset;
  };
  return (millis) => {
    const day = Math.floor(millis / MILLIS_PER_DAY);
    const offset = startOf(day);
    return offset === startOf(day + 1) ? offset : ask(millis);
  };
}

function offsetFormat(timeZone: string): Intl.DateTimeFormat | undefined {
  // Intl ignores case, and Java does not.
  if (!/^[A-Z][\w+-]*(\/[A-Z][\w+-]*)*$/.test(timeZone)) return undefined;
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    const known = format.resolvedOptions().timeZone;
    return known !== timeZone && known.toLowerCase() === timeZone.toLowerCase() ? undefined : format;
  } catch {
    return undefined;
  }
}
