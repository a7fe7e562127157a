import type { Typed } from "../../typed.ts";
import {
  BIGINT,
  type DataType,
  DAY_TIME,
  decimalType,
  DOUBLE,
  isIntegral,
  MAX_PRECISION,
  YEAR_MONTH,
} from "../../types.ts";
import { Decimal } from "../../values/index.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { roundedQuotientSql, scaledSql } from "../operator/decimal.ts";
import { summariesSql } from "./by-partition.ts";

const SUMMABLE = ["(x: numeric) => same", "(x: yearMonth) => same", "(x: dayTime) => same"];

function widened(precision: number, scale: number): DataType {
  return decimalType(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
}

function sumTypes({ type }: Typed): Partial<Typing> {
  if (type.kind === "decimal") return { result: widened(type.precision + 10, type.scale) };
  if (type.kind === "yearMonth" || type.kind === "dayTime") return {};
  return isIntegral(type) ? { result: BIGINT } : { params: [DOUBLE], result: DOUBLE };
}

function meanTypes({ type }: Typed): Partial<Typing> {
  if (type.kind === "decimal") return { result: widened(type.precision + 4, type.scale + 4) };
  if (type.kind === "yearMonth") return { result: YEAR_MONTH };
  return type.kind === "dayTime" ? { result: DAY_TIME } : { params: [DOUBLE], result: DOUBLE };
}

function overflow(call: SqlCall): string {
  const { type } = call;
  if (type.kind === "decimal") {
    const message = `'The result cannot be represented as Decimal(${type.precision}, ${type.scale}).'`;
    return call.fail("SparkArithmeticException", "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION", message);
  }
  const errorClass = type.kind === "bigint" ? "ARITHMETIC_OVERFLOW" : "INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION";
  return call.fail("SparkArithmeticException", errorClass, "'Overflow. Use try_sum to get NULL instead.'");
}

function doubleSumSql(call: SqlCall, x: string, partition: string): string {
  return `list_sum(${summariesSql(call, { item: x, isKnown: `(${x}) IS NOT NULL`, partition }, (items) => `list_sum(${items})`)})`;
}

function exceedsSql(call: SqlCall, total: string): string {
  return `${total} IS NOT NULL AND TRY_CAST(${total} AS ${call.storage(call.type)}) IS NULL`;
}

function sumSql(call: SqlCall, onOverflow: string, x: string, partition?: string): string {
  const { type } = call;
  const total = call.aggregate("sum", x);
  if (type.kind === "double") return partition ? doubleSumSql(call, x, partition) : total;
  const isTooLarge =
    type.kind === "decimal"
      ? `abs(${total}) > ${call.literal(new Decimal(10n ** BigInt(type.precision) - 1n, type.scale), type)}`
      : exceedsSql(call, total);
  return `CASE WHEN ${isTooLarge} THEN ${onOverflow} ELSE CAST(${total} AS ${call.storage(type)}) END`;
}

/** `total` × `factor` / `count`, rounded half up. The remainder is scaled apart, so that nothing overflows early. */
function scaledMean(total: string, count: string, factor: bigint): string {
  return `((${total} // ${count}) * ${factor} + ${roundedQuotientSql(`((${total} % ${count}) * ${factor})`, count)})`;
}

function meanSql(call: SqlCall, onOverflow: string, x: string, partition?: string): string {
  const { type } = call;
  const given = call.args[0]?.type;
  if (partition) return `(${doubleSumSql(call, x, partition)} / ${call.aggregate("count", x)})`;
  if (type.kind === "double") return call.aggregate("avg", x);
  const [total, count] = [call.aggregate("sum", x), call.aggregate("count", x)];
  if (type.kind !== "decimal" || given?.kind !== "decimal") {
    const mean = `CAST(${roundedQuotientSql(total, count)} AS ${call.storage(type)})`;
    return `CASE WHEN ${exceedsSql(call, total)} THEN ${onOverflow} ELSE ${mean} END`;
  }
  const extraDigits = type.scale - given.scale;
  const unscaled = scaledSql(total, decimalType(MAX_PRECISION, given.scale), given.scale);
  const unit = call.literal(new Decimal(1n, type.scale), decimalType(type.scale, type.scale));
  return call.bind(`{total: ${unscaled}, n: ${count}}`, (group) => {
    const [sum, n] = [`${group}['total']`, `${group}['n']`];
    const mean = `CAST(${scaledMean(sum, n, 10n ** BigInt(extraDigits))} AS DECIMAL(38,0)) * ${unit}`;
    const limit = `'${10n ** BigInt(type.precision - extraDigits)}'::HUGEINT`;
    return `CASE WHEN abs(${sum} // ${n}) >= ${limit} THEN ${onOverflow} ELSE CAST(${mean} AS ${call.storage(type)}) END`;
  });
}

function countSql(call: SqlCall, ...values: string[]): string {
  if (values.length === 1) return call.aggregate("count", ...values);
  const isComplete = values.map((value) => `(${value}) IS NOT NULL`).join(" AND ");
  return call.aggregateWhere(isComplete, "count", call.distinct ? `row(${values.join(", ")})` : "1");
}

function native(name: string, help: string, signature: string, aliases?: string[]): FunctionDefinition {
  return { kind: "aggregate", name, aliases, help, signature, sql: (call, x) => call.aggregate(name, x) };
}

export const totalFunctions: readonly FunctionDefinition[] = [
  {
    kind: "aggregate",
    name: "count",
    help: "The number of rows in which no argument is null.",
    signature: "(value: any, ...more: any) => bigint",
    nullable: false,
    sql: countSql,
  },
  {
    kind: "aggregate",
    name: "count_if",
    help: "The number of rows in which the condition is true.",
    signature: "(condition: boolean) => bigint",
    nullable: false,
    sql: (call, condition) => call.aggregateWhere(condition, "count", "1"),
  },
  {
    kind: "aggregate",
    name: "sum",
    help: "The total.",
    signature: SUMMABLE,
    types: sumTypes,
    followsPartitions: true,
    sql: (call, x, partition?: string) => sumSql(call, overflow(call), x, partition),
  },
  {
    kind: "aggregate",
    name: "try_sum",
    help: "The total, or null if it overflows.",
    signature: SUMMABLE,
    types: sumTypes,
    followsPartitions: true,
    sql: (call, x, partition?: string) => sumSql(call, "NULL", x, partition),
  },
  {
    kind: "aggregate",
    name: "avg",
    aliases: ["mean"],
    help: "The mean.",
    signature: SUMMABLE,
    types: meanTypes,
    followsPartitions: true,
    sql: (call, x, partition?: string) => meanSql(call, overflow(call), x, partition),
  },
  {
    kind: "aggregate",
    name: "try_avg",
    help: "The mean, or null if it overflows.",
    signature: SUMMABLE,
    types: meanTypes,
    followsPartitions: true,
    sql: (call, x, partition?: string) => meanSql(call, "NULL", x, partition),
  },
  native("product", "All the values multiplied together.", "(x: double) => double"),
  native("bool_and", "Whether every value is true.", "(value: boolean) => boolean", ["every"]),
  native("bool_or", "Whether some value is true.", "(value: boolean) => boolean", ["any", "some"]),
  native("bit_and", "The bits that are set in every value.", "(x: integral) => same"),
  native("bit_or", "The bits that are set in some value.", "(x: integral) => same"),
  native("bit_xor", "The bits that are set in an odd number of values.", "(x: integral) => same"),
];
