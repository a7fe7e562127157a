import type { SqlCall } from "../../definition.ts";
import { sqlString } from "../../helpers.ts";
import { atTime, isRealDay } from "../lowering.ts";
import { MAX_YEAR } from "./parse.ts";
import { type FieldPart, type Part, patternParts, wordsOf } from "./parts.ts";

/** What the fields that the engine can read look like. Those of the time allow only their own range. */
const SHAPES: Readonly<Record<string, string>> = {
  uuuu: String.raw`\d{4}|[+-]\d{5,6}|-\d{4}`,
  uu: String.raw`\d\d`,
  MM: String.raw`\d\d`,
  M: String.raw`0{0,17}\d\d?`,
  dd: String.raw`\d\d`,
  d: String.raw`0{0,17}\d\d?`,
  HH: String.raw`[01]\d|2[0-3]`,
  H: String.raw`0{0,17}(?:1?\d|2[0-3])`,
  mm: String.raw`[0-5]\d`,
  ss: String.raw`[0-5]\d`,
  SSS: String.raw`\d{1,3}`,
  SSSSSS: String.raw`\d{1,6}`,
};

/** The usual look of the commonest fields, and how DuckDB's strptime calls them. */
const USUAL: Readonly<Record<string, readonly [shape: string, specifier: string]>> = {
  uuuu: [String.raw`[1-9]\d{3}`, "%Y"],
  MM: [String.raw`\d\d`, "%m"],
  M: [String.raw`\d\d?`, "%m"],
  dd: [String.raw`\d\d`, "%d"],
  d: [String.raw`\d\d?`, "%d"],
  HH: [String.raw`[01]\d|2[0-3]`, "%H"],
  mm: [String.raw`[0-5]\d`, "%M"],
  ss: [String.raw`[0-5]\d`, "%S"],
};

/**
 * Makes SQL that reads a text by a pattern and gives null if it does not fit,
 * provided that the pattern is one that a regular expression reads just as Java does.
 */
export function parseSql(pattern: string): ((call: SqlCall, text: string) => string) | undefined {
  const parts = patternParts(pattern, "parse");
  const fields = parts.filter((part) => part.kind === "field");
  const letters = fields.map(({ letter }) => letter);
  const shapes = parts.map((part, i) => (isAmbiguous(part, parts[i + 1]) ? undefined : shapeOf(part)));
  if (shapes.includes(undefined) || !letters.includes("u") || new Set(letters).size < letters.length) return undefined;
  const expression = sqlString(`(?i)^${shapes.join("")}$`);
  // DuckDB's names ignore case, so the groups go by position.
  const names = fields.map((_, i) => `'g${i}'`).join(", ");
  const byGroups = (call: SqlCall, text: string): string =>
    call.bind(`regexp_extract(${text}, ${expression}, [${names}])`, (match) => {
      const value = (letter: string, fallback: string): string => {
        const field = fields[letters.indexOf(letter)];
        return field ? valueSql(field, `${match}.g${letters.indexOf(letter)}`) : fallback;
      };
      const [year, month, day] = [value("u", "1970"), value("M", "1"), value("d", "1")];
      const micros = `${value("s", "0")} * 1000000 + ${value("S", "0")}`;
      const time = atTime(`make_date(${year}, ${month}, ${day})`, value("H", "0"), value("m", "0"), micros);
      const isMinusZero = `${year} = 0 AND starts_with(${match}.g${letters.indexOf("u")}, '-')`;
      return `CASE WHEN coalesce(${match}.g0, '') = '' THEN NULL WHEN abs(${year}) > ${MAX_YEAR} OR ${isMinusZero} THEN NULL
        WHEN ${isRealDay(year, month, day)} THEN ${time} END`;
    });
  return (call, text) => withShortcut(parts, text, byGroups(call, text));
}

/** Capturing groups is slow, so text with the usual look goes to strptime, which alone would be too lenient. */
function withShortcut(parts: readonly Part[], text: string, otherwise: string): string {
  const pieces = parts.map((part) => {
    if (part.kind === "field") return USUAL[part.letter.repeat(part.count)];
    return part.kind === "text" && /^[-/:.T ]$/.test(part.text) ? [`[${part.text}]`, part.text] : undefined;
  });
  // strptime skips leading spaces in the text, but not in the format.
  if (pieces.includes(undefined) || parts[0]?.kind === "text") return otherwise;
  const shape = pieces.map((piece) => `(?:${piece?.[0]})`).join("");
  const format = pieces.map((piece) => piece?.[1]).join("");
  return `CASE WHEN regexp_full_match(${text}, '${shape}') THEN try_strptime(${text}, '${format}') ELSE ${otherwise} END`;
}

function shapeOf(part: Part): string | undefined {
  if (part.kind === "optional") return undefined;
  if (part.kind === "text") return /\d/.test(part.text) ? undefined : part.text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const shape = SHAPES[part.letter.repeat(part.count)] ?? (part.letter === "M" ? wordsOf(part)?.join("|") : undefined);
  return shape && `(${shape})`;
}

/** Whether two numbers touch, so that where one ends depends on Java's own rules. */
function isAmbiguous(part: Part, next: Part | undefined): boolean {
  if (part.kind !== "field" || next?.kind !== "field" || wordsOf(part) || wordsOf(next)) return false;
  return [part, next].some(({ letter, count }) => count !== 2 && letter !== "u");
}

function valueSql(field: FieldPart, text: string): string {
  const words = wordsOf(field);
  if (words) return `list_position(['${words.join("', '").toLowerCase()}'], lower(${text}))`;
  if (field.letter === "S") return `rpad(${text}, 6, '0')::INTEGER`;
  return field.letter === "u" && field.count === 2 ? `(2000 + ${text}::INTEGER)` : `${text}::INTEGER`;
}
