import { constantNumber, constantText, labelWithDefaults, sqlString } from "../helpers.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { bytewise, notNegative, textOrBinary } from "./shared.ts";

const TO_THE_END = "2147483647";

/** Spark reads position 0 as 1, and counts what lies before the text's start against the length. */
function substringSql(text: string, position: string, length = TO_THE_END): string {
  const start = `(CASE WHEN ${position} < 0 THEN length(${text}) + ${position} WHEN ${position} = 0 THEN 0 ELSE ${position} - 1 END)`;
  return `substring(${text}, ${notNegative(start)} + 1, ${notNegative(`(${length} + least(${start}, 0))`)})`;
}

function substringIndexSql(call: SqlCall, text: string, delimiter: string, count: string): string {
  const known = constantText(call.args[1]);
  if (known?.length === 1) {
    const parts = `string_split(${text}, ${delimiter})`;
    const kept = `CASE WHEN ${count} > 0 THEN ${parts}[:${count}] WHEN ${count} = 0 THEN [left(${text}, 0)] ELSE ${parts}[${count}:] END`;
    return `array_to_string(${kept}, ${sqlString(known)})`;
  }
  // Occurrences of a longer delimiter may overlap, and each counts.
  const occurs = call.lambda((i) => `substring(${text}, ${i}, length(${delimiter})) = ${delimiter}`);
  const found = `list_filter(generate_series(1, length(${text})), ${occurs})[${count}]`;
  return `(CASE WHEN ${text} IS NULL OR ${delimiter} IS NULL THEN NULL
    WHEN ${count} > 0 AND ${delimiter} <> '' THEN coalesce(left(${text}, ${found} - 1), ${text})
    WHEN ${count} < 0 AND ${delimiter} <> '' THEN coalesce(substring(${text}, ${found} + length(${delimiter})), ${text})
    WHEN ${count} IS NOT NULL THEN '' END)`;
}

function splitPartSql(call: SqlCall, text: string, delimiter: string, part: string): string {
  const zero = call.fail(
    "SparkRuntimeException",
    "INVALID_INDEX_OF_ZERO",
    "'The index 0 is invalid. An index shall be either < 0 or > 0 (the first element has index 1).'",
  );
  const parts = `(CASE WHEN ${delimiter} = '' THEN [${text}] ELSE string_split(${text}, ${delimiter}) END)`;
  return `(CASE WHEN ${text} IS NULL OR ${delimiter} IS NULL OR ${part} IS NULL THEN NULL
    WHEN ${part} = 0 THEN ${zero} ELSE coalesce(${parts}[${part}], '') END)`;
}

function trimRow(name: string, side: string, where: string): FunctionDefinition {
  return {
    name,
    help: `The text without spaces, or the given characters, at ${where}.`,
    signature: ["(str: string) => string", "(trimStr: string, str: string) => string"],
    label: (_, first, second?: string) =>
      second === undefined ? `${name}(${first})` : `TRIM(${side} ${first} FROM ${second})`,
    sql: (_, first, second?: string) =>
      second === undefined ? `${name}(${first}, ' ')` : `${name}(${second}, ${first})`,
  };
}

export const slicingFunctions: readonly FunctionDefinition[] = [
  {
    name: "substring",
    aliases: ["substr"],
    help: "The part that starts at a position, counted from 1 or, if negative, from the end.",
    signature: textOrBinary("(str: text, pos: int, len?: int) => text"),
    label: labelWithDefaults(2, TO_THE_END),
    sql: bytewise((call, text, position, length = TO_THE_END) =>
      (constantNumber(call.args[1]) ?? 0) > 0
        ? `substring(${text}, ${position}, ${notNegative(length)})`
        : substringSql(text, position, length),
    ),
  },
  {
    name: "left",
    help: "The first characters.",
    signature: textOrBinary("(str: text, len: int) => text"),
    sql: bytewise((_, text, length) => `left(${text}, ${notNegative(length)})`),
  },
  {
    name: "right",
    help: "The last characters.",
    signature: "(str: string, len: int) => string",
    nullable: true,
    sql: (_, text, length) => `right(${text}, ${notNegative(length)})`,
  },
  {
    name: "overlay",
    help: "The text with another laid over it from a position on.",
    signature: textOrBinary("(input: text, replace: text, pos: int, len?: int) => text"),
    label: labelWithDefaults(3, "-1"),
    sql: bytewise((_, text, insert, position, length = "-1") => {
      const covered = `CASE WHEN ${length} < 0 THEN length(${insert}) ELSE ${length} END`;
      const rest = substringSql(text, `(${position}::BIGINT + ${covered})`);
      return `(left(${text}, ${notNegative(`(${position} - 1)`)}) || ${insert} || ${rest})`;
    }),
  },
  {
    name: "substring_index",
    help: "The text before the nth delimiter or, if n is negative, after the nth from the end.",
    signature: "(str: string, delim: string, count: int) => string",
    literal: ["delim"],
    sql: substringIndexSql,
  },
  {
    name: "split_part",
    help: "The nth part between delimiters, counted from the end if n is negative.",
    signature: "(str: string, delimiter: string, partNum: int) => string",
    nullable: true,
    sql: splitPartSql,
  },
  trimRow("trim", "BOTH", "either end"),
  trimRow("ltrim", "LEADING", "its start"),
  trimRow("rtrim", "TRAILING", "its end"),
  {
    name: "btrim",
    help: "The text without spaces, or the characters given after it, at either end.",
    signature: "(str: string, trimStr?: string) => string",
    sql: (_, text, characters = "' '") => `trim(${text}, ${characters})`,
  },
];
