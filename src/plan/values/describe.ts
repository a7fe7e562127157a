import { Decimal } from "./decimal.ts";
import { Row } from "./row.ts";
import { Interval } from "./time.ts";
import { isRecord } from "./value.ts";

const MAX_CHARACTERS = 80;
const MAX_ITEMS = 10;
const MAX_DEPTH = 3;

/** Any JavaScript value as short text for a message, written much as it would be in code. */
export function describeValue(value: unknown): string {
  return describe(value, 0);
}

function describe(value: unknown, depth: number): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > MAX_CHARACTERS ? `${value.slice(0, MAX_CHARACTERS)}…` : value);
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Decimal || value instanceof Interval) return value.toString();
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "an invalid Date" : value.toISOString();

  const inner = (item: unknown): string => describe(item, depth + 1);
  const list = <T>(items: readonly T[], text: (item: T, index: number) => string): string =>
    depth >= MAX_DEPTH
      ? "…"
      : [...items.slice(0, MAX_ITEMS).map(text), ...(items.length > MAX_ITEMS ? ["…"] : [])].join(", ");

  if (Array.isArray(value)) return `[${list(value, inner)}]`;
  if (value instanceof Row) {
    const values = Row.values<unknown>(value);
    return `Row(${list(Row.names(value), (name, i) => `${name}=${inner(values[i])}`)})`;
  }
  if (value instanceof Map) return `Map {${list([...value], ([key, item]) => `${inner(key)} => ${inner(item)}`)}}`;
  if (isRecord(value)) return `{${list(Object.entries(value), ([key, item]) => `${key}: ${inner(item)}`)}}`;
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}
