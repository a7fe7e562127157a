import { literal } from "./records.ts";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const ALL_MONTHS = MONTHS.map((_, i) => i + 1);
const YEAR = String.raw`[1-9]\d{3}`;
const LEAP_YEAR = String.raw`[1-9]\d(?:0[48]|[2468][048]|[13579][26])|2000`;

/** The days that exist, as days of the month (with `0` for an optional zero), months and years. */
type Days = readonly [days: string, months: readonly number[], years: string];
const CALENDAR: readonly Days[] = [
  [String.raw`1\d|2[0-8]|0[1-9]`, ALL_MONTHS, YEAR],
  ["29|30", ALL_MONTHS.filter((month) => month !== 2), YEAR],
  ["31", [1, 3, 5, 7, 8, 10, 12], YEAR],
  ["29", [2], LEAP_YEAR],
];
const FIRST_TWELVE: readonly Days[] = [["1[0-2]|0[1-9]", ALL_MONTHS, YEAR]];

const SPECIFIERS: Readonly<Record<string, string>> = {
  yyyy: "%Y",
  MMM: "%b",
  MM: "%m",
  M: "%m",
  dd: "%d",
  d: "%d",
  HH: "%H",
  H: "%H",
  hh: "%I",
  h: "%I",
  mm: "%M",
  ss: "%S",
  a: "%p",
  "'T'": "T",
};

function tokensOf(pattern: string): string[] {
  return pattern.match(/'T'|([a-zA-Z])\1*|[^]/g) ?? [];
}

/** The format under which DuckDB's `strptime` reads what `dateShape` admits, if the pattern is a simple one. */
export function strptimeFormat(pattern: string): string | undefined {
  const parts = tokensOf(pattern).map((token) => SPECIFIERS[token] ?? (/^[-/.:, ]$/.test(token) ? token : undefined));
  const format = parts.join("");
  const isWhole =
    /%Y/.test(format) && /%[mb]/.test(format) && /%d/.test(format) && /%I/.test(format) === /%p/.test(format);
  const isClear = !/%\w%|(%\w).*\1/.test(format) || pattern === "yyyyMMdd";
  return isWhole && isClear && !parts.includes(undefined) ? format : undefined;
}

/** A regular expression for real dates in a pattern. With `isAmbiguous`, only those whose day could be a month. */
export function dateShape(pattern: string, isAmbiguous = false): string | undefined {
  if (strptimeFormat(pattern) === undefined) return undefined;
  const shapeFor = ([days, months, years]: Days): string => {
    const month = months.length === 12 ? "0[1-9]|1[0-2]" : months.map((n) => String(n).padStart(2, "0")).join("|");
    const unpadded = (shape: string): string => shape.replace(/(?<=^|\|)0/g, "0?");
    const fields: Record<string, string> = {
      yyyy: years,
      MMM: months.map((n) => MONTHS[n - 1]).join("|"),
      MM: month,
      M: unpadded(month),
      dd: days,
      d: unpadded(days),
      HH: String.raw`[01]\d|2[0-3]`,
      H: String.raw`[01]?\d|2[0-3]`,
      hh: "0[1-9]|1[0-2]",
      h: "0?[1-9]|1[0-2]",
      mm: String.raw`[0-5]\d`,
      ss: String.raw`[0-5]\d`,
      a: "AM|PM",
      "'T'": "T",
    };
    return tokensOf(pattern)
      .map((token) => `(?:${fields[token] ?? literal(token)})`)
      .join("");
  };
  return (isAmbiguous ? FIRST_TWELVE : CALENDAR).map(shapeFor).join("|");
}
