import { SparkError } from "../../../errors.ts";
import { abbreviated, DAY_NAMES, MONTH_NAMES } from "../calendar.ts";

/** A piece of one of Spark's datetime patterns, which are those of Java's DateTimeFormatter with some letters barred. */
export type Part =
  | { readonly kind: "text"; readonly text: string }
  | FieldPart
  | { readonly kind: "optional"; readonly parts: readonly Part[] };

/** A run of one letter. `u` stands for a `y` in a pattern without an era: a year that can be negative. */
export interface FieldPart {
  readonly kind: "field";
  readonly letter: string;
  readonly count: number;
}

export type Purpose = "format" | "parse";

const TOKEN = /'(?:[^']|'')*'|([a-zA-Z])\1*|[^]/gu;
const QUOTED = /'[^']*'?/g;
const WEEK_BASED = /[YWwuec]/;
const BARRED = { format: /[ABnNp]/, parse: /[ABnNpEFqQ]/ };
const VALID_RUN = /^([GMLEQqzvXxZ]{1,4}|[XxZ]{5}|y{1,6}|D{1,3}|[dHhKkms]{1,2}|[aFO]|OOOO|VV|S{1,9}|g{1,19})$/;
/** What SimpleDateFormat, which Spark used before 3.0, would accept outside quotes. */
const LEGACY = /^([GyMdkHmsSEDFwWahKzZYuLX]|[^a-zA-Z])*$/;

export function patternParts(pattern: string, purpose: Purpose): Part[] {
  const letters = pattern.replace(QUOTED, " ");
  const rejected = (errorClass: string, reason: string): SparkError => patternError(pattern, errorClass, reason);
  const malformed = (reason: string): SparkError => rejected("INVALID_DATETIME_PATTERN.WITH_SUGGESTION", reason);
  const [weekBased] = WEEK_BASED.exec(letters) ?? [];
  if (weekBased) {
    const reason = `the week-based letter '${weekBased}' is barred. Use 'y' for the year, or EXTRACT for weeks`;
    throw rejected("INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN", reason);
  }
  const [barred] = BARRED[purpose].exec(letters) ?? [];
  if (barred) throw rejected("INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER", `'${barred}' cannot be used to ${purpose}`);

  const outer: Part[][] = [];
  let parts: Part[] = [];
  for (const [token, letter] of pattern.matchAll(TOKEN)) {
    if (letter) {
      if (!VALID_RUN.test(token) || /^vvv?$/.test(token)) {
        throw malformed(`'${token}' is not a field. Put plain text in single quotes`);
      }
      const isSignedYear = letter === "y" && !letters.includes("G");
      parts.push({ kind: "field", letter: isSignedYear ? "u" : letter, count: token.length });
    } else if (token === "[") {
      const section: Part[] = [];
      parts.push({ kind: "optional", parts: section });
      outer.push(parts);
      parts = section;
    } else if (token === "]") {
      const enclosing = outer.pop();
      if (!enclosing) throw malformed("a ] has no [ before it");
      parts = enclosing;
    } else if (/^['{}#]$/.test(token)) {
      throw malformed(token === "'" ? "a quote is not closed" : `'${token}' is reserved`);
    } else {
      parts.push({ kind: "text", text: unquoted(token) });
    }
  }
  return outer[0] ?? parts;
}

function unquoted(token: string): string {
  return token.startsWith("'") ? token.slice(1, -1).replaceAll("''", "'") || "'" : token;
}

function patternError(pattern: string, errorClass: string, reason: string): SparkError {
  const letters = pattern.replace(/'[^']*'/g, " ");
  const wasValid = LEGACY.test(letters) && !/'|X{4}/.test(letters);
  const reported = wasValid ? "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION" : errorClass;
  return new SparkError(
    reported.startsWith("INCONSISTENT") ? "SparkUpgradeException" : "SparkRuntimeException",
    `[${reported}] Unrecognized datetime pattern '${pattern}': ${reason}.`,
  );
}

/** The words that a field stands for, in order, or undefined if it is written as a number. */
export function wordsOf({ letter, count }: FieldPart): readonly string[] | undefined {
  const sized = (names: readonly string[]): readonly string[] => (count === 4 ? names : names.map(abbreviated));
  switch (letter) {
    case "G":
      return count === 4 ? ["Before Christ", "Anno Domini"] : ["BC", "AD"];
    case "M":
    case "L":
      return count > 2 ? sized(MONTH_NAMES) : undefined;
    case "E":
      return sized(DAY_NAMES);
    case "a":
      return ["AM", "PM"];
    case "Q":
    case "q":
      if (count === 4) return ["1st quarter", "2nd quarter", "3rd quarter", "4th quarter"];
      return count === 3 ? ["Q1", "Q2", "Q3", "Q4"] : undefined;
    default:
      return undefined;
  }
}

/** The value of a field's first word. */
export function firstWordValue({ letter }: FieldPart): number {
  return "MLQq".includes(letter) ? 1 : 0;
}

export function isYear({ letter }: FieldPart): boolean {
  return letter === "u" || letter === "y";
}

export function isZone({ letter }: FieldPart): boolean {
  return "VvzOXxZ".includes(letter);
}
