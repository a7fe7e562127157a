import { sqlString } from "../../helpers.ts";
import { utcText } from "./format.ts";
import { isZone, type Part, patternParts } from "./parts.ts";

/** The fields that DuckDB's strftime writes exactly as Java does. */
const STRFTIME: Readonly<Record<string, string>> = {
  M: "%-m",
  MM: "%m",
  MMM: "%b",
  MMMM: "%B",
  d: "%-d",
  dd: "%d",
  D: "%-j",
  DDD: "%j",
  E: "%a",
  EE: "%a",
  EEE: "%a",
  EEEE: "%A",
  H: "%-H",
  HH: "%H",
  h: "%-I",
  hh: "%I",
  a: "%p",
  m: "%-M",
  mm: "%M",
  s: "%-S",
  ss: "%S",
  SSS: "%g",
  SSSSSS: "%f",
};

/** SQL that writes `time` by a pattern, if the pattern is one that the engine can follow. */
export function formatSql(pattern: string, time: string): string | undefined {
  const pieces = patternParts(pattern, "format").map((part) => pieceSql(part, time));
  if (pieces.includes(undefined)) return undefined;
  return `CASE WHEN ${time} IS NOT NULL THEN concat(${["''", ...pieces].join(", ")}) END`;
}

function pieceSql(part: Part, time: string): string | undefined {
  if (part.kind === "optional") return undefined;
  if (part.kind === "text") return sqlString(part.text);
  if (isZone(part)) return sqlString(utcText(part));
  const run = part.letter.repeat(part.count);
  const year = `year(${time})`;
  switch (run) {
    case "u":
      return year;
    case "uu":
      return `printf('%02d', abs(${year}) % 100)`;
    case "uuuu":
      return `CASE WHEN ${year} BETWEEN 1000 AND 9999 THEN ${year}::VARCHAR
        WHEN ${year} BETWEEN 0 AND 999 THEN printf('%04d', ${year}) ELSE printf('%+05d', ${year}) END`;
    case "Q":
      return `quarter(${time})`;
    default:
      return STRFTIME[run] && `strftime(${time}, '${STRFTIME[run]}')`;
  }
}
