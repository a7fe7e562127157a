import { MILLIS_PER_DAY } from "../../arrow/index.ts";
import type { NumberFormat } from "./number-formats.ts";
import { type Cell, LOST } from "./parts.ts";

/** Excel's day 0, allowing for the 29 February 1900 that it counts. */
const EPOCH = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const FIRST_MARCH_1900 = 61;

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+))?Z?$/;
const ISO_TIME = /^T?(\d\d):(\d\d)(?::([\d.]+))?Z?$/;
const ISO_DURATION = /^PT(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;

/** A cell's value as a clean CSV file would hold it: every digit of a number, and dates in ISO 8601. */
export function cellText(value: Cell["value"], format: NumberFormat, countsFrom1904: boolean): string {
  if (value === undefined || value === LOST) return "";
  if (typeof value === "object") return isoText(value.iso, format.kind, countsFrom1904);
  if (typeof value !== "number") return String(value);
  if (value < 0) return format.kind === "duration" ? `-${momentText(-value, "duration", false)}` : String(value);
  if (format.kind !== "number") return momentText(value, format.kind, countsFrom1904);
  return String(value).padStart(Number.isInteger(value) ? format.digits : 0, "0");
}

function momentText(days: number, kind: NumberFormat["kind"], countsFrom1904: boolean): string {
  const millis = Math.round(days * MILLIS_PER_DAY);
  const epoch = countsFrom1904 ? EPOCH_1904 : EPOCH + (days < FIRST_MARCH_1900 ? MILLIS_PER_DAY : 0);
  const moment = new Date(epoch + millis);
  if (!(moment.getUTCFullYear() <= 9999)) return String(days);
  const [date = "", time = ""] = moment
    .toISOString()
    .replace(/(\.000)?Z$/, "")
    .split("T");
  if (kind === "duration" || (days < 1 && (kind === "time" || kind === "dateOrTime"))) {
    return String(Math.floor(millis / 3_600_000)).padStart(2, "0") + time.slice(2);
  }
  return kind === "time" || kind === "dateTime" || millis % MILLIS_PER_DAY !== 0 ? `${date} ${time}` : date;
}

/** Gives the text that the same value has as a count of days. One that has no such count stays as it is. */
function isoText(iso: string, kind: NumberFormat["kind"], countsFrom1904: boolean): string {
  const clock = clockDays(iso);
  if (clock !== undefined) return momentText(clock, "duration", false);
  const [, date = "", time = "00:00"] = ISO_DATE.exec(iso) ?? [];
  let days = (Date.parse(date) - (countsFrom1904 ? EPOCH_1904 : EPOCH)) / MILLIS_PER_DAY + (clockDays(time) ?? NaN);
  // A bare time may be put on 30 December 1899, the day before day 0.
  const isBareTime = days < 1 && (kind === "time" || kind === "duration");
  if (!countsFrom1904 && days < FIRST_MARCH_1900 && !isBareTime) days--;
  return days >= 0 ? momentText(days, kind, countsFrom1904) : iso.replace(/^([\d-]+)T/, "$1 ");
}

function clockDays(iso: string): number | undefined {
  const [whole, hours = "0", minutes = "0", seconds = "0"] = ISO_TIME.exec(iso) ?? ISO_DURATION.exec(iso) ?? [];
  return whole ? (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) / 86_400 : undefined;
}
