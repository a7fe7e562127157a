import { illegalArgument, unsupported } from "../../errors.ts";
import { type FormatOptions, option } from "../formats/index.ts";

export interface Dialect {
  readonly separator: string;
  /** Empty if nothing is quoted. */
  readonly quote: string;
  readonly escape: string;
  readonly nullValue: string;
}

const UNSUPPORTED_OPTIONS = ["comment", "charToEscapeQuoteEscaping", "unescapedQuoteHandling", "lineSep"];

export function dialectOf(options: FormatOptions): Dialect {
  const refused = UNSUPPORTED_OPTIONS.find((name) => option(options, name) !== undefined);
  if (refused) throw unsupported(`The CSV option "${refused}"`);
  const character = (name: string, fallback: string): string => {
    const value = option(options, name) ?? fallback;
    if (value.length <= 1) return value.replace("\0", "");
    throw illegalArgument(
      `[OPTION_VALUE_EXCEEDS_ONE_CHARACTER] The value of ${name} cannot be more than one character.`,
    );
  };
  const separator = (option(options, "sep") ?? option(options, "delimiter") ?? ",").replaceAll("\\t", "\t");
  if (separator === "") throw illegalArgument("[INVALID_DELIMITER_VALUE.EMPTY_STRING] The delimiter cannot be empty.");
  return {
    separator,
    quote: character("quote", '"'),
    escape: character("escape", "\\"),
    nullValue: option(options, "nullValue") ?? "",
  };
}

/** Spark's CSV library takes every character up to the space for white space. */
export function trimmer(start: boolean, end: boolean): (text: string) => string {
  return (text) => {
    let [from, to] = [0, text.length];
    while (start && from < to && text.charAt(from) <= " ") from++;
    while (end && from < to && text.charAt(to - 1) <= " ") to--;
    return text.slice(from, to);
  };
}
