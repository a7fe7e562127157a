import { isUdf } from "../closure/index.ts";
import { Decimal, Interval, Timestamp } from "../plan/index.ts";
import { Column, DataFrame, fieldsOf } from "../spark/index.ts";

// A value is read only through descriptors and built-in methods, so none of its getters or methods is called.

const MOST_CHARACTERS = 80;
const MOST_ITEMS = 8;

/** A value's type in a word: a primitive's, or the name of its class. */
export function kindOf(value: unknown): string {
  if (typeof value === "function") {
    if (isUdf(value)) return "UDF";
    return Object.getOwnPropertyDescriptor(value, "prototype")?.writable === false ? "class" : "function";
  }
  if (typeof value !== "object" || value === null) return value === null ? "null" : typeof value;
  const name = stored(stored(Object.getPrototypeOf(value), "constructor"), "name");
  // The bundler numbers classes that share a name.
  return typeof name === "string" && name !== "" ? name.replace(/\$\d+$/, "") : "Object";
}

/** One short line about a value. It is empty where the kind says all that can be said. */
export function previewOf(value: unknown): string {
  if (typeof value === "function") return "";
  const text = typeof value === "object" && value !== null ? contentsOf(value) : brief(value);
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS - 1)}…` : text;
}

function contentsOf(value: object): string {
  if (value instanceof DataFrame)
    return fieldsOf(value)
      .map(({ name }) => name)
      .join(", ");
  for (const type of [Column, Decimal, Interval, Timestamp]) {
    if (Object.getPrototypeOf(value) === type.prototype) return type.prototype.toString.call(value);
  }
  if (value instanceof Date) return Date.prototype.toISOString.call(value);
  if (value instanceof Map) return `size ${String(Reflect.get(Map.prototype, "size", value))}`;
  if (value instanceof Set) return `size ${String(Reflect.get(Set.prototype, "size", value))}`;
  if (ArrayBuffer.isView(value)) return `length ${String(Reflect.get(Uint8Array.prototype, "length", value))}`;
  if (Array.isArray(value)) {
    const items = Array.from({ length: Math.min(value.length, MOST_ITEMS) }, (_, i) => member(value, String(i)));
    return value.length > MOST_ITEMS ? `(${value.length}) [${items.join(", ")}, …]` : `[${items.join(", ")}]`;
  }
  const keys = Object.keys(value);
  const members = keys.slice(0, MOST_ITEMS).map((key) => `${key}: ${member(value, key)}`);
  return keys.length === 0 ? "" : `{ ${members.join(", ")}${keys.length > MOST_ITEMS ? ", …" : ""} }`;
}

function member(owner: object, key: string): string {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key);
  return descriptor && !("value" in descriptor) ? "(getter)" : brief(descriptor?.value);
}

function brief(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, MOST_CHARACTERS));
  if (typeof value === "bigint") return `${value}n`;
  return Object(value) === value ? kindOf(value) : String(value);
}

function stored(owner: unknown, key: string): unknown {
  return Object(owner) === owner ? Object.getOwnPropertyDescriptor(owner, key)?.value : undefined;
}
