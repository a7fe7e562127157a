import { unsupported } from "../../errors.ts";
import { arrayType, STRING } from "../../types.ts";
import type { FunctionDefinition } from "../definition.ts";
import { labelWithDefaults } from "../helpers.ts";

// Java breaks text by rules of its own, which `Intl.Segmenter` does not share: a hyphen, for one, stays in its word.
const LETTERS = String.raw`[\p{L}\p{M}]+`;
const WORD = String.raw`${LETTERS}(?:[\p{Pd}\p{Pc}"'.]${LETTERS})*`;
const NUMBER = String.raw`\p{N}+(?:["',.]\p{N}+)*`;
const TOKEN = String.raw`(?:${WORD}|[\p{Sc}#.](?=\p{N})|(?=\p{N}))(?:${NUMBER}${WORD})*(?:${NUMBER}[%&¢‰]?)?`;
const CLOSERS = String.raw`\p{Pe}\p{Pf}"'`;
const SENTENCE_END = String.raw`[!?][!?.${CLOSERS}]*|\.[.${CLOSERS}]*\s+(?=[^\s\p{Ll}\p{N}])|\u2029`;
const UNSPACED_SCRIPTS = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Devanagari}]/u;

function sentenceSplitter(): (text: string | null) => string[][] | null {
  const [token, end] = [new RegExp(TOKEN, "gu"), new RegExp(SENTENCE_END, "gu")];
  return (text) => {
    if (text === null) return null;
    if (UNSPACED_SCRIPTS.test(text)) throw unsupported("Finding sentences in Chinese, Japanese, Thai or Devanagari");
    const starts = [0, ...Array.from(text.matchAll(end), (match) => match.index + match[0].length)];
    return starts
      .map((start, i) => text.slice(start, starts[i + 1]))
      .filter((sentence, i) => (i === 0 ? sentence : sentence.trim()))
      .map((sentence) => (sentence.match(token) ?? []).filter((word) => /^[\p{L}\p{Nd}]/u.test(word)));
  };
}

export const sentencesFunction: FunctionDefinition = {
  name: "sentences",
  help: "The text's sentences, each as an array of its words.",
  signature: "(str: string, lang?: string, country?: string) => array<array<string>>",
  types: () => ({ result: arrayType(arrayType(STRING, false), false) }),
  label: labelWithDefaults(1, "", ""),
  nullable: true,
  takesNulls: true,
  compute: sentenceSplitter,
};
