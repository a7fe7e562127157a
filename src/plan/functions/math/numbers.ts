import { castTo } from "../../coercion.ts";
import { SparkError } from "../../errors.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";

const MAX_FACTORIAL = 20;
const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz";
const MAX_UNSIGNED = 2n ** 64n - 1n;

/** Reads digits up to the first that the base lacks, as an unsigned long. A negative `to` writes it signed. */
function convertBase(text: string, from: number, to: number): string | null {
  const trimmed = text.replace(/^ +| +$/g, "").toLowerCase();
  if (trimmed === "" || [from, Math.abs(to)].some((base) => base < 2 || base > DIGITS.length)) return null;
  const isNegative = trimmed.startsWith("-");
  let value = 0n;
  for (const character of trimmed.slice(isNegative ? 1 : 0)) {
    const digit = DIGITS.indexOf(character);
    if (digit < 0 || digit >= from) break;
    value = value * BigInt(from) + BigInt(digit);
    if (value > MAX_UNSIGNED)
      throw new SparkError("SparkArithmeticException", "[ARITHMETIC_OVERFLOW] Overflow in function conv().");
  }
  const signed = BigInt.asIntN(64, value);
  if (to < 0)
    return `${isNegative || signed < 0n ? "-" : ""}${(signed < 0n ? -signed : signed).toString(-to).toUpperCase()}`;
  const unsigned = !isNegative ? value : signed < 0n ? MAX_UNSIGNED : BigInt.asUintN(64, -value);
  return unsigned.toString(to).toUpperCase();
}

function bucketSql(_call: SqlCall, ...args: string[]): string {
  const [x, from, to] = args.map((arg) => `CAST(${arg} AS DOUBLE)`);
  const count = args[3];
  const isValid = `${count} > 0 AND ${count} < ${2n ** 63n - 1n} AND NOT isnan(${x}) AND isfinite(${from}) AND isfinite(${to}) AND ${from} <> ${to}`;
  return `CASE WHEN ${isValid} THEN CASE
    WHEN ${x} <> ${from} AND (${x} < ${from}) = (${from} < ${to}) THEN 0
    WHEN ${x} = ${to} OR (${x} > ${to}) = (${from} < ${to}) THEN ${count} + 1
    ELSE trunc(${count} * (${x} - ${from}) / (${to} - ${from}))::BIGINT + 1 END END`;
}

export const numberFunctions: readonly FunctionDefinition[] = [
  {
    name: "abs",
    help: "The absolute value.",
    signature: ["(x: numeric) => same", "(x: yearMonth) => same", "(x: dayTime) => same"],
    sql: "abs($0)",
  },
  {
    name: "signum",
    aliases: ["sign"],
    help: "-1.0, 0.0 or 1.0, as the number is negative, zero or positive.",
    signature: ["(x: double) => double", "(x: yearMonth) => double", "(x: dayTime) => double"],
    nullable: true,
    label: (name, x) => `${name === "sign" ? name : "SIGNUM"}(${x})`,
    sql: "CASE WHEN $0 = 0 OR isnan($0::DOUBLE) THEN $0::DOUBLE ELSE sign($0)::DOUBLE END",
  },
  {
    name: "pmod",
    help: "The remainder, moved up by the divisor if it is negative.",
    signature: "(x: any, divisor: any) => same",
    nullable: true,
    rewrite: (build, x, divisor) => {
      const remainder = build.call("%", x, divisor);
      return castTo(build.call("$lift_remainder", remainder, divisor), remainder.type);
    },
  },
  {
    name: "$lift_remainder",
    help: "The step from % to pmod.",
    signature: "(remainder: T, divisor: T) => T",
    sql: (call, rest, divisor) =>
      `CAST(CASE WHEN ${rest} < 0 AND ${divisor} > 0 THEN (${rest} + ${divisor}) % ${divisor} ELSE ${rest} END AS ${call.storage(call.type)})`,
  },
  {
    name: "factorial",
    help: "The product of the numbers from 1 to n, or null unless n is from 0 to 20.",
    signature: "(n: int) => bigint",
    nullable: true,
    sql: `CASE WHEN $0 BETWEEN 0 AND ${MAX_FACTORIAL} THEN factorial($0)::BIGINT END`,
  },
  {
    name: "bin",
    help: "The binary digits of a long, in two's complement.",
    signature: "(x: bigint) => string",
    sql: "bin($0)",
  },
  {
    name: "conv",
    help: "The digits of a number in one base, rewritten in another.",
    signature: "(num: string, fromBase: int, toBase: int) => string",
    nullable: true,
    compute: () => convertBase,
  },
  {
    name: "width_bucket",
    help: "Which of `numBucket` equal buckets from `min` to `max` holds the value: 0 before them, one more after them.",
    signature: ["double", "yearMonth", "dayTime"].map(
      (type) => `(value: ${type}, min: ${type}, max: ${type}, numBucket: bigint) => bigint`,
    ),
    nullable: true,
    sql: bucketSql,
  },
];
