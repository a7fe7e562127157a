import { unsupported } from "../../errors.ts";
import type { DataType } from "../../types.ts";
import { Timestamp } from "../../values/index.ts";
import { midnight, MILLIS_PER_DAY } from "../datetime/calendar.ts";
import { datetimeFormatter, datetimeParser, MAX_YEAR } from "../datetime/pattern/index.ts";
import { findZone, fromWallClock, toWallClock, type Zone, zoneOf } from "../datetime/time-zone.ts";
import { type FormatOptions, option } from "./options.ts";

const DATE_TEXT = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]([^]*))?)?)?$/;
const TIME_TEXT = /^(?:(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?\s*([^\d\s].*)?)?)?)?$/;

function patternOf({ kind }: DataType, options: FormatOptions): string | undefined {
  return option(
    options,
    kind === "date" ? "dateFormat" : kind === "timestamp" ? "timestampFormat" : "timestampNTZFormat",
  );
}

function zoneFor({ kind }: DataType, options: FormatOptions): Zone | undefined {
  const id = option(options, "timeZone");
  return kind === "timestamp" && id !== undefined && id !== "UTC" ? zoneOf(id) : undefined;
}

function readDay(text: string): [day: Date, rest: string] | undefined {
  const [, year, month = "1", day = "1", rest = ""] = DATE_TEXT.exec(text.trim()) ?? [];
  if (year === undefined || Math.abs(Number(year)) > MAX_YEAR) return undefined;
  const date = midnight(Number(year), Number(month), Number(day));
  return date.getUTCMonth() + 1 === Number(month) && date.getUTCDate() === Number(day) ? [date, rest] : undefined;
}

/** Without a pattern, Spark takes what a cast takes. */
function readTimestamp(text: string, type: DataType, defaultZone: Zone | undefined): Timestamp | undefined {
  const [day, rest = ""] = readDay(text) ?? [];
  const [whole, hour = "0", minute = "0", second = "0", fraction = "", id] = TIME_TEXT.exec(rest) ?? [];
  if (!day || whole === undefined || Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const millis = day.getTime() + ((Number(hour) * 60 + Number(minute)) * 60 + Number(second)) * 1000;
  const clock = Timestamp.fromMicros(BigInt(millis) * 1000n + BigInt(fraction.padEnd(6, "0").slice(0, 6)));
  if (id === undefined) return defaultZone ? fromWallClock(clock, defaultZone) : clock;
  const zone = type.kind === "timestamp" ? findZone(id) : undefined;
  return zone && fromWallClock(clock, zone);
}

/** Reads a date or a timestamp under the format and zone options. Undefined for text that does not fit. */
export function datetimeReader(type: DataType, options: FormatOptions): (text: string) => Date | undefined {
  const [pattern, zone] = [patternOf(type, options), zoneFor(type, options)];
  if (pattern === undefined)
    return (text) => (type.kind === "date" ? readDay(text)?.[0] : readTimestamp(text, type, zone));
  const [readClock, readZoned] = [datetimeParser(pattern, { allowZone: false }), datetimeParser(pattern)];
  return (text) => {
    const clock = readClock(text);
    const instant = clock
      ? zone
        ? fromWallClock(clock, zone)
        : clock
      : type.kind === "timestamp_ntz"
        ? undefined
        : readZoned(text);
    if (!instant || type.kind !== "date") return instant;
    return new Date(Math.floor(instant.getTime() / MILLIS_PER_DAY) * MILLIS_PER_DAY);
  };
}

function offsetText(millis: number): string {
  return millis === 0 ? "Z" : (millis < 0 ? "-" : "+") + new Date(Math.abs(millis)).toISOString().slice(11, 16);
}

export function datetimeWriter(type: DataType, options: FormatOptions): (value: Date) => string {
  const time = type.kind === "date" ? "" : `'T'HH:mm:ss.SSS${type.kind === "timestamp" ? "XXX" : ""}`;
  const pattern = patternOf(type, options) ?? `yyyy-MM-dd${time}`;
  const zone = zoneFor(type, options);
  if (!zone) return datetimeFormatter(pattern);
  const clockPattern = pattern.replace(/(?<!X)XXX$/, "");
  if (/[VzOXxZ]/.test(clockPattern.replace(/'[^']*'/g, ""))) {
    throw unsupported(`The zone in the pattern "${pattern}", with the option timeZone,`, "End the pattern with XXX.");
  }
  const format = datetimeFormatter(clockPattern);
  return (value) =>
    format(toWallClock(value, zone)) + (clockPattern === pattern ? "" : offsetText(zone(value.getTime())));
}
