import { type DataType, isIntegral } from "../../types.ts";
import type { Value } from "../../values/index.ts";
import { murmur3 } from "../misc/murmur3.ts";

const MILLIS_PER_DAY = 86_400_000;

export function hasSetOrder(type: DataType): boolean {
  return isIntegral(type) || ["string", "date", "boolean", "double"].includes(type.kind);
}

function longHash(long: bigint): number {
  return Number(BigInt.asIntN(32, long === BigInt.asIntN(32, long) ? long : long ^ (long >> 32n)));
}

/** The JVM's hash code of Spark's own form of the value. */
function hashCode(value: Value, type: DataType): number {
  if (typeof value === "string") return murmur3(new TextEncoder().encode(value), 42);
  if (typeof value === "boolean") return value ? 1231 : 1237;
  if (value instanceof Date) return value.getTime() / MILLIS_PER_DAY;
  if (typeof value === "object") return 0;
  if (type.kind !== "double") return longHash(BigInt(value));
  return longHash(new BigInt64Array(Float64Array.of(Number(value)).buffer)[0] ?? 0n);
}

/** Spark collects into a Scala hash set, which is read bucket by bucket, and each bucket by rising hash. */
export function inSetOrder(values: readonly Value[], type: DataType): Value[] {
  let buckets = 16;
  while (values.length >= buckets * 0.75) buckets *= 2;
  return values
    .map((value) => {
      const code = hashCode(value, type);
      return { value, hash: code ^ (code >>> 16) };
    })
    .sort((a, b) => (a.hash & (buckets - 1)) - (b.hash & (buckets - 1)) || a.hash - b.hash)
    .map(({ value }) => value);
}

/** Of some keys of one of Spark's open hash maps, which holds `size` in all, the one in the lowest slot. */
export function firstInMapOrder(keys: readonly Value[], type: DataType, size: number): Value {
  let slots = 64;
  while (size > slots * 0.7) slots *= 2;
  const slotOf = (key: Value): number =>
    murmur3(new Uint8Array(Int32Array.of(hashCode(key, type)).buffer), 0) & (slots - 1);
  return keys.reduce((first, key) => (slotOf(key) < slotOf(first) ? key : first), keys[0] ?? null);
}
