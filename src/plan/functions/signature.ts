import { parseType } from "../ddl.ts";
import type { DataType } from "../types.ts";

/**
 * A signature reads like TypeScript: `(a: string, b?: int, ...rest: any) => string`. A type is one of
 * - a DDL type, to which the argument is cast;
 * - a family, which leaves the argument's own type: `any`, `numeric`, `integral`, `decimal`, `datetime`,
 *   `yearMonth`, `dayTime` or `struct`;
 * - a capital letter: the common type of every argument that has that letter;
 * - `array<…>` or `map<…, …>` of these, or a lambda such as `(T, int?) => U`;
 * - as a result, `same`: the first argument's type.
 */
export interface Signature {
  readonly params: readonly Parameter[];
  readonly result: Pattern;
}

export interface Parameter {
  readonly name: string;
  readonly pattern: Pattern;
  readonly optional: boolean;
  readonly rest: boolean;
}

const FAMILIES = [
  "any",
  "numeric",
  "integral",
  "decimal",
  "datetime",
  "yearMonth",
  "dayTime",
  "struct",
  "same",
] as const;

export type Family = (typeof FAMILIES)[number];

export type Pattern =
  | { readonly kind: "exact"; readonly type: DataType }
  | { readonly kind: "family"; readonly family: Family }
  | { readonly kind: "letter"; readonly letter: string }
  | { readonly kind: "array"; readonly element: Pattern }
  | { readonly kind: "map"; readonly key: Pattern; readonly value: Pattern }
  | ({ readonly kind: "lambda" } & Signature);

const parsed = new Map<string, Signature>();

export function parseSignature(text: string): Signature {
  let signature = parsed.get(text);
  if (!signature) {
    const [params = "", result = ""] = splitOutsideBrackets(text.replaceAll("=>", "→"), "→");
    signature = {
      params: splitOutsideBrackets(params.slice(1, -1), ",").map(parseParameter),
      result: parsePattern(result),
    };
    parsed.set(text, signature);
  }
  return signature;
}

/** The parameter that takes the argument at `position`. */
export function parameterAt({ params }: Signature, position: number): Parameter | undefined {
  const last = params.at(-1);
  return params[position] ?? (last?.rest ? last : undefined);
}

export function takesCount(signature: Signature, count: number): boolean {
  const required = signature.params.filter(({ optional, rest }) => !optional && !rest).length;
  return count >= required && (count === 0 || parameterAt(signature, count - 1) !== undefined);
}

function parseParameter(text: string): Parameter {
  const named = /^(\.\.\.)?(\w+)(\?)?: (.*)$/.exec(text);
  if (!named)
    return { name: "", pattern: parsePattern(text.replace(/\?$/, "")), optional: text.endsWith("?"), rest: false };
  const [, rest, name = "", optional, type = ""] = named;
  return { name, pattern: parsePattern(type), optional: Boolean(optional), rest: Boolean(rest) };
}

function parsePattern(text: string): Pattern {
  if (text.startsWith("(")) return { kind: "lambda", ...parseSignature(text) };
  if (/^[A-Z]$/.test(text)) return { kind: "letter", letter: text };
  const family = FAMILIES.find((name) => name === text);
  if (family) return { kind: "family", family };
  const [, container, inside = ""] = /^(array|map)<(.*)>$/.exec(text) ?? [];
  const [first, second] = container ? splitOutsideBrackets(inside, ",").map(parsePattern) : [];
  if (first) return second ? { kind: "map", key: first, value: second } : { kind: "array", element: first };
  return { kind: "exact", type: parseType(text) };
}

function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let part = "";
  for (const character of text + separator) {
    if ("(<".includes(character)) depth++;
    if (")>".includes(character)) depth--;
    if (character === separator && depth === 0) {
      if (part.trim()) parts.push(part.trim());
      part = "";
    } else {
      part += character;
    }
  }
  return parts;
}
