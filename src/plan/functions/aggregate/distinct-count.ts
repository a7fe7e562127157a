import { analysisError } from "../../errors.ts";
import { constant, type Typed } from "../../typed.ts";
import { type DataType, INT, VOID } from "../../types.ts";
import type { Value } from "../../values/index.ts";
import type { FunctionDefinition } from "../definition.ts";
import { numberArgument } from "../known.ts";
import { hashInput } from "../misc/hash-input.ts";
import { xxhash64 } from "../misc/xxhash64.ts";

const MIN_BITS = 4;

/** From the HyperLogLog++ paper: the count up to which linear counting is used, for 4 bits of register index and up. */
const LINEAR_LIMITS = [10, 20, 40, 80, 220, 400, 900, 1800, 3100, 6500, 11_500, 20_000, 50_000, 120_000, 350_000];

function registerBits(relativeSD: Typed | undefined): number {
  const deviation = (relativeSD && numberArgument("approx_count_distinct", relativeSD)) ?? 0.05;
  const bits = Math.ceil(2 * Math.log2(1.106 / deviation));
  if (bits >= MIN_BITS) return Math.min(bits, MIN_BITS + LINEAR_LIMITS.length);
  throw analysisError(
    "FAILED_FUNCTION_CALL",
    "The relativeSD of `approx_count_distinct` must be above 0 and at most 0.39.",
  );
}

/** Spark's HyperLogLog++ estimate. Where Spark would correct it from measured tables, this gives the true count. */
function estimate(distinct: readonly Value[], type: DataType, bits: number): number {
  const size = 2 ** bits;
  const registers = new Map<bigint, number>();
  for (const value of distinct) {
    const hash = BigInt.asUintN(
      64,
      hashInput(value, type).reduce((seed, bytes) => xxhash64(bytes, seed), 42n),
    );
    const index = hash >> BigInt(64 - bits);
    const rank = 65 - bits - BigInt.asUintN(64 - bits, hash).toString(2).length;
    registers.set(index, Math.max(rank, registers.get(index) ?? 0));
  }
  const empty = size - registers.size;
  const linear = size * Math.log(size / empty);
  if (linear <= (LINEAR_LIMITS[bits - MIN_BITS] ?? Infinity)) return Math.round(linear);
  const alpha = [0.673, 0.697, 0.709][bits - MIN_BITS] ?? 0.7213 / (1 + 1.079 / size);
  const raw = (alpha * size * size) / [...registers.values()].reduce((sum, rank) => sum + 2 ** -rank, empty);
  return raw < 5 * size ? distinct.length : Math.round(raw);
}

export const distinctCountFunctions: readonly FunctionDefinition[] = [
  {
    kind: "aggregate",
    name: "approx_count_distinct",
    help: "An estimate of the number of distinct values.",
    signature: "(value: any, relativeSD?: double) => bigint",
    nullable: false,
    label: (name, value) => `${name}(${value})`,
    rewrite: (build, value, relativeSD?: Typed) => {
      const bits = constant(registerBits(relativeSD), INT);
      return build.options.window ? undefined : build.call("$estimate_count", build.call("$set", value), bits);
    },
    sql: (call, value) => call.aggregate("count", `DISTINCT ${value}`),
  },
  {
    name: "$estimate_count",
    help: "The number of distinct values.",
    signature: "(distinct: array<T>, bits: int) => bigint",
    sql: "len($0)",
    onSmallInputs: "$hyperloglog",
  },
  {
    name: "$hyperloglog",
    help: "The number of distinct values, with the error that Spark's estimate has.",
    signature: "(distinct: array<T>, bits: int) => bigint",
    compute:
      ({ params: [type] }) =>
      (distinct: Value[], bits: number) =>
        estimate(distinct, type?.kind === "array" ? type.element : VOID, bits),
  },
];
