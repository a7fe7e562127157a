import { VOID } from "../types.ts";
import { formatValue, type Value } from "../values/index.ts";
import type { FunctionDefinition } from "./definition.ts";

/** A row's partition, and its two values. */
type Point = readonly [partition: number, x: number, y: number];

/** Spark's buffers: `m2` is the one of stddev, and `xy` that of covar_samp. */
type Moments = Readonly<Record<"n" | "sum" | "meanX" | "meanY" | "m2" | "xy", number>>;

const NONE: Moments = { n: 0, sum: 0, meanX: 0, meanY: 0, m2: 0, xy: 0 };

function add(old: Moments, [, x, y]: Point): Moments {
  const [n, dx, dy] = [old.n + 1, x - old.meanX, y - old.meanY];
  const [meanX, meanY] = [old.meanX + dx / n, old.meanY + dy / n];
  return { n, sum: old.sum + x, meanX, meanY, m2: old.m2 + dx * (dx - dx / n), xy: old.xy + dx * (y - meanY) };
}

function merge(a: Moments, b: Moments): Moments {
  const [n, dx, dy] = [a.n + b.n, b.meanX - a.meanX, b.meanY - a.meanY];
  const between = (d: number, e: number): number => d * (e / n) * a.n * b.n;
  return {
    n,
    sum: a.sum + b.sum,
    meanX: a.meanX + (dx / n) * b.n,
    meanY: a.meanY + (dy / n) * b.n,
    m2: a.m2 + b.m2 + between(dx, dx),
    xy: a.xy + b.xy + between(dx, dy),
  };
}

function momentsOf(points: readonly Point[]): Moments {
  const partitions = new Map<number, Moments>();
  for (const point of points) partitions.set(point[0], add(partitions.get(point[0]) ?? NONE, point));
  return [...partitions.values()].reduce(merge, NONE);
}

function statistic(name: string, least: number, formula: (moments: Moments) => number): FunctionDefinition {
  return {
    name: `$partial_${name}`,
    help: `${name} of [partition, x, y] points, rounded as Spark's partial aggregates round it.`,
    signature: "(points: array<array<double>>) => double",
    nullable: true,
    compute: () => (points: readonly Point[]) => (points.length < least ? null : formula(momentsOf(points))),
  };
}

/** Statistics that agree with Spark's to the last digit, which `describe` prints. */
export const partialMoments: readonly FunctionDefinition[] = [
  statistic("avg", 1, ({ n, sum }) => sum / n),
  statistic("stddev", 2, ({ n, m2 }) => Math.sqrt(m2 / (n - 1))),
  statistic("covar_samp", 2, ({ n, xy }) => xy / (n - 1)),
  {
    name: "$statistic_text",
    help: "A statistic as text. In SQL, hundreds of such casts would take the engine seconds to compile.",
    signature: "(value: any) => string",
    nullable: true,
    compute:
      ({ params: [type = VOID] }) =>
      (value: Value) =>
        formatValue(value, type),
  },
];
