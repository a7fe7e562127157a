import { SparkError } from "../../../errors.ts";
import { END_OF_TEXT, LAST_LINE_END } from "./anchors.ts";
import { PatternSyntaxError } from "./scanner.ts";
import { translate, type Translation } from "./translate.ts";

/** What is asked of a pattern: whether it matches, its first match, all its matches, or the text between them. */
export type Use = "test" | "first" | "all" | "split";

/** Look-around, back-references, nested classes, and properties other than the categories that RE2 has. */
const BEYOND_RE2 = /\(\?<?[=!]|\\k|\[[^\]]*\[|\\p\{(?![LMNPSZ][a-z]?\}|C[cf]\})/;
const MAX_REPEATS = 1000;
const MAX_UNICODE_REPEATS = 20;

/** The pattern for DuckDB's RE2, if that finds just what Java would. */
export function re2Pattern(pattern: string, use: Use): (Translation & { readonly re2: string }) | undefined {
  const translation = tryTranslate(pattern);
  if (!translation) return undefined;
  const source = use === "test" ? consumingEnd(translation.source, pattern) : translation.source;
  const repeats = [...source.matchAll(/\)\{(?:\d+,)?(\d+),?\}/g)].reduce(
    (all, [, n]) => all * Math.max(Number(n), 1),
    1,
  );
  if (BEYOND_RE2.test(source) || repeats > (source.includes("\\p") ? MAX_UNICODE_REPEATS : MAX_REPEATS))
    return undefined;
  if (use !== "test" && translation.repeatsEmpty) return undefined;
  // The engines step past an empty match differently, and DuckDB's split starts the text anew after each match.
  if ((use === "all" || use === "split") && translation.mayBeEmpty) return undefined;
  if (use === "split" && /(?<!\[)\^/.test(source)) return undefined;
  return { ...translation, re2: source.replaceAll("\\u{", "\\x{").replace(/\(\?<g\d+>/g, "(") };
}

/**
 * Where only the fact of a match counts, a final `$` may consume the line end that Java only looks at.
 * That differs between a carriage return and a line feed, which only a pattern that tells them apart can reach.
 */
function consumingEnd(source: string, pattern: string): string {
  const tellsLineEndsApart = /\\[nrxu0c]|\p{Cc}|\(\?\w*d/u.test(pattern);
  return source.endsWith(END_OF_TEXT) && !tellsLineEndsApart
    ? source.slice(0, -END_OF_TEXT.length) + LAST_LINE_END
    : source;
}

/** A bad pattern is left to the executors, since Spark complains only when a row meets it. */
function tryTranslate(pattern: string): Translation | undefined {
  try {
    return translate(pattern);
  } catch (error) {
    if (error instanceof PatternSyntaxError || error instanceof SparkError) return undefined;
    throw error;
  }
}
