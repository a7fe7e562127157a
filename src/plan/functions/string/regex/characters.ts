import { codeOf, PatternSyntaxError, type Scanner, untranslatable } from "./scanner.ts";

// Each function here gives members of a class, in JavaScript's syntax for the flag `v`.

const CONTROLS: Readonly<Record<string, number>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };

const SPACE = String.raw`\u{9}-\u{d}\u{20}`;
const PUNCTUATION = String.raw`\u{21}-\u{2f}\u{3a}-\u{40}\u{5b}-\u{60}\u{7b}-\u{7e}`;
const UNICODE_WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;
const CASED = String.raw`\p{Lowercase}\p{Uppercase}\p{Lt}`;
export const VERTICAL_SPACE = String.raw`\u{a}-\u{d}\u{85}\u{2028}\u{2029}`;

/** Each named class, as it is by default and under the flag `U`. */
const POSIX: Readonly<Record<string, readonly [ascii: string, unicode?: string]>> = {
  Lower: ["a-z", String.raw`\p{Lowercase}`],
  Upper: ["A-Z", String.raw`\p{Uppercase}`],
  Alpha: ["a-zA-Z", String.raw`\p{Alphabetic}`],
  Digit: ["0-9", String.raw`\p{Nd}`],
  Alnum: ["a-zA-Z0-9", String.raw`\p{Alphabetic}\p{Nd}`],
  Punct: [PUNCTUATION, String.raw`\p{P}`],
  Space: [SPACE, String.raw`\p{White_Space}`],
  Blank: [String.raw`\u{9}\u{20}`, String.raw`\u{9}\p{Zs}`],
  Cntrl: [String.raw`\u{0}-\u{1f}\u{7f}`, String.raw`\p{Cc}`],
  ASCII: [String.raw`\u{0}-\u{7f}`, String.raw`\u{0}-\u{7f}`],
  Graph: [String.raw`\u{21}-\u{7e}`],
  Print: [String.raw`\u{20}-\u{7e}`],
  XDigit: ["0-9a-fA-F"],
};

/** Java's names for Unicode's properties, in lower case and without underscores. */
const PROPERTIES: Readonly<Record<string, string>> = {
  alphabetic: "Alphabetic",
  alpha: "Alphabetic",
  letter: "L",
  digit: "Nd",
  lowercase: "Lowercase",
  lower: "Lowercase",
  uppercase: "Uppercase",
  upper: "Uppercase",
  titlecase: "Lt",
  punctuation: "P",
  punct: "P",
  control: "Cc",
  whitespace: "White_Space",
  ideographic: "Ideographic",
};

function escaped(code: number): string {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\u{${code.toString(16)}}`;
}

/** The characters from `first` to `last`, and their other cases if case is ignored. */
export function range(scanner: Scanner, first: number, last = first): string {
  const own = first === last ? escaped(first) : `${escaped(first)}-${escaped(last)}`;
  if (!scanner.has("i")) return own;
  const isUnicode = scanner.has("u") || scanner.has("U");
  const others = new Set<number>();
  for (let code = first; code <= Math.min(last, isUnicode ? 0x1ffff : 0x7f); code++) {
    const character = String.fromCodePoint(code);
    const upper = character.toUpperCase();
    const cases = [upper, character.toLowerCase(), upper.toLowerCase(), upper === "Σ" ? "ς" : upper];
    for (const other of cases) if (/^.$/u.test(other)) others.add(codeOf(other));
  }
  const beyond = [...others].filter((code) => code < first || code > last);
  return own + beyond.map(escaped).join("");
}

/** One character, written as itself or by an escape. */
export function readCharacter(scanner: Scanner): number {
  if (!scanner.take(/^\\/)) return codeOf(scanner.expect(/^[^]/u, "Unclosed character class")[0]);
  const pair = scanner.take(/^u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/i);
  if (pair) return codeOf(String.fromCharCode(...pair.slice(1).map((half) => parseInt(half, 16))));
  const hex = scanner.take(/^(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|x\{0*(?:10[\da-fA-F]{4}|[\da-fA-F]{1,5})\})/);
  if (hex) return parseInt(hex[0].replace(/^.\{?/, ""), 16);
  const octal = scanner.take(/^0(?:[0-3][0-7]{2}|[0-7]{1,2})/);
  if (octal) return parseInt(octal[0], 8);
  if (scanner.take(/^c/)) return codeOf(scanner.expect(/^[^]/u, "Illegal control escape sequence")[0]) ^ 64;
  if (scanner.sees(/^N\{/)) throw untranslatable(String.raw`A character's name, \N{…},`);
  const [character] = scanner.expect(/^(?:[tnfrae]|[^a-zA-Z\d])/u, "Illegal or unsupported escape sequence");
  return CONTROLS[character] ?? codeOf(character);
}

function isProperty(name: string): boolean {
  try {
    return Boolean(new RegExp(`\\p{${name}}`, "u"));
  } catch {
    return false;
  }
}

function posixClass(scanner: Scanner, name: string): string | undefined {
  const forms = Object.hasOwn(POSIX, name) ? POSIX[name] : undefined;
  if (!forms) return undefined;
  if (scanner.has("i") && /^(Lower|Upper)$/.test(name)) return scanner.has("U") ? CASED : "a-zA-Z";
  const members = forms[scanner.has("U") ? 1 : 0];
  if (members === undefined) throw untranslatable(`The class \\p{${name}} under the flag U`);
  return members;
}

function unicodeProperty(name: string): string {
  const category = /^(?:Is|gc=|general_category=)?([A-Z][a-zC]?)$/.exec(name)?.[1];
  if (category && isProperty(`gc=${category}`)) return category;
  const [, prefix, bare = ""] = /^(Is|sc=|script=|java)(\w+)$/.exec(name) ?? [];
  const key = bare.toLowerCase().replaceAll("_", "");
  const known = Object.hasOwn(PROPERTIES, key) ? PROPERTIES[key] : undefined;
  if (known && name !== "javaWhitespace") return known;
  const script = `Script=${bare.toLowerCase().replace(/(?<=^|_)./g, (letter) => letter.toUpperCase())}`;
  if (prefix && isProperty(script)) return script;
  if (prefix ?? /^(In|blk=|block=|all$|L1$|LD$)/.test(name)) throw untranslatable(`The class \\p{${name}}`);
  throw new PatternSyntaxError(`Unknown character property name {${name}}`);
}

function namedClass(scanner: Scanner, name: string): string {
  const posix = posixClass(scanner, name);
  if (posix) return posix;
  const property = unicodeProperty(name);
  if (scanner.has("i") && /^L[ult]$/.test(property)) return String.raw`\p{Lu}\p{Ll}\p{Lt}`;
  return scanner.has("i") && /^(Lower|Upper)case$/.test(property) ? CASED : `\\p{${property}}`;
}

function shorthand(scanner: Scanner, letter: string): string {
  if (letter === "h") return String.raw`\u{9}\u{180e}\p{Zs}`;
  if (letter === "v") return VERTICAL_SPACE;
  if (letter === "w") return scanner.has("U") ? UNICODE_WORD : "a-zA-Z0-9_";
  return namedClass(scanner, letter === "d" ? "Digit" : "Space");
}

/** The class that an escape such as `\d` or `\P{L}` names, if one stands here. */
export function readClassEscape(scanner: Scanner): { members: string; negated: boolean } | undefined {
  const letter = scanner.take(/^\\([dhsvwp])/i)?.[1];
  if (!letter) return undefined;
  const negated = letter !== letter.toLowerCase();
  if (!/p/i.test(letter)) return { members: shorthand(scanner, letter.toLowerCase()), negated };
  const [whole, braced] = scanner.expect(/^(?:\{([^}]+)\}|\w)/, "Unclosed character family");
  return { members: namedClass(scanner, braced ?? whole), negated };
}

function readMember(scanner: Scanner): string {
  if (scanner.take(/^\[/)) return readClass(scanner);
  const named = readClassEscape(scanner);
  if (named) return named.negated ? `[^${named.members}]` : named.members;
  const first = readCharacter(scanner);
  const last = scanner.take(/^-(?![[\]])/) ? readCharacter(scanner) : first;
  if (last < first) throw new PatternSyntaxError("Illegal character range");
  return range(scanner, first, last);
}

/** A whole class in brackets, after its opening one. */
export function readClass(scanner: Scanner): string {
  const negation = scanner.take(/^\^/) ? "^" : "";
  const operands: string[] = [];
  let members = "";
  // A closing bracket that comes first is a member.
  do {
    scanner.skipComments();
    if (scanner.take(/^&&/)) {
      operands.push(members);
      members = "";
    } else {
      members += readMember(scanner);
    }
    scanner.skipComments();
  } while (!scanner.take(/^\]/));
  const sets = [...operands, members].filter(Boolean);
  return `[${negation}${sets.length > 1 ? sets.map((set) => `[${set}]`).join("&&") : sets.join("")}]`;
}
