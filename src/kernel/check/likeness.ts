import { Decimal, formatValue, Interval, Row } from "../../plan/index.ts";

const DEFAULT_TOLERANCE = 1e-9;
/** A decimal with no more digits than this has a double of its own. */
const SAFE_DIGITS = 15;

interface Quantity {
  readonly value: number;
  /** Whole numbers and decimals have no rounding error to forgive. */
  readonly isExact: boolean;
}

/** A value taken apart for comparing: its numbers, and a text for all the rest. */
export interface Likeness {
  readonly shape: string;
  readonly numbers: readonly Quantity[];
}

export function likenessOf(root: unknown): Likeness {
  const numbers: Quantity[] = [];
  function quantity(value: number, isExact: boolean): string {
    if (!Number.isFinite(value)) return String(value);
    numbers.push({ value, isExact });
    return "#";
  }
  function shapeOf(value: unknown, ancestors: readonly object[]): string {
    if (typeof value === "number") return quantity(value, Number.isSafeInteger(value));
    if (typeof value === "bigint" || value instanceof Decimal) {
      const text = String(value).replace(/\.0*$|(\.\d*[1-9])0+$/, "$1");
      const fits = Number.isSafeInteger(Number(text)) && !text.includes(".");
      return fits || text.replace(/^[-0.]+|\./g, "").length <= SAFE_DIGITS ? quantity(Number(text), true) : text;
    }
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value !== "object" || value === null) return String(value);
    if (value instanceof Date) return `@${formatValue(value, { kind: "timestamp" })}`;
    if (value instanceof Interval || value instanceof RegExp || value instanceof Error) return `<${String(value)}>`;
    if (value instanceof Promise) return "<promise>";
    if (ancestors.includes(value)) return "<circular>";
    const inner = (item: unknown): string => shapeOf(item, [...ancestors, value]);
    if (Array.isArray(value) || ArrayBuffer.isView(value)) return `[${Array.from(value as unknown[], inner).join()}]`;
    if (value instanceof Set)
      return `set[${inKeyOrder([...value].map((item: unknown) => [item, null]))
        .map(inner)
        .join()}]`;
    const entries = value instanceof Map ? [...value] : Object.entries(value instanceof Row ? value.asDict() : value);
    return `{${inKeyOrder(entries).map(inner).join()}}`;
  }
  return { shape: shapeOf(root, []), numbers };
}

function inKeyOrder(entries: readonly (readonly unknown[])[]): (readonly unknown[])[] {
  const keyed = entries.map((entry) => ({ entry, key: exactText(likenessOf(entry[0])) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ entry }) => entry);
}

function exactText({ shape, numbers }: Likeness): string {
  return `${shape} ${numbers.map(({ value }) => value).join()}`;
}

function isNear(a: number, b: number, tolerance = DEFAULT_TOLERANCE): boolean {
  return Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b));
}

export function areAlike(a: Likeness, b: Likeness, tolerance?: number): boolean {
  const isClose = ({ value, isExact }: Quantity, index: number): boolean => {
    const other = b.numbers[index];
    return other !== undefined && isNear(value, other.value, tolerance ?? (isExact && other.isExact ? 0 : undefined));
  };
  return a.shape === b.shape && a.numbers.every(isClose);
}

/** The items of each side that have no partner on the other. Each item is a partner once. */
export function unpaired<T extends Likeness>(got: readonly T[], want: readonly T[], tolerance?: number): [T[], T[]] {
  const paired = new Set<T>();
  const twins = groupBy(got, exactText);
  for (const item of want) {
    const twin = twins.get(exactText(item))?.pop();
    if (twin) paired.add(twin).add(item);
  }

  // The rest can only be near one another, so each is sought among those whose first number is near its own.
  const first = ({ numbers }: T): number => numbers[0]?.value ?? 0;
  const left = (items: readonly T[]): T[] => items.filter((item) => !paired.has(item));
  const descending = (items: readonly T[]): T[] => left(items).sort((a, b) => first(b) - first(a));
  const stacks = groupBy(descending(got), ({ shape }) => shape);
  for (const item of descending(want).reverse()) {
    const stack = stacks.get(item.shape) ?? [];
    for (let index = stack.length - 1, other = stack[index]; other; other = stack[--index]) {
      if (areAlike(other, item, tolerance)) {
        paired.add(other).add(item);
        stack.splice(index, 1);
        break;
      }
      if (isNear(first(other), first(item), tolerance)) continue;
      if (first(other) > first(item)) break;
      stack.splice(index, 1);
    }
  }
  return [left(got), left(want)];
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}
