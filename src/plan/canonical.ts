import { childrenOf } from "./build.ts";
import type { Plan, Source } from "./plan.ts";
import { nextId } from "./typed.ts";

/** What says how a column is called, or where it was written, and not what it holds. */
const COSMETIC = new Set(["label", "qualifier", "origin", "formerIds", "site", "output", "hidden", "opaque"]);

const sourceIds = new WeakMap<object, number>();

/** Text that two plans share when they compute the same thing in the same way. */
export function canonicalText(plan: Plan): string {
  const ids = new Map<number, number>();
  return JSON.stringify(plan, function (this: Record<string, unknown>, key: string, value: unknown): unknown {
    if (COSMETIC.has(key)) return undefined;
    const original = this[key];
    if (original instanceof Date && "micros" in original) return String(original.micros);
    if ((key === "source" || key === "previous") && typeof value === "object" && value)
      return numberIn(sourceIds, value, nextId());
    if (key === "id" && typeof value === "number" && "kind" in this) return numberIn(ids, value, ids.size);
    if (value instanceof Map) return [...value];
    return typeof value === "bigint" || typeof value === "number" ? String(value) : value;
  });
}

function numberIn<Key>(
  numbers: Pick<Map<Key, number>, "get"> & { set(key: Key, value: number): unknown },
  key: Key,
  next: number,
): number {
  const number = numbers.get(key) ?? next;
  numbers.set(key, number);
  return number;
}

export function sourcesOf(plan: Plan): Source[] {
  return plan.kind === "scan" ? [plan.source] : childrenOf(plan).flatMap(sourcesOf);
}
