import { isAnsiInterval } from "../../cast-rules.ts";
import { foldInteger } from "../../fold.ts";
import { constant, type Typed } from "../../typed.ts";
import { BIGINT, type DataType, type DecimalType, DOUBLE, isFloating, isIntegral, isNumeric } from "../../types.ts";
import { Decimal, type Value } from "../../values/index.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { computeDecimal, decimalResult, decimalSql, fitsEngine, type Operator } from "./decimal.ts";
import { ANY_TWO, decimalOperands, operandType, unlessZero, wholeConstant } from "./operands.ts";
import { temporalCall } from "./temporal.ts";

function arithmeticTypes(operator: Operator, left: Typed, right: Typed): Typing {
  const decimals = decimalOperands(left, right);
  if (decimals) return { params: decimals, result: operator === "div" ? BIGINT : decimalResult(operator, ...decimals) };
  if (operator === "div") {
    const type = operandType(operator, left, right, (given) => isIntegral(given) || isAnsiInterval(given), BIGINT);
    return { params: isIntegral(type) ? [BIGINT, BIGINT] : [type, type], result: BIGINT };
  }
  const wider = operandType(operator, left, right, isNumeric, DOUBLE);
  const result = operator === "/" ? DOUBLE : wider;
  return { params: [result, result], result };
}

function decimalArguments([left, right]: readonly Typed[]): [DecimalType, DecimalType] | undefined {
  return left?.type.kind === "decimal" && right?.type.kind === "decimal" ? [left.type, right.type] : undefined;
}

/** DuckDB itself raises an error on integer overflow, and gives Infinity for floating point, as Spark does. */
function arithmeticSql(operator: Operator, call: SqlCall, left: string, right: string): string {
  const decimals = decimalArguments(call.args);
  if (!isFloating(call.type)) call.mayOverflow(operator);
  if (decimals) return decimalSql(operator, call, ...decimals, left, right);
  if (operator === "/") return unlessZero(call, "DIVIDE_BY_ZERO", left, right, `${left} / ${right}`);
  if (operator === "div") return unlessZero(call, "DIVIDE_BY_ZERO", left, right, `CAST(${left} AS BIGINT) // ${right}`);
  if (operator !== "%") return `(${left} ${operator} ${right})`;
  // DuckDB overflows on the least integer modulo -1, where 1 leaves the same remainder.
  const mayOverflow = isIntegral(call.type) && (wholeConstant(call.args[1]) ?? -1n) === -1n;
  const divisor = mayOverflow ? `if(${right} = -1, ${call.literal(1, call.type)}, ${right})` : right;
  return unlessZero(call, "REMAINDER_BY_ZERO", left, right, `${left} % ${divisor}`);
}

function asConstant(value: Value | undefined, type: DataType, ...args: Typed[]): Typed | undefined {
  return value === undefined ? undefined : { ...constant(value, type), nullable: args.some((arg) => arg.nullable) };
}

function foldIntegers(operator: Operator, type: DataType, left: Typed, right: Typed): Typed | undefined {
  const [a, b] = [wholeConstant(left), wholeConstant(right)];
  if (a === undefined || b === undefined) return undefined;
  const results: Partial<Record<Operator, bigint>> = { "+": a + b, "-": a - b, "*": a * b };
  const result = results[operator];
  return result === undefined ? undefined : asConstant(foldInteger(result, type), type, left, right);
}

function operatorRow(operator: Operator, help: string): FunctionDefinition {
  return {
    name: operator,
    help,
    signature: ANY_TWO,
    redirect: (call, left, right) => temporalCall(call, operator, left, right),
    types: (left, right) => arithmeticTypes(operator, left, right),
    nullable: ["/", "%", "div"].includes(operator) || undefined,
    label: (name, left, right) => (name === "mod" ? `mod(${left}, ${right})` : `(${left} ${operator} ${right})`),
    rewrite: ({ type }, left, right) => foldIntegers(operator, type, left, right),
    sql: (call, left, right) => arithmeticSql(operator, call, left, right),
    needsCompute: (args) => {
      const decimals = decimalArguments(args);
      return decimals !== undefined && !fitsEngine(operator, ...decimals);
    },
    compute: (types) => computeDecimal(operator, types),
  };
}

export const arithmetic: readonly FunctionDefinition[] = [
  operatorRow("+", "The sum of two numbers or intervals, or a date or timestamp moved forward."),
  operatorRow("-", "The difference of two numbers, intervals, dates or timestamps, or a date or timestamp moved back."),
  operatorRow("*", "The product of two numbers, or an interval times a number."),
  operatorRow("/", "The quotient of two numbers, or an interval divided by a number."),
  { ...operatorRow("%", "The remainder, with the sign of the dividend."), aliases: ["mod"] },
  operatorRow("div", "The whole part of the quotient."),
];

function foldNegation(operand: Typed): Value | undefined {
  const whole = wholeConstant(operand);
  if (whole !== undefined) return foldInteger(-whole, operand.type);
  if (operand.kind !== "constant") return undefined;
  const { value } = operand;
  if (value instanceof Decimal) return new Decimal(-value.unscaled, value.scale);
  return typeof value === "number" ? -value : undefined;
}

const signed = {
  signature: ["(x: numeric) => same", "(x: yearMonth) => same", "(x: dayTime) => same", "(x: interval) => same"],
};

export const signs: readonly FunctionDefinition[] = [
  {
    ...signed,
    name: "negative",
    aliases: ["$minus"],
    help: "The number or interval with its sign changed.",
    label: (name, x) => (name === "negative" ? `negative(${x})` : `(- ${x})`),
    rewrite: ({ type }, x) => asConstant(foldNegation(x), type, x),
    sql: ({ type }, x) =>
      type.kind === "interval"
        ? `CASE WHEN ${x} IS NOT NULL THEN {f0: -(${x}).f0, f1: -(${x}).f1, f2: -(${x}).f2} END`
        : `(- ${x})`,
  },
  {
    ...signed,
    name: "positive",
    help: "The number or interval unchanged.",
    label: (_, x) => `(+ ${x})`,
    rewrite: (_, x) => x,
  },
];
