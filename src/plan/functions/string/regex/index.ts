import type { Typed } from "../../../typed.ts";
import { arrayType, STRING } from "../../../types.ts";
import type { Value } from "../../../values/index.ts";
import type { FunctionDefinition } from "../../definition.ts";
import { constantNumber, constantText, labelWithDefaults, sqlString, runtimeError } from "../../helpers.ts";
import { parseReplacement, type Pattern, patternCompiler } from "./pattern.ts";
import { re2Pattern, type Use } from "./re2.ts";
import type { Translation } from "./translate.ts";

/** DuckDB names a group by one digit. */
const MAX_SQL_GROUP = 9;

interface RegexRow<Rest extends unknown[]> extends Omit<FunctionDefinition, "sql" | "compute" | "needsCompute"> {
  readonly use: Use;
  /** SQL for a pattern that RE2 can run, unless the arguments after the pattern rule that out. */
  readonly lower: (text: string, pattern: string, translation: Translation, ...rest: Typed[]) => string | undefined;
  readonly run: (pattern: Pattern, text: string, ...rest: Rest) => Value;
}

function regexRow<Rest extends unknown[]>({ use, lower, run, ...row }: RegexRow<Rest>): FunctionDefinition {
  const lowered = (text: string, [, pattern, ...rest]: readonly Typed[]): string | undefined => {
    const known = constantText(pattern);
    const translation = known === undefined ? undefined : re2Pattern(known, use);
    return translation && lower(text, sqlString(translation.re2), translation, ...rest);
  };
  return {
    ...row,
    sql: ({ args }, text) => lowered(text, args) ?? "NULL",
    needsCompute: (args) => lowered("", args) === undefined,
    compute: () => {
      const compile = patternCompiler(row.name);
      return (text: string, pattern: string, ...rest: unknown[]) => run(compile(pattern), text, ...(rest as Rest));
    },
  };
}

function sqlGroup({ groupCount }: Translation, index: Typed | undefined): number | undefined {
  const group = index ? constantNumber(index) : 1;
  return group !== undefined && group >= 0 && group <= Math.min(groupCount, MAX_SQL_GROUP) ? group : undefined;
}

function replaceSql(text: string, pattern: string, translation: Translation, ...rest: Typed[]): string | undefined {
  const [replacement, position] = rest;
  const known = constantText(replacement);
  const parts = known === undefined ? undefined : parseReplacement(known, translation);
  if (!parts || (position && constantNumber(position) !== 1) || translation.groupCount > MAX_SQL_GROUP)
    return undefined;
  const rewrite = parts.map((part) => (typeof part === "string" ? part.replaceAll("\\", "\\\\") : `\\${part}`));
  return `regexp_replace(${text}, ${pattern}, ${sqlString(rewrite.join(""))}, 'g')`;
}

function replaceFrom(pattern: Pattern, text: string, replacement: string, position = 1): string {
  if (position < 1) {
    throw runtimeError(
      "AnalysisException",
      "DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE",
      `The position ${position} must be positive.`,
    );
  }
  if (position > Math.max(text.length, 1)) return text;
  return text.slice(0, position - 1) + pattern.replace(text.slice(position - 1), replacement);
}

const extracting = { literal: ["regexp"], label: labelWithDefaults(2, "1") };

export const regexFunctions: readonly FunctionDefinition[] = [
  regexRow({
    name: "rlike",
    aliases: ["regexp", "regexp_like"],
    help: "Whether a Java regular expression matches somewhere in the text.",
    signature: "(str: string, regexp: string) => boolean",
    label: (name, ...args) => `${name.toUpperCase()}(${args.join(", ")})`,
    use: "test",
    lower: (text, pattern) => `regexp_matches(${text}, ${pattern})`,
    run: (pattern, text) => pattern.first(text) !== undefined,
  }),
  regexRow({
    ...extracting,
    name: "regexp_extract",
    help: "A group of the first match of a regular expression, or the empty text.",
    signature: "(str: string, regexp: string, idx?: int) => string",
    use: "first",
    lower: (text, pattern, translation, index?: Typed) => {
      const group = sqlGroup(translation, index);
      return group === undefined ? undefined : `regexp_extract(${text}, ${pattern}, ${group})`;
    },
    run: (pattern, text, index?: number) => {
      const match = pattern.first(text);
      return match ? pattern.group(match, index ?? 1) : "";
    },
  }),
  regexRow({
    name: "regexp_extract_all",
    help: "A group of every match of a regular expression.",
    signature: "(str: string, regexp: string, idx?: int) => array<string>",
    label: extracting.label,
    types: () => ({ result: arrayType(STRING) }),
    use: "all",
    lower: (text, pattern, translation, index?: Typed) => {
      const group = sqlGroup(translation, index);
      if (group === undefined) return undefined;
      return `list_transform(regexp_extract_all(${text}, ${pattern}, ${group}), lambda found: coalesce(found, ''))`;
    },
    run: (pattern, text, index?: number) => pattern.all(text).map((match) => pattern.group(match, index ?? 1)),
  }),
  regexRow({
    name: "regexp_replace",
    help: "The text with every match of a regular expression replaced. $1 stands for the first group.",
    signature: "(str: string, regexp: string, rep: string, position?: int) => string",
    literal: ["regexp", "rep"],
    label: labelWithDefaults(3, "1"),
    use: "all",
    lower: replaceSql,
    run: replaceFrom,
  }),
  regexRow({
    name: "regexp_count",
    help: "How many times a regular expression matches.",
    signature: "(str: string, regexp: string) => int",
    use: "all",
    lower: (text, pattern) => `len(regexp_extract_all(${text}, ${pattern}))::INTEGER`,
    run: (pattern, text) => pattern.all(text).length,
  }),
  regexRow({
    name: "regexp_substr",
    help: "The first match of a regular expression, or null.",
    signature: "(str: string, regexp: string) => string",
    nullable: true,
    use: "first",
    lower: (text, pattern) => `nullif(regexp_extract(${text}, ${pattern}), '')`,
    run: (pattern, text) => {
      const found = pattern.first(text)?.[0] ?? "";
      return found === "" ? null : found;
    },
  }),
  {
    name: "regexp_instr",
    help: "Where a regular expression first matches, counted from 1, or 0.",
    signature: "(str: string, regexp: string, idx?: int) => int",
    label: labelWithDefaults(2, "0"),
    compute: () => {
      const compile = patternCompiler("regexp_instr");
      return (text: string, pattern: string) => (compile(pattern).first(text)?.index ?? -1) + 1;
    },
  },
  regexRow({
    name: "split",
    help: "The parts between the matches of a regular expression; no more than a positive limit.",
    signature: "(str: string, regex: string, limit?: int) => array<string>",
    literal: ["regex"],
    label: labelWithDefaults(2, "-1"),
    types: () => ({ result: arrayType(STRING, false) }),
    use: "split",
    lower: (text, pattern, _, limit?: Typed) => {
      if (limit && (constantNumber(limit) ?? 1) > 0) return undefined;
      const character = /^'\[(?:(\w)|\\x\{(\w+)\})\]'$/.exec(pattern);
      if (!character) return `string_split_regex(${text}, ${pattern})`;
      return `string_split(${text}, ${sqlString(character[1] ?? String.fromCodePoint(parseInt(character[2] ?? "", 16)))})`;
    },
    run: (pattern, text, limit?: number) => pattern.split(text, limit ?? -1),
  }),
];
