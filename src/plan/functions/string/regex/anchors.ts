import { type Scanner, untranslatable } from "./scanner.ts";

const LINE_ENDS = String.raw`\u{a}\u{d}\u{85}\u{2028}\u{2029}`;
const LINE_FEED = String.raw`\u{a}`;
const OUTSIDE_CRLF = String.raw`(?!(?<=\r)\n)`;
/** Java 17 counts every letter and digit as part of a word, and the marks that follow one. */
const WORD_CHARACTER = String.raw`[\p{L}\p{Nd}_]|\p{Mn}(?<=[\p{L}\p{Nd}]\p{Mn}+)`;

/** What may follow Java's `$` up to the end of the text. */
export const LAST_LINE_END = String.raw`(?:\r\n|[${LINE_ENDS}])?$`;
export const END_OF_TEXT = `(?=${LAST_LINE_END})${OUTSIDE_CRLF}`;

export function anyCharacter(scanner: Scanner): string {
  if (scanner.has("s")) return String.raw`[\u{0}-\u{10ffff}]`;
  return `[^${scanner.has("d") ? LINE_FEED : LINE_ENDS}]`;
}

/** JavaScript for the anchor that stands here, if one does. */
export function readAnchor(scanner: Scanner): string | undefined {
  if (scanner.sees(/^\\(G|X|b\{g\})/)) throw untranslatable(String.raw`Each of \G, \X and \b{g}`);
  const anchor = scanner.take(/^(?:[$^]|\\[AZzbB])/)?.[0];
  const [ends, whole] = scanner.has("d") ? [LINE_FEED, ""] : [LINE_ENDS, OUTSIDE_CRLF];
  if (anchor === "^" && scanner.has("m")) return `(?<=^|[${ends}])${whole}(?!$)`;
  if (anchor === "$" && scanner.has("m")) return `(?=$|[${ends}])${whole}`;
  if (anchor === "^" || anchor === "\\A") return "^";
  if (anchor === "$" || anchor === "\\Z") return scanner.has("d") ? String.raw`(?=\n?$)` : END_OF_TEXT;
  if (anchor === "\\z") return "$";
  if (anchor === undefined) return undefined;
  const [ifAfterWord, otherwise] = anchor === "\\b" ? ["!", "="] : ["=", "!"];
  const word = WORD_CHARACTER;
  return `(?:(?<=${word})(?${ifAfterWord}${word})|(?<!${word})(?${otherwise}${word}))`;
}
