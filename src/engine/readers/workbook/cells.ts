import { type CellObject, SSF } from "@e965/xlsx";
import { MILLIS_PER_DAY } from "../../arrow/index.ts";

const formats = SSF as { is_date(format: string): boolean };

/** Excel's day 0, allowing for the 29 February 1900 that it counts. */
const EPOCH = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const FIRST_MARCH_1900 = 61;

/** A cell's value as a clean CSV file would hold it: every digit of a number, and dates in ISO 8601. */
export function cellText(cell: CellObject | undefined, countsFrom1904: boolean): string {
  if (cell?.v === undefined || cell.t === "e" || cell.t === "z") return "";
  if (typeof cell.v !== "number") return String(cell.v);
  const format = typeof cell.z === "string" ? cell.z : "General";
  if (formats.is_date(format) && cell.v >= 0) return momentText(cell.v, format, countsFrom1904);
  // A format such as 00000 is how Excel keeps a code's leading zeros.
  const isCode = /^0{2,}$/.test(format) && Number.isInteger(cell.v) && cell.v >= 0;
  return String(cell.v).padStart(isCode ? format.length : 0, "0");
}

function momentText(days: number, format: string, countsFrom1904: boolean): string {
  const millis = Math.round(days * MILLIS_PER_DAY);
  const epoch = countsFrom1904 ? EPOCH_1904 : EPOCH + (days < FIRST_MARCH_1900 ? MILLIS_PER_DAY : 0);
  const moment = new Date(epoch + millis);
  if (!(moment.getUTCFullYear() <= 9999)) return String(days);
  const [date = "", time = ""] = moment
    .toISOString()
    .replace(/(\.000)?Z$/, "")
    .split("T");
  const letters = format.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]/gi, "");
  const showsTime = /[hs]/i.test(letters);
  if (showsTime && !/[yd]/i.test(letters) && (days < 1 || letters.includes("["))) {
    return String(Math.floor(millis / 3_600_000)).padStart(2, "0") + time.slice(2);
  }
  return showsTime || millis % MILLIS_PER_DAY !== 0 ? `${date} ${time}` : date;
}
