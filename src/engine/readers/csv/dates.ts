import { csvValueReader, DATE, datetimeParser, flag, STRING, TIMESTAMP } from "../../../plan/index.ts";
import { dateShape } from "./date-shapes.ts";
import type { Kind } from "./kind.ts";
import type { CsvOptions } from "./options.ts";
import { byPatterns, patternFor, type Reading, sparkReading, textReading } from "./reading.ts";

/** How people write days, and the patterns that each look may stand for. */
const LOOKS: readonly (readonly [look: RegExp, ...patterns: string[]])[] = [
  [/^\d\d?([./-])\d\d?\1\d{4}/, "d$1M$1yyyy", "M$1d$1yyyy"],
  [/^\d{4}([./])\d\d?\1\d\d?/, "yyyy$1M$1d"],
  [/^\d\d?\. \d\d?\. \d{4}/, "d. M. yyyy"],
  [/^\d{4}\. \d\d?\. \d\d?/, "yyyy. M. d"],
  [/^\d\d?([ -])[A-Za-z]{3}\1\d{4}/, "d$1MMM$1yyyy"],
  [/^\d\d? [A-Za-z]{4,9} \d{4}/, "d MMMM yyyy"],
  [/^[A-Za-z]{3} \d\d?, \d{4}/, "MMM d, yyyy"],
  [/^[A-Za-z]{4,9} \d\d?, \d{4}/, "MMMM d, yyyy"],
  [/^\d{4}年\d\d?月\d\d?日/, "yyyy年M月d日"],
];
const CLOCK = /^(,? )\d\d?:\d\d(:\d\d)?( [AP]M)?$/;
const SHORT_YEAR = String.raw`(?:\d\d?/\d\d?/|\d\d\.\d\d\.)\d\d(?: \d\d?:\d\d(?::\d\d)?)?`;

/** Finds the kind of a date that Spark leaves as text, unless an option says what dates look like. */
export function localDateClassifier(options: CsvOptions): (text: string) => Kind | undefined {
  const parsers = new Map<string, (text: string) => unknown>();
  const reads = (pattern: string, text: string): boolean => {
    if (!parsers.has(pattern)) parsers.set(pattern, datetimeParser(pattern));
    return Boolean(parsers.get(pattern)?.(text));
  };
  const shortYear = new RegExp(`^${SHORT_YEAR}$`);
  const dayType = flag(options.shared, "preferDate", true) ? DATE : TIMESTAMP;
  return (example) => {
    if (shortYear.test(example)) return { id: "short year", family: "date", type: STRING, example, shape: SHORT_YEAR };
    const [look, ...templates] = LOOKS.find(([candidate]) => candidate.test(example)) ?? [];
    const day = look?.exec(example)?.[0];
    if (!look || day === undefined) return undefined;
    const [clock, gap, seconds, half] = CLOCK.exec(example.slice(day.length)) ?? [];
    const time = clock ? `${gap}${half ? "h" : "H"}:mm${seconds ? ":ss" : ""}${half ? " a" : ""}` : "";
    const type = clock ? TIMESTAMP : dayType;
    const patterns = templates.map((template) => day.replace(look, template) + time).filter((p) => reads(p, example));
    const [pattern] = patterns;
    if (pattern === undefined || patternFor(type, options) !== undefined) return undefined;
    return {
      id: patterns.join(),
      family: "date",
      type,
      example,
      patterns,
      shape: dateShape(pattern, patterns.length > 1),
    };
  };
}

export function dateReading(name: string, kinds: readonly Kind[], options: CsvOptions): Reading {
  const type = kinds.every((kind) => kind.type === DATE) ? DATE : TIMESTAMP;
  const option = type === DATE ? "dateFormat" : "timestampFormat";
  const asText = (why: string): Reading => textReading(name, why, options);
  const short = kinds.find((kind) => kind.type === STRING);
  if (short) {
    const choices = ["d M", "M d"].map((order) => {
      const parts = `${order} yy H mm ss`.split(" ");
      return `"${short.example.replace(/\d+/g, () => parts.shift() ?? "")}"`;
    });
    const setting = `"${short.example.includes(":") ? "timestampFormat" : "dateFormat"}" to ${choices.join(" or ")}`;
    return asText(
      `because ${short.example} does not say which part is the year. Set the option ${setting}, or the like.`,
    );
  }
  const local = kinds.find((kind) => kind.patterns);
  if (!local) {
    const hasPattern = kinds.some((kind) => patternFor(kind.type, options) !== undefined);
    return sparkReading(hasPattern && kinds.length > 1 ? STRING : type, options);
  }

  const certain = kinds.flatMap(({ patterns = [] }) => (patterns.length === 1 ? patterns : []));
  const orders = new Set(certain.flatMap((pattern) => /^[dM](?=\W[dM]\W)/.exec(pattern) ?? []));
  if (orders.size > 1 || kinds.some((kind) => !kind.patterns)) {
    return asText(`because its dates are written in more than one way, such as ${local.example}.`);
  }
  const [order] = orders;
  const unclear = kinds.find(({ patterns = [] }) => patterns.length > 1);
  if (unclear && order === undefined) {
    const choices = unclear.patterns?.map((pattern) => `"${pattern}"`).join(" or ");
    return asText(
      `because day and month cannot be told apart in ${unclear.example}. Set the option "${option}" to ${choices}.`,
    );
  }

  const chosen = kinds.flatMap(({ patterns = [] }) => patterns.filter((p) => patterns.length === 1 || p[0] === order));
  const patterns = [...new Set(chosen)];
  const readers = patterns.map((pattern) =>
    csvValueReader(type, { ...options.shared, [option.toLowerCase()]: pattern }),
  );
  const spelled =
    patterns.length === 1
      ? patterns.join()
      : patterns
          .toSorted((a, b) => b.length - a.length)
          .map((p) => `[${p}]`)
          .join("");
  return {
    type,
    read: (text) => readers.reduce<ReturnType<Reading["read"]>>((value, read) => value ?? read(text), undefined),
    duck: byPatterns(patterns, type, options),
    detected: patterns.length === 1 ? { [option]: spelled } : {},
    notice: `The column \`${name}\` was read as ${type.kind}s such as ${local.example}. Spark would need the option "${option}" set to "${spelled}".`,
  };
}
