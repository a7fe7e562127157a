import { castTo } from "../../coercion.ts";
import { arrayType, DOUBLE, structType } from "../../types.ts";
import { Row } from "../../values/index.ts";
import type { FunctionDefinition } from "../definition.ts";
import { countArgument } from "../known.ts";
import { byPartition, valuesWithPartitions } from "./by-partition.ts";

interface Bin {
  readonly x: number;
  readonly y: number;
}

const MULTIPLIER = 0x5deece66dn;
const SEED = 31_183n;

/** The doubles of `java.util.Random`, with the seed by which Spark chooses among equal gaps. */
function tieBreaker(): () => number {
  let state = SEED ^ MULTIPLIER;
  const next = (bits: bigint): number => {
    state = BigInt.asUintN(48, state * MULTIPLIER + 11n);
    return Number(state >> (48n - bits));
  };
  return () => (next(26n) * 2 ** 27 + next(27n)) / 2 ** 53;
}

/** Merges the two closest bins until there are few enough. */
function trim(bins: Bin[], most: number, random: () => number): void {
  while (bins.length > most) {
    let [position, least, ties] = [0, Infinity, 1];
    bins.slice(1).forEach((bin, i) => {
      const gap = bin.x - (bins[i]?.x ?? 0);
      if (gap < least) [position, least, ties] = [i, gap, 1];
      else if (gap === least && random() <= 1 / ++ties) position = i;
    });
    const [left, right] = bins.slice(position);
    if (!left || !right) return;
    const y = left.y + right.y;
    bins.splice(position, 2, { x: left.x * (left.y / y) + (right.x / y) * right.y, y });
  }
}

function binsOf(values: readonly number[], most: number): Bin[] {
  const bins: Bin[] = [];
  const random = tieBreaker();
  for (const x of values) {
    const position = bins.findLastIndex((bin) => bin.x < x) + 1;
    const same = bins[position]?.x === x ? bins[position] : undefined;
    bins.splice(position, same ? 1 : 0, { x, y: (same?.y ?? 0) + 1 });
    trim(bins, most, random);
  }
  return bins;
}

function histogram(most: number, values: readonly number[], partitions?: readonly number[]): Row<number>[] | null {
  const bins: Bin[] = [];
  const random = tieBreaker();
  for (const part of byPartition(values, partitions)) {
    bins.push(...binsOf(part, most));
    bins.sort((left, right) => left.x - right.x);
    trim(bins, most, random);
  }
  return bins.length === 0 ? null : bins.map(({ x, y }) => new Row({ x, y }));
}

export const histogramFunctions: readonly FunctionDefinition[] = [
  {
    kind: "aggregate",
    name: "histogram_numeric",
    help: "A histogram of uneven bins, each with its centre x and its height y.",
    signature: "(x: numeric, nBins: int) => array<struct>",
    nullable: true,
    types: ({ type }) => ({
      result: arrayType(
        structType([
          { name: "x", type, nullable: true },
          { name: "y", type: DOUBLE, nullable: true },
        ]),
      ),
    }),
    rewrite: (build, x, bins) => {
      countArgument("histogram_numeric", "nBins", bins, 2);
      return castTo(build.call("$histogram", bins, ...valuesWithPartitions(build, castTo(x, DOUBLE))), build.type);
    },
  },
  {
    name: "$histogram",
    help: "The bins of histogram_numeric.",
    signature: "(bins: int, values: array<double>, partitions?: array<int>) => array<struct<x:double,y:double>>",
    compute: () => histogram,
  },
];
