import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { textOrBinary } from "./shared.ts";

/** The Soundex digit of each letter from A to Z. Vowels are 0, and H and W, which do not part equal digits, are 7. */
const SOUNDEX_DIGITS = "01230127022455012623017202";

function byteCount({ args }: SqlCall, value: string): string {
  return `${args[0]?.type.kind === "binary" ? "octet_length" : "strlen"}(${value})::INTEGER`;
}

/** DuckDB's own, and the usual libraries, count bytes or UTF-16 units instead of characters. */
function levenshtein(left: string, right: string, threshold = Infinity): number {
  const targets = Array.from(right);
  let costs = Array.from({ length: targets.length + 1 }, (_, i) => i);
  for (const [row, source] of Array.from(left).entries()) {
    const above = costs;
    let cost = row + 1;
    costs = [cost];
    for (const [i, target] of targets.entries()) {
      cost = Math.min(cost + 1, (above[i + 1] ?? 0) + 1, (above[i] ?? 0) + Number(source !== target));
      costs.push(cost);
    }
  }
  const distance = costs.at(-1) ?? 0;
  return distance > threshold ? -1 : distance;
}

function soundex(text: string): string {
  if (!/^[a-z]/i.test(text)) return text;
  const digitOf = (letter: string): string => SOUNDEX_DIGITS.charAt(parseInt(letter, 36) - 10);
  const digits = text.replace(/[^a-z]/gi, "a").replace(/./g, digitOf);
  const runs = (digits.charAt(0) + digits.slice(1).replaceAll("7", "")).replace(/(.)\1+/g, "$1");
  return (text.charAt(0).toUpperCase() + runs.slice(1).replaceAll("0", "")).padEnd(4, "0").slice(0, 4);
}

function luhnSql(call: SqlCall, text: string): string {
  const worth = call.lambda(
    (digit, i) =>
      `CASE WHEN ${i} % 2 = 1 THEN ${digit} ELSE translate(${digit}, '123456789', '246813579') END::INTEGER`,
  );
  const sum = `list_sum(list_transform(string_split(reverse(${text}), ''), ${worth}))`;
  return `(CASE WHEN regexp_full_match(${text}, '[0-9]+') THEN ${sum} % 10 = 0 WHEN ${text} IS NOT NULL THEN false END)`;
}

const lengthSignature = textOrBinary("(expr: text) => int");

export const measuringFunctions: readonly FunctionDefinition[] = [
  {
    name: "length",
    aliases: ["len", "char_length", "character_length"],
    help: "The number of characters, or of bytes in a binary value.",
    signature: lengthSignature,
    sql: (call, value) => (call.args[0]?.type.kind === "binary" ? byteCount(call, value) : `length(${value})::INTEGER`),
  },
  { name: "octet_length", help: "The number of bytes.", signature: lengthSignature, sql: byteCount },
  {
    name: "bit_length",
    help: "The number of bits.",
    signature: lengthSignature,
    sql: (call, value) => `(${byteCount(call, value)} * 8)`,
  },
  {
    name: "ascii",
    help: "The code point of the first character.",
    signature: "(str: string) => int",
    sql: "(CASE WHEN $0 = '' THEN 0 ELSE unicode($0) END)",
  },
  {
    name: "levenshtein",
    help: "The fewest edits that turn one text into the other, or -1 beyond a threshold.",
    signature: "(left: string, right: string, threshold?: int) => int",
    compute: () => levenshtein,
  },
  {
    name: "soundex",
    help: "The Soundex code, which English names that sound alike share.",
    signature: "(str: string) => string",
    compute: () => soundex,
  },
  {
    name: "luhn_check",
    help: "Whether a text of digits has a valid Luhn checksum.",
    signature: "(str: string) => boolean",
    nullable: true,
    sql: luhnSql,
  },
];
