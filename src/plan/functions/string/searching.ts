import { analysisError } from "../../errors.ts";
import { STRING } from "../../types.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { constantText, labelWithDefaults } from "../helpers.ts";
import { lowerSql } from "./casing.ts";
import { bytewise, textOrBinary } from "./shared.ts";

function testRow(name: string, lowering: string, help: string): FunctionDefinition {
  return {
    name,
    help,
    signature: textOrBinary("(left: text, right: text) => boolean"),
    nullable: (...args) => args.some((arg) => arg.nullable) || args.every(({ type }) => type.kind === "binary"),
    sql: bytewise((_, text, part) => `${lowering}(${text}, ${part})`),
  };
}

function locateSql(_: SqlCall, part: string, text: string, start?: string): string {
  if (start === undefined) return `instr(${text}, ${part})::INTEGER`;
  const found = `instr(substring(${text}, ${start}), ${part})`;
  return `(CASE WHEN ${start} IS NULL THEN 0 WHEN ${text} IS NULL OR ${part} IS NULL THEN NULL WHEN ${start} < 1 THEN 0
    WHEN ${part} = '' THEN 1 WHEN ${found} = 0 THEN 0 ELSE ${found} + ${start} - 1 END)::INTEGER`;
}

function escapeCharacter({ args }: SqlCall): string {
  const escape = args[2] ? constantText(args[2]) : "\\";
  if (escape?.length === 1) return escape;
  throw analysisError("INVALID_ESCAPE_CHAR", "`EscapeChar` should be a string literal of length one.");
}

function likeSql(call: SqlCall, text: string, pattern: string): string {
  const escape = escapeCharacter(call);
  if (constantText(call.args[1])?.includes(escape) === false) return `(${text} LIKE ${pattern})`;
  const mark = `\\x{${escape.charCodeAt(0).toString(16)}}`;
  const valid = `(?:[^${mark}]|${mark}[_%${mark}])*`;
  const invalid = (subclass: string, reason: string): string =>
    call.fail(
      "AnalysisException",
      `INVALID_FORMAT.${subclass}`,
      `'The format is invalid: ''' || ${pattern} || '''. ${reason}'`,
    );
  // DuckDB's escape character is one byte.
  const backslashed = String.raw`regexp_replace(replace(${pattern}, '\', '\\'), '${mark}(.)', '\\\1', 'g')`;
  return `(CASE WHEN ${text} IS NULL OR ${pattern} IS NULL THEN NULL
    WHEN regexp_full_match(${pattern}, '${valid}') THEN ${text} LIKE ${escape === "\\" ? pattern : backslashed} ESCAPE '\\'
    WHEN regexp_full_match(${pattern}, '${valid}${mark}')
    THEN ${invalid("ESC_AT_THE_END", "The escape character is not allowed to end with.")}
    ELSE ${invalid("ESC_IN_THE_MIDDLE", "The escape character may precede only _, % or itself.")} END)`;
}

const likeSignature = "(str: string, pattern: string, escapeChar?: string) => boolean";

const locating = {
  help: "Where a part first occurs in the text, from a position on, or 0.",
  signature: "(substr: string, str: string, pos?: int) => int",
  label: labelWithDefaults(2, "1"),
  nullable: (part, text) => part.nullable || text.nullable,
  sql: locateSql,
} satisfies Partial<FunctionDefinition>;

export const searchingFunctions: readonly FunctionDefinition[] = [
  testRow("contains", "contains", "Whether the text contains the part."),
  testRow("startswith", "starts_with", "Whether the text starts with the part."),
  testRow("endswith", "ends_with", "Whether the text ends with the part."),
  {
    name: "instr",
    help: "Where a part first occurs in the text, counted from 1, or 0.",
    signature: "(str: string, substr: string) => int",
    literal: ["substr"],
    sql: "instr($0, $1)::INTEGER",
  },
  { ...locating, name: "locate", literal: ["substr"] },
  { ...locating, name: "position" },
  {
    name: "find_in_set",
    help: "The text's place in a list separated by commas, or 0.",
    signature: "(str: string, str_array: string) => int",
    sql: "(CASE WHEN $0 IS NOT NULL AND $1 IS NOT NULL THEN coalesce(list_position(string_split($1, ','), $0), 0) END)::INTEGER",
  },
  {
    name: "like",
    help: "Whether the text fits a pattern, in which _ is any character and % any run of them.",
    signature: likeSignature,
    label: (_, text, pattern, escape = "\\") =>
      `${text} LIKE ${pattern}${escape === "\\" ? "" : ` ESCAPE '${escape}'`}`,
    sql: likeSql,
  },
  {
    name: "ilike",
    help: "Whether the text fits a LIKE pattern, whatever the case of its letters.",
    signature: likeSignature,
    label: (_, text, pattern) => `ilike(${text}, ${pattern})`,
    sql: (call, text, pattern) => {
      const known = constantText(call.args[1])?.toLowerCase();
      return likeSql(call, lowerSql(text), known === undefined ? lowerSql(pattern) : call.literal(known, STRING));
    },
  },
];
