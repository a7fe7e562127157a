import { containsType, isAnsiInterval, isInterval } from "../../cast-rules.ts";
import { type DataType, VOID } from "../../types.ts";
import { formatValue, Row, type Value } from "../../values/index.ts";
import type { Typing } from "../definition.ts";
import { parseAnsiInterval, parseCalendarInterval } from "./intervals.ts";

/** Casts between intervals and text are the only ones that run in JavaScript. */
export function isComputedCast(from: DataType, to: DataType): boolean {
  return (to.kind === "string" && containsType(from, isInterval)) || (from.kind === "string" && isInterval(to));
}

export function computedCast({ params: [from = VOID], result }: Typing): (value: Value) => Value {
  if (result.kind === "string") return (value) => textOf(value, from);
  return (text) =>
    isAnsiInterval(result) ? parseAnsiInterval(text as string, result) : parseCalendarInterval(text as string);
}

/** Unlike show(), a cast writes null in lower case and binary as text. */
function textOf(value: Value, type: DataType): string {
  if (value === null) return "null";
  if (value instanceof Uint8Array) return new TextDecoder().decode(value);
  if (Array.isArray(value) && type.kind === "array") {
    return `[${value.map((item) => textOf(item, type.element)).join(", ")}]`;
  }
  if (value instanceof Map && type.kind === "map") {
    return `{${[...value].map(([key, item]) => `${textOf(key, type.key)} -> ${textOf(item, type.value)}`).join(", ")}}`;
  }
  if (value instanceof Row && type.kind === "struct") {
    return `{${type.fields.map((field, i) => textOf(value.get(i), field.type)).join(", ")}}`;
  }
  return formatValue(value, type);
}
