import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { type Moments, withMoments } from "./moments.ts";

type Formula = (moments: Moments, call: SqlCall) => string;

function ofValues(name: string, help: string, formula: Formula, aliases?: string[]): FunctionDefinition {
  return {
    kind: "aggregate",
    name,
    aliases,
    help,
    signature: "(x: double) => double",
    followsPartitions: true,
    sql: (call, x, partition?: string) => withMoments(call, [x, x, partition], (moments) => formula(moments, call)),
  };
}

function ofPairs(name: string, help: string, formula: Formula, isReversed = false): FunctionDefinition {
  return {
    kind: "aggregate",
    name,
    help,
    signature: name.startsWith("regr_") ? "(y: double, x: double) => double" : "(x: double, y: double) => double",
    followsPartitions: true,
    sql: (call, a, b, partition?: string) =>
      withMoments(call, isReversed ? [b, a, partition] : [a, b, partition], (moments) => formula(moments, call)),
  };
}

/** For a call `name(y, x)`, whose formula is about the moments of x and y. */
function regression(name: string, help: string, formula: Formula): FunctionDefinition {
  return ofPairs(name, help, formula, true);
}

function meanOf(axis: "x" | "y"): FunctionDefinition {
  return {
    kind: "aggregate",
    name: `regr_avg${axis}`,
    help: `The mean of ${axis}, over the pairs in which neither value is null.`,
    signature: "(y: numeric, x: numeric) => double",
    rewrite: (build, y, x) => {
      const [value, other] = axis === "x" ? [x, y] : [y, x];
      return build.call("avg", build.call("when", build.call("isnotnull", other), value));
    },
  };
}

function correlation({ n, xx, yy, xy }: Moments, call: SqlCall): string {
  const failure = call.fail(
    "SparkArithmeticException",
    "DIVIDE_BY_ZERO",
    "'Division by zero: a column of corr never varies.'",
  );
  return `CASE WHEN ${n} = 1 THEN NULL WHEN ${xx} * ${yy} = 0 THEN ${failure} ELSE ${xy} / sqrt(${xx} * ${yy}) END`;
}

function slope({ m2, xy }: Moments): string {
  return `${xy} / nullif(${m2}, 0)`;
}

/** Spark adds up these moments with the two axes exchanged. */
function determination({ xx: yy, yy: xx, xy }: Moments): string {
  const r = `(${xy} / sqrt(${xx} * ${yy}))`;
  return `CASE WHEN ${xx} = 0 THEN NULL WHEN ${yy} = 0 THEN 1 ELSE ${r} * ${r} END`;
}

export const statisticFunctions: readonly FunctionDefinition[] = [
  ofValues("var_samp", "The variance of a sample.", ({ n, m2 }) => `${m2} / nullif(${n} - 1, 0)`, ["variance"]),
  ofValues("var_pop", "The variance of a population.", ({ n, m2 }) => `${m2} / ${n}`),
  ofValues("stddev_samp", "The standard deviation of a sample.", ({ n, m2 }) => `sqrt(${m2} / nullif(${n} - 1, 0))`, [
    "stddev",
    "std",
  ]),
  ofValues("stddev_pop", "The standard deviation of a population.", ({ n, m2 }) => `sqrt(${m2} / ${n})`),
  ofPairs("covar_pop", "The covariance of a population of pairs.", ({ n, xy }) => `${xy} / ${n}`),
  ofPairs("covar_samp", "The covariance of a sample of pairs.", ({ n, xy }) => `${xy} / nullif(${n} - 1, 0)`),
  ofPairs("corr", "Pearson's correlation coefficient.", correlation),
  {
    kind: "aggregate",
    name: "regr_count",
    help: "The number of pairs in which neither value is null.",
    signature: "(y: numeric, x: numeric) => bigint",
    nullable: false,
    rewrite: (build, y, x) => build.call("count", y, x),
  },
  meanOf("x"),
  meanOf("y"),
  regression("regr_sxx", "The sum of the squared deviations of x.", ({ m2 }) => m2),
  ofPairs("regr_syy", "The sum of the squared deviations of y.", ({ m2 }) => m2),
  ofPairs("regr_sxy", "The sum of the products of the deviations of x and y.", ({ xy }) => xy),
  regression("regr_slope", "The slope of the least-squares line.", slope),
  regression(
    "regr_intercept",
    "Where the least-squares line meets the y axis.",
    (moments) => `${moments.meanY} - ${slope(moments)} * ${moments.meanX}`,
  ),
  ofPairs("regr_r2", "The share of the variance of y that the least-squares line explains.", determination),
];
