import { castTo } from "../../coercion.ts";
import { arrayType, DOUBLE, structType } from "../../types.ts";
import { Row } from "../../values/index.ts";
import type { FunctionDefinition } from "../definition.ts";
import { countArgument } from "../known.ts";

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

/** Spark on two cores gives each half of a small table to a task, and merges their moments. */
function momentsByHalves(values: readonly number[]): Moments {
  const middle = Math.floor(values.length / 2);
  return merged(momentsOf(values.slice(0, middle)), momentsOf(values.slice(middle)));
}

function ofMoments(name: string, help: string, formula: (moments: Moments) => number): FunctionDefinition[] {
  return [
    {
      kind: "aggregate",
      name,
      help,
      signature: "(x: double) => double",
      nullable: true,
      rewrite: (build, x) => build.call(`$${name}`, build.call("$list", x)),
    },
    {
      name: `$${name}`,
      help,
      signature: "(values: array<double>) => double",
      compute: () => (values: number[]) => {
        const moments = momentsByHalves(values);
        return moments.m2 === 0 ? null : formula(moments);
      },
    },
  ];
}

interface Bin {
  readonly x: number;
  readonly y: number;
}

/** Gives each value a bin, and merges the two closest whenever there are too many. */
function histogram(values: readonly number[], most: number): Bin[] {
  const bins: Bin[] = [];
  for (const x of values) {
    const position = bins.findLastIndex((bin) => bin.x < x) + 1;
    const same = bins[position]?.x === x ? bins[position] : undefined;
    bins.splice(position, same ? 1 : 0, { x, y: (same?.y ?? 0) + 1 });
    if (bins.length > most) mergeClosest(bins);
  }
  return bins;
}

function mergeClosest(bins: Bin[]): void {
  const gaps = bins.slice(1).map((bin, i) => bin.x - (bins[i]?.x ?? 0));
  const position = Math.max(0, gaps.indexOf(Math.min(...gaps)));
  const [left, right] = bins.slice(position);
  if (!left || !right) return;
  const y = left.y + right.y;
  bins.splice(position, 2, { x: left.x * (left.y / y) + (right.x / y) * right.y, y });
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
      return castTo(build.call("$histogram", build.call("$list", castTo(x, DOUBLE)), bins), build.type);
    },
  },
  {
    name: "$histogram",
    help: "The bins of histogram_numeric.",
    signature: "(values: array<double>, bins: int) => array<struct<x:double,y:double>>",
    compute: () => (values: number[], bins: number) =>
      values.length === 0 ? null : histogram(values, bins).map(({ x, y }) => new Row({ x, y })),
  },
];
