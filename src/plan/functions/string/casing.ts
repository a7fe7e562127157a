import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { mapCharacters } from "./shared.ts";

/** The stretches of Unicode that hold letters whose upper case is several letters. */
const EXPANDING_RANGES = [
  [0xdf, 0x587],
  [0x1e96, 0x1ffc],
  [0xfb00, 0xfb17],
] as const;
const DIGRAPHS = ["Ǆǅǆ", "Ǉǈǉ", "Ǌǋǌ", "Ǳǲǳ"];
const CASED = String.raw`\p{Lu}\p{Ll}\p{Lt}`;
const IGNORED_BY_CASE = String.raw`\p{Mn}\p{Me}\p{Cf}\p{Lm}\p{Sk}''.:·‘’`;
const IOTA_SUBSCRIPT = "\u0345";

let expanding: string[] | undefined;

function expandingLetters(): string[] {
  expanding ??= EXPANDING_RANGES.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, i) => String.fromCharCode(first + i)),
  ).filter((letter) => letter.toUpperCase().length > 1);
  return expanding;
}

function titleCase(letter: string): string {
  const digraph = DIGRAPHS.find((forms) => forms.includes(letter));
  if (digraph) return digraph.charAt(1);
  const upper = letter.toUpperCase();
  if (letter.normalize("NFD").includes(IOTA_SUBSCRIPT)) {
    const subscripted = upper.slice(0, -1) + IOTA_SUBSCRIPT;
    return upper.length === 2 && subscripted.normalize().length === 1 ? subscripted.normalize() : subscripted;
  }
  return letter === "ŉ" ? upper : upper.charAt(0) + upper.slice(1).toLowerCase();
}

/** DuckDB changes case one letter for one, so the others are looked up. */
function capital(character: string, letters: readonly string[], convert: (letter: string) => string): string {
  const special = `string_split('${letters.map(convert).join()}', ',')[instr('${letters.join("")}', ${character})]`;
  return `coalesce(${special}, upper(${character}))`;
}

function upperSql(call: SqlCall, text: string): string {
  const letters = expandingLetters();
  const expanded = mapCharacters(call, text, (character) => capital(character, letters, (c) => c.toUpperCase()));
  const expands = `strlen(${text}) > length(${text}) AND regexp_matches(${text}, '[ßŉǰΐΰևẖ-ẚὐ-ῼﬀ-ﬗ]')`;
  return `(CASE WHEN ${expands} THEN ${expanded} ELSE upper(${text}) END)`;
}

export function lowerSql(text: string): string {
  const finalSigma = `([${CASED}][${IGNORED_BY_CASE}]*)Σ([${IGNORED_BY_CASE}]*(?:[^${CASED}${IGNORED_BY_CASE}]|$))`;
  const prepared = String.raw`replace(regexp_replace(${text}, '${finalSigma}', '\1ς\2', 'g'), 'İ', 'i${"\u0307"}')`;
  return `lower(CASE WHEN contains(${text}, 'Σ') OR contains(${text}, 'İ') THEN ${prepared} ELSE ${text} END)`;
}

function initcapSql(call: SqlCall, text: string): string {
  const letters = [...expandingLetters(), ...DIGRAPHS.flatMap((forms) => Array.from(forms))];
  const capitalized = call.lambda((word) => {
    const first = `${word}[1]`;
    // Georgian has capitals, but does not start words with them.
    const title = `CASE WHEN ${first} BETWEEN 'ა' AND 'ჿ' THEN ${first} ELSE ${capital(first, letters, titleCase)} END`;
    const unicode = `${title} || substring(${lowerSql(word)}, CASE ${first} WHEN 'İ' THEN 3 ELSE 2 END)`;
    return `CASE WHEN strlen(${word}) = length(${word}) THEN upper(${first}) || lower(${word}[2:]) ELSE ${unicode} END`;
  });
  return `array_to_string(list_transform(string_split(${text}, ' '), ${capitalized}), ' ')`;
}

const signature = "(str: string) => string";

export const casingFunctions: readonly FunctionDefinition[] = [
  { name: "upper", aliases: ["ucase"], help: "The text in upper case.", signature, sql: upperSql },
  { name: "lower", aliases: ["lcase"], help: "The text in lower case.", signature, sql: (_, text) => lowerSql(text) },
  { name: "initcap", help: "The text in lower case, with a capital to start each word.", signature, sql: initcapSql },
];
