import { constant } from "../../typed.ts";
import { arrayType, BINARY, INT, STRING } from "../../types.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { constantArgument, constantText, labelWithDefaults, typeMismatch } from "../helpers.ts";
import { bytewise, mapCharacters, notNegative, textOrBinary } from "./shared.ts";

const MASKS = [
  ["Lu", "X"],
  ["Ll", "x"],
  ["Nd", "n"],
] as const;

function padRow(name: string, side: string): FunctionDefinition {
  return {
    name,
    help: `The text padded on the ${side}, or cut, to a length.`,
    signature: textOrBinary("(str: text, len: int, pad?: text) => text"),
    literal: ["pad"],
    label: labelWithDefaults(2, " "),
    redirect: (call, text, length, ...pad) =>
      text.type.kind === "binary" && pad.length === 0
        ? call(name, text, length, constant(Uint8Array.of(0), BINARY))
        : undefined,
    sql: bytewise(
      (_, text, length, pad = "' '") =>
        `(CASE WHEN ${pad} = '' THEN left(${text}, ${notNegative(length)}) ELSE ${name}(${text}, ${length}, ${pad}) END)`,
    ),
  };
}

function concatWsSql(call: SqlCall, separator: string, ...parts: string[]): string {
  const isArray = (i: number): boolean => call.args[i + 1]?.type.kind === "array";
  if (!parts.some((_, i) => isArray(i))) return `concat_ws(${separator}, ${parts.join(", ") || "''"})`;
  const items = `flatten([${parts.map((part, i) => (isArray(i) ? part : `[${part}]`)).join(", ")}])`;
  if (constantText(call.args[0]) !== undefined) return `coalesce(array_to_string(${items}, ${separator}), '')`;
  const led = `list_transform(${items}, ${call.lambda((item) => `${separator} || ${item}`)})`;
  return `substring(coalesce(array_to_string(${led}, ''), ''), length(${separator}) + 1)`;
}

function eltSql(call: SqlCall, index: string, ...inputs: string[]): string {
  const message = `'The index ' || ${index} || ' is out of bounds. The array has ${inputs.length} elements.'`;
  const failure = call.fail("SparkArrayIndexOutOfBoundsException", "INVALID_ARRAY_INDEX", message);
  const choices = inputs.map((input, i) => `WHEN ${index} = ${i + 1} THEN ${input}`);
  return `(CASE ${choices.join(" ")} WHEN ${index} IS NOT NULL THEN ${failure} END)`;
}

function maskSql(call: SqlCall, text: string, ...given: string[]): string {
  return mapCharacters(call, text, (character) => {
    const masks = MASKS.map(
      ([category, mask], i) => `WHEN regexp_matches(${character}, '\\p{${category}}') THEN ${given[i] ?? `'${mask}'`}`,
    );
    const other = given[MASKS.length] ?? "NULL";
    // Spark masks each half of a surrogate pair, as a character of no class.
    const pair = `WHEN unicode(${character}) > 65535 THEN repeat(${other}::VARCHAR, 2)`;
    return `coalesce(CASE ${pair} ${masks.join(" ")} ELSE ${other} END, ${character})`;
  });
}

export const buildingFunctions: readonly FunctionDefinition[] = [
  padRow("lpad", "left"),
  padRow("rpad", "right"),
  {
    name: "concat_ws",
    help: "Texts and arrays of texts joined by a separator, without the nulls.",
    signature: "(sep: string, ...parts: any) => string",
    literal: ["sep"],
    types: (...args) => ({ params: args.map(({ type }) => (type.kind === "array" ? arrayType(STRING) : STRING)) }),
    nullable: (separator) => separator.nullable,
    sql: concatWsSql,
  },
  {
    name: "elt",
    help: "The nth of the other arguments.",
    signature: textOrBinary("(n: int, first: text, ...rest: text) => text"),
    types: (_, ...inputs) => {
      const result = inputs.every(({ type }) => type.kind === "binary") ? BINARY : STRING;
      return { params: [INT, ...inputs.map(() => result)], result };
    },
    nullable: true,
    sql: eltSql,
  },
  { name: "repeat", help: "The text n times over.", signature: "(str: string, n: int) => string", sql: "repeat($*)" },
  { name: "space", help: "A text of n spaces.", signature: "(n: int) => string", sql: "repeat(' ', $0)" },
  {
    name: "replace",
    help: "The text with every occurrence of a part replaced, or removed.",
    signature: "(str: string, search: string, replace?: string) => string",
    label: labelWithDefaults(2, ""),
    sql: (_, text, search, replacement = "''") => `replace(${text}, ${search}, ${replacement})`,
  },
  {
    name: "translate",
    help: "The text with each character of one list replaced by its counterpart in another.",
    signature: "(input: string, from: string, to: string) => string",
    literal: ["from", "to"],
    sql: "translate($*)",
  },
  {
    name: "mask",
    help: "The text with its capitals, small letters, digits and other characters each replaced by one character.",
    signature:
      "(str: string, upperChar?: string, lowerChar?: string, digitChar?: string, otherChar?: string) => string",
    label: labelWithDefaults(1, "X", "x", "n", "NULL"),
    types: (text, ...masks) => {
      const wrong = masks.find((mask) => constantArgument("mask", mask) !== null && mask.label.length !== 1);
      if (!wrong) return {};
      throw typeMismatch("INPUT_SIZE_NOT_ONE", `mask(${text.label})`, `The length of "${wrong.label}" should be 1.`);
    },
    nullable: true,
    sql: maskSql,
  },
  {
    name: "quote",
    help: "The text in single quotes, with a backslash before each that it holds.",
    signature: "(str: string) => string",
    nullable: true,
    sql: String.raw`('''' || replace($0, '''', '\''') || '''')`,
  },
  {
    name: "chr",
    aliases: ["char"],
    help: "The character whose code is the number's remainder by 256.",
    signature: "(n: bigint) => string",
    sql: "(CASE WHEN $0 < 0 THEN '' ELSE chr(($0 % 256)::INTEGER) END)",
  },
];
