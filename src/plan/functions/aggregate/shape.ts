import type { FunctionDefinition } from "../definition.ts";
import { byPartition, valuesWithPartitions } from "./by-partition.ts";

/** The count, the mean, and the sums of the deviations from the mean to the second, third and fourth power. */
type Moments = Record<"n" | "mean" | "m2" | "m3" | "m4", number>;

/** One pass, in Spark's order of operations, which decides the last digits. */
function momentsOf(values: readonly number[]): Moments {
  let [n, mean, m2, m3, m4] = [0, 0, 0, 0, 0];
  for (const value of values) {
    const delta = value - mean;
    const step = delta / ++n;
    const [delta2, step2] = [delta * delta, step * step];
    mean += step;
    m2 += delta * (delta - step);
    m3 = m3 - 3 * step * m2 + delta * (delta2 - step2);
    m4 = m4 - 4 * step * m3 - 6 * step2 * m2 + delta * (delta * delta2 - step * step2);
  }
  return { n, mean, m2, m3, m4 };
}

function merged(a: Moments, b: Moments): Moments {
  const n = a.n + b.n;
  const delta = b.mean - a.mean;
  const step = n === 0 ? 0 : delta / n;
  return {
    n,
    mean: a.mean + step * b.n,
    m2: a.m2 + b.m2 + delta * step * a.n * b.n,
    m3: a.m3 + b.m3 + step * step * delta * a.n * b.n * (a.n - b.n) + 3 * step * (a.n * b.m2 - b.n * a.m2),
    m4:
      a.m4 +
      b.m4 +
      step * step * step * delta * a.n * b.n * (a.n * a.n - a.n * b.n + b.n * b.n) +
      6 * step * step * (a.n * a.n * b.m2 + b.n * b.n * a.m2) +
      4 * step * (a.n * b.m3 - b.n * a.m3),
  };
}

function ofMoments(name: string, help: string, formula: (moments: Moments) => number): FunctionDefinition[] {
  return [
    {
      kind: "aggregate",
      name,
      help,
      signature: "(x: double) => double",
      nullable: true,
      rewrite: (build, x) => build.call(`$${name}`, ...valuesWithPartitions(build, x)),
    },
    {
      name: `$${name}`,
      help,
      signature: "(values: array<double>, partitions?: array<int>) => double",
      compute: () => (values: number[], partitions?: number[]) => {
        const moments = byPartition(values, partitions).map(momentsOf).reduce(merged, momentsOf([]));
        return moments.m2 === 0 ? null : formula(moments);
      },
    },
  ];
}

export const shapeFunctions: readonly FunctionDefinition[] = [
  ...ofMoments(
    "skewness",
    "How lopsided the values are.",
    ({ n, m2, m3 }) => (Math.sqrt(n) * m3) / Math.sqrt(m2 * m2 * m2),
  ),
  ...ofMoments(
    "kurtosis",
    "How heavy the tails are, beyond a normal distribution's.",
    ({ n, m2, m4 }) => (n * m4) / (m2 * m2) - 3,
  ),
];
