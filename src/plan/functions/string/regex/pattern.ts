import { runtimeError } from "../../helpers.ts";
import { PatternSyntaxError, untranslatable } from "./scanner.ts";
import { translate, type Translation } from "./translate.ts";

/** Text, and the numbers of groups whose text goes between. */
export type Replacement = readonly (string | number)[];

/** A Java pattern, run by JavaScript. */
export class Pattern {
  readonly #functionName: string;
  readonly #translation: Translation;
  readonly #regex: RegExp;

  constructor(
    readonly text: string,
    functionName: string,
  ) {
    this.#functionName = functionName;
    try {
      this.#translation = translate(text);
    } catch (error) {
      if (!(error instanceof PatternSyntaxError)) throw error;
      const message = `The value of parameter(s) \`regexp\` in \`${functionName}\` is invalid: '${text}'. ${error.message}.`;
      throw runtimeError("SparkRuntimeException", "INVALID_PARAMETER_VALUE.PATTERN", message);
    }
    this.#regex = new RegExp(this.#translation.source, this.#translation.needsCaseFlag ? "giv" : "gv");
  }

  first(text: string): RegExpExecArray | undefined {
    this.#check(text);
    const match = this.#regex.exec(text);
    this.#regex.lastIndex = 0;
    return match ?? undefined;
  }

  all(text: string): RegExpExecArray[] {
    this.#check(text);
    return [...text.matchAll(this.#regex)];
  }

  group(match: RegExpExecArray, index: number): string {
    const { groupCount, unsteadyGroups, repeatsEmpty } = this.#translation;
    if (index < 0 || index > groupCount) {
      const message = `The value of parameter(s) \`idx\` in \`${this.#functionName}\` is invalid: Expects group index between 0 and ${groupCount}, but got ${index}.`;
      throw runtimeError("SparkRuntimeException", "INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX", message);
    }
    const text = index === 0 ? match[0] : match.groups?.[`g${index}`];
    if (unsteadyGroups.has(index) && (repeatsEmpty || text === undefined)) {
      throw untranslatable("Reading a group that is optional or empty within a repetition");
    }
    return text ?? "";
  }

  replace(text: string, replacement: string): string {
    const matches = this.all(text);
    if (matches.length === 0) return text;
    const parts = parseReplacement(replacement, this.#translation);
    if (!parts) {
      const message = `Could not perform regexp_replace for source = "${text}", pattern = "${this.text}" and replacement = "${replacement}": a $ must name a group, and a backslash must precede a character.`;
      throw runtimeError("SparkRuntimeException", "INVALID_REGEXP_REPLACE", message);
    }
    const filled = (match: RegExpExecArray): string =>
      parts.map((part) => (typeof part === "string" ? part : this.group(match, part))).join("");
    return between(text, matches).reduce((result, piece, i) => {
      const match = matches[i];
      return result + piece + (match ? filled(match) : "");
    }, "");
  }

  split(text: string, limit: number): string[] {
    // Spark splits into characters by the empty pattern, with nothing after the last.
    const cuts = this.all(text).filter(({ 0: cut, index }) => cut || (index > 0 && (this.text || index < text.length)));
    return between(text, limit > 0 ? cuts.slice(0, limit - 1) : cuts);
  }

  #check(text: string): void {
    if (this.#translation.needsCaseFlag && /\P{ASCII}/u.test(text.replace(/\P{Cased}/gu, ""))) {
      throw untranslatable("A back-reference that ignores the case of letters beyond ASCII");
    }
  }
}

function between(text: string, matches: readonly RegExpExecArray[]): string[] {
  const starts = [0, ...matches.map((match) => match.index + match[0].length)];
  return starts.map((start, i) => text.slice(start, matches[i]?.index));
}

/** Reads Java's `$1`, `${name}` and backslashes. Undefined if Java would refuse it. */
export function parseReplacement(text: string, { groupCount, groupNumbers }: Translation): Replacement | undefined {
  const parts: (string | number)[] = [];
  for (const [token, escaped, digits, name] of text.matchAll(/\\([^])|\$(\d+)|\$\{(\w+)\}|[^\\$]+|[^]/gu)) {
    if (digits) {
      // The number is as long as it can be while it names a group.
      let length = digits.length;
      while (length > 0 && Number(digits.slice(0, length)) > groupCount) length--;
      if (length === 0) return undefined;
      parts.push(Number(digits.slice(0, length)), digits.slice(length));
    } else {
      const part = name ? groupNumbers.get(name) : (escaped ?? (/^[\\$]/.test(token) ? undefined : token));
      if (part === undefined) return undefined;
      parts.push(part);
    }
  }
  return parts;
}

/** Compiles patterns for one task. Most often every row has the same one. */
export function patternCompiler(functionName: string): (text: string) => Pattern {
  let last: Pattern | undefined;
  return (text) => (last = last?.text === text ? last : new Pattern(text, functionName));
}
