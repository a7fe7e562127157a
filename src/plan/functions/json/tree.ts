import { DOUBLE } from "../../types.ts";
import { formatValue } from "../../values/index.ts";

/** JSON as it was written: numbers keep their digits, and objects their order and any repeated keys. */
export type Json = null | boolean | string | JsonNumber | Json[] | JsonObject;

/** Spark's file reader, unlike `from_json`, gives a string column the very text of a number, array or object. */
export interface Sourced {
  source?: string;
}

export class JsonNumber {
  constructor(
    readonly text: string,
    readonly source?: string,
  ) {}

  get isWhole(): boolean {
    return /^-?\d+$/.test(this.text);
  }

  toNumber(): number {
    const number = Number(this.text);
    return Number.isNaN(number) ? Number(this.text.replace("INF", "Infinity")) : number;
  }
}

export class JsonObject {
  constructor(
    readonly entries: readonly (readonly [key: string, value: Json])[],
    readonly source?: string,
  ) {}
}

const NEEDS_NO_ESCAPE = /^[ !#-[\]-\ud7ff]*$/;

export function quoteJson(text: string): string {
  if (NEEDS_NO_ESCAPE.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(/\\(?:u(....)|.)/g, (escape, code?: string) =>
    code ? `\\u${code.toUpperCase()}` : escape,
  );
}

/** Compact text, with each number as `numberText` gives it. */
export function jsonText(json: Json, numberText: (number: JsonNumber) => string = reparsedNumber): string {
  if (typeof json === "string") return quoteJson(json);
  if (json instanceof JsonNumber) return numberText(json);
  if (Array.isArray(json)) return `[${json.map((item) => jsonText(item, numberText)).join(",")}]`;
  if (!(json instanceof JsonObject)) return String(json);
  return `{${json.entries.map(([key, value]) => `${quoteJson(key)}:${jsonText(value, numberText)}`).join(",")}}`;
}

/** When Spark copies JSON, a fraction passes through a double: 2.50 becomes 2.5, and 1e3 becomes 1000.0. */
function reparsedNumber(number: JsonNumber): string {
  if (number.isWhole) return String(BigInt(number.text));
  const double = number.toNumber();
  return Number.isFinite(double) ? formatValue(double, DOUBLE) : `"${double}"`;
}

/** A string's own text, and the JSON of anything else. */
export function plainText(json: Json): string {
  return typeof json === "string" ? json : ((json as Sourced | null)?.source ?? jsonText(json));
}
