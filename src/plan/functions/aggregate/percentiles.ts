import { analysisError } from "../../errors.ts";
import type { Typed } from "../../typed.ts";
import { arrayType, type DataType, DAY_TIME, DOUBLE, YEAR_MONTH } from "../../types.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { countArgument, knownNumber, outOfRange, requireFoldable } from "../known.ts";
import { orderedValue } from "./mode.ts";

const MEASURES = ["numeric", "yearMonth", "dayTime"];

/** SQL for the value at a fraction of the way through a sorted list. */
type Picker = (sorted: string, fraction: string) => string;

const nearestRank: Picker = (sorted, fraction) => `${sorted}[greatest(1, ceil(len(${sorted}) * ${fraction}))::BIGINT]`;

const interpolated: Picker = (sorted, fraction) => {
  const at = `((len(${sorted}) - 1) * ${fraction})`;
  const [low, high] = ["floor", "ceil"].map((round) => `${sorted}[${round}(${at})::BIGINT + 1]::DOUBLE`);
  return `CASE WHEN ${low} = ${high} THEN ${low} ELSE (ceil(${at}) - ${at}) * ${low} + (${at} - floor(${at})) * ${high} END`;
};

function signatures(measures: readonly string[], last: string): string[] {
  return measures.flatMap((measure) => [
    `(x: ${measure}, percentage: double, ${last}) => same`,
    `(x: ${measure}, percentage: array<double>, ${last}) => same`,
  ]);
}

function exactType({ type }: Typed): DataType {
  return type.kind === "yearMonth" ? YEAR_MONTH : type.kind === "dayTime" ? DAY_TIME : DOUBLE;
}

function oneOrMany(type: DataType, percentage: Typed): Partial<Typing> {
  return { result: percentage.type.kind === "array" ? arrayType(type, false) : type };
}

function fractionsOf(arg: Typed): (number | undefined)[] {
  if (arg.type.kind !== "array") return [knownNumber(arg)];
  if (arg.kind === "constant" && Array.isArray(arg.value)) return arg.value.map(Number);
  return arg.kind === "call" && ["array", "cast"].includes(arg.name) ? arg.args.flatMap(fractionsOf) : [undefined];
}

function checkPercentage(name: string, percentage: Typed): undefined {
  requireFoldable(name, percentage);
  if (percentage.kind === "constant" && percentage.value === null) {
    throw analysisError("DATATYPE_MISMATCH.UNEXPECTED_NULL", `The percentage of \`${name}\` must not be null.`);
  }
  const wrong = fractionsOf(percentage).find((fraction = 0) => fraction < 0 || fraction > 1);
  if (wrong !== undefined) throw outOfRange(name, "percentage", "[0.0, 1.0]", wrong);
}

function converted(call: SqlCall, pick: Picker, value: string): string {
  const type = call.type.kind === "array" ? call.type.element : call.type;
  return `CAST(${pick === interpolated && type.kind !== "double" ? `trunc(${value})` : value} AS ${call.storage(type)})`;
}

function pickFrom(call: SqlCall, pick: Picker, sortedList: string, percentage: string): string {
  const failure = call.fail(
    "AnalysisException",
    "DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE",
    "'A percentage must be between [0.0, 1.0].'",
  );
  return call.bind(sortedList, (sorted) => {
    const at = (fraction: string): string =>
      `CASE WHEN ${fraction} BETWEEN 0 AND 1 THEN ${converted(call, pick, pick(sorted, fraction))} ELSE ${failure} END`;
    const picked = call.type.kind === "array" ? `list_transform(${percentage}, ${call.lambda(at)})` : at(percentage);
    return `CASE WHEN len(${sorted}) > 0 THEN ${picked} END`;
  });
}

function percentileSql(call: SqlCall, pick: Picker, x: string, percentage: string): string {
  const isDescending = call.withinGroup?.[0]?.descending === true;
  const fractions = call.args[1] ? fractionsOf(call.args[1]) : [];
  if (!call.window || isDescending || fractions.includes(undefined)) {
    const values = call.aggregateWhere(`(${x}) IS NOT NULL`, "list", x);
    return pickFrom(call, pick, `list_sort(${values}, '${isDescending ? "DESC" : "ASC"}')`, percentage);
  }
  // A list would be sorted again for every row of a window.
  const [quantile, value] = pick === interpolated ? ["quantile_cont", `(${x})::DOUBLE`] : ["quantile_disc", x];
  const picks = fractions.map((fraction) =>
    converted(call, pick, call.aggregate(quantile, value, `'${fraction}'::DOUBLE`)),
  );
  return call.type.kind === "array"
    ? `CASE WHEN ${call.aggregate("count", x)} > 0 THEN [${picks.join(", ")}] END`
    : picks.join();
}

function weightedSql(call: SqlCall, x: string, percentage: string, frequency: string): string {
  const failure = call.fail(
    "SparkIllegalArgumentException",
    "NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION",
    "'A frequency is negative.'",
  );
  const copies = `CASE WHEN ${frequency} < 0 THEN ${failure} ELSE repeat([${x}], ${frequency}) END`;
  const values = `flatten(${call.aggregateWhere(`(${x}) IS NOT NULL`, "list", copies)})`;
  return pickFrom(call, interpolated, `list_sort(${values})`, percentage);
}

function withinGroup(name: string, pick: Picker, help: string): FunctionDefinition[] {
  return [
    {
      kind: "aggregate",
      name,
      help,
      signature: "(percentage: double) => double",
      clauses: ["withinGroup"],
      clauseLabel: ({ withinGroup: [order] = [] }, _name, percentage) =>
        `${name}(${percentage}) WITHIN GROUP (ORDER BY ${order?.key.label}${order?.descending ? " DESC" : ""})`,
      rewrite: (build, percentage) => {
        checkPercentage(name, percentage);
        return build.call(`$${name}`, orderedValue(name, build), percentage);
      },
    },
    {
      kind: "aggregate",
      name: `$${name}`,
      help,
      signature: MEASURES.map((measure) => `(x: ${measure}, percentage: double) => double`),
      types: (x) => ({ result: exactType(x) }),
      sql: (call, x, percentage) => percentileSql(call, pick, x, percentage),
    },
  ];
}

export const percentileFunctions: readonly FunctionDefinition[] = [
  {
    kind: "aggregate",
    name: "median",
    help: "The middle value, or the mean of the middle two.",
    signature: MEASURES.map((measure) => `(x: ${measure}) => double`),
    types: (x) => ({ result: exactType(x) }),
    sql: (call, x) => converted(call, interpolated, call.aggregate("quantile_cont", `(${x})::DOUBLE`, "0.5")),
  },
  {
    kind: "aggregate",
    name: "percentile",
    help: "The exact percentile, interpolated between values. Each row counts `frequency` times.",
    signature: signatures(MEASURES, "frequency?: bigint"),
    types: (x, percentage) => oneOrMany(exactType(x), percentage),
    label: (name, x, percentage, frequency = "1") => `${name}(${x}, ${percentage}, ${frequency})`,
    rewrite: (_build, _x, percentage) => checkPercentage("percentile", percentage),
    sql: (call, x, percentage, frequency?: string) =>
      frequency && call.args[2] && knownNumber(call.args[2]) !== 1
        ? weightedSql(call, x, percentage, frequency)
        : percentileSql(call, interpolated, x, percentage),
  },
  {
    kind: "aggregate",
    name: "percentile_approx",
    aliases: ["approx_percentile"],
    help: "The smallest value that at least this share of the values do not exceed.",
    signature: signatures([...MEASURES, "datetime"], "accuracy?: integral"),
    types: (x, percentage) =>
      oneOrMany(x.type.kind === "string" || x.type.kind === "void" ? DOUBLE : x.type, percentage),
    label: (name, x, percentage, accuracy = "10000") => `${name}(${x}, ${percentage}, ${accuracy})`,
    rewrite: (_build, _x, percentage, accuracy?: Typed) => {
      if (accuracy) countArgument("percentile_approx", "accuracy", accuracy);
      checkPercentage("percentile_approx", percentage);
      return undefined;
    },
    sql: (call, x, percentage) => percentileSql(call, nearestRank, x, percentage),
  },
  ...withinGroup("percentile_cont", interpolated, "The percentile of the WITHIN GROUP ordering, interpolated."),
  ...withinGroup(
    "percentile_disc",
    nearestRank,
    "The first value of the WITHIN GROUP ordering that reaches the percentile.",
  ),
];
