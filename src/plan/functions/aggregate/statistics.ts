import type { FunctionDefinition, SqlCall } from "../definition.ts";

function spread(name: string, of: "pop" | "samp", isRoot: boolean, aliases?: string[]): FunctionDefinition {
  return {
    kind: "aggregate",
    name,
    aliases,
    help: `The ${isRoot ? "standard deviation" : "variance"} of a ${of === "pop" ? "population" : "sample"}.`,
    signature: "(x: double) => double",
    // DuckDB's own variance raises an error where Spark gives NaN.
    sql: (call, x) => `${isRoot ? "sqrt" : ""}(${call.aggregate(`covar_${of}`, x, x)})`,
  };
}

/** SQL for the moments of the rows in which both values are known. `xx`, `yy` and `xy` are population covariances. */
type Moments = Record<"n" | "meanX" | "meanY" | "xx" | "yy" | "xy", string>;

function momentsOf(call: SqlCall, y: string, x: string): Moments {
  const paired = (value: string, other: string): string => `CASE WHEN (${other}) IS NOT NULL THEN ${value} END`;
  return {
    n: `CAST(${call.aggregate("regr_count", y, x)} AS BIGINT)`,
    meanX: call.aggregate("regr_avgx", y, x),
    meanY: call.aggregate("regr_avgy", y, x),
    xx: call.aggregate("covar_pop", paired(x, y), x),
    yy: call.aggregate("covar_pop", paired(y, x), y),
    xy: call.aggregate("covar_pop", y, x),
  };
}

function ofPairs(name: string, help: string, formula: (moments: Moments, call: SqlCall) => string): FunctionDefinition {
  return {
    kind: "aggregate",
    name,
    help,
    signature: "(y: double, x: double) => double",
    sql: (call, y, x) => `(${formula(momentsOf(call, y, x), call)})`,
  };
}

function correlation({ n, xx, yy, xy }: Moments, call: SqlCall): string {
  const failure = call.fail(
    "SparkArithmeticException",
    "DIVIDE_BY_ZERO",
    "'Division by zero: a column of corr never varies.'",
  );
  const root = `sqrt((${xx} * ${n}) * (${yy} * ${n}))`;
  return `CASE WHEN ${n} < 2 THEN NULL WHEN ${root} = 0 THEN ${failure} ELSE ${xy} * ${n} / ${root} END`;
}

function slope({ n, xx, xy }: Moments): string {
  return `(${xy} * ${n}) / nullif(${xx} * ${n}, 0)`;
}

function determination({ n, xx, yy, xy }: Moments): string {
  const root = `(${xy} * ${n} / sqrt((${xx} * ${n}) * (${yy} * ${n})))`;
  return `CASE WHEN ${xx} = 0 THEN NULL WHEN ${yy} = 0 THEN 1 ELSE ${root} * ${root} END`;
}

export const statisticFunctions: readonly FunctionDefinition[] = [
  spread("var_samp", "samp", false, ["variance"]),
  spread("var_pop", "pop", false),
  spread("stddev_samp", "samp", true, ["stddev", "std"]),
  spread("stddev_pop", "pop", true),
  ofPairs("covar_pop", "The covariance of a population of pairs.", ({ xy }) => xy),
  {
    kind: "aggregate",
    name: "covar_samp",
    help: "The covariance of a sample of pairs.",
    signature: "(y: double, x: double) => double",
    sql: (call, y, x) => call.aggregate("covar_samp", y, x),
  },
  ofPairs("corr", "Pearson's correlation coefficient.", correlation),
  {
    ...ofPairs("regr_count", "The number of pairs in which neither value is null.", ({ n }) => n),
    signature: "(y: double, x: double) => bigint",
    nullable: false,
  },
  ...(["x", "y"] as const).map((axis): FunctionDefinition => ({
    kind: "aggregate",
    name: `regr_avg${axis}`,
    help: `The mean of ${axis}, over the pairs in which neither value is null.`,
    signature: "(y: numeric, x: numeric) => double",
    rewrite: (build, y, x) => {
      const [value, other] = axis === "x" ? [x, y] : [y, x];
      return build.call("avg", build.call("when", build.call("isnotnull", other), value));
    },
  })),
  ofPairs("regr_sxx", "The sum of the squared deviations of x.", ({ n, xx }) => `${xx} * ${n}`),
  ofPairs("regr_syy", "The sum of the squared deviations of y.", ({ n, yy }) => `${yy} * ${n}`),
  ofPairs("regr_sxy", "The sum of the products of the deviations of x and y.", ({ n, xy }) => `${xy} * ${n}`),
  ofPairs("regr_slope", "The slope of the least-squares line.", slope),
  ofPairs(
    "regr_intercept",
    "Where the least-squares line meets the y axis.",
    (moments) => `${moments.meanY} - ${slope(moments)} * ${moments.meanX}`,
  ),
  ofPairs("regr_r2", "The share of the variance of y that the least-squares line explains.", determination),
];
