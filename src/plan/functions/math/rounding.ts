import { asDecimal } from "../../coercion.ts";
import { unsupported } from "../../errors.ts";
import { constant, type Typed } from "../../typed.ts";
import {
  BIGINT,
  type DataType,
  type DecimalType,
  decimalType,
  DOUBLE,
  isFloating,
  isIntegral,
  MAX_PRECISION,
} from "../../types.ts";
import { Decimal } from "../../values/index.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { numberArgument } from "../known.ts";
import { double } from "./exponential.ts";

type Mode = "round" | "bround" | "ceil" | "floor";

/** Up to here a power of ten is an exact double, and the digits of a rounded double fit a decimal. */
const MAX_SQL_SCALE = 18;

function scaleOf(mode: Mode, scale: Typed | undefined): number {
  return Math.trunc((scale && numberArgument(mode, scale)) ?? 0);
}

function roundedType({ precision, scale }: DecimalType, target: number): DecimalType {
  const kept = Math.max(0, Math.min(scale, target));
  return decimalType(Math.min(MAX_PRECISION, Math.max(precision - scale + 1, 1 - target) + kept), kept);
}

/** Rounds a decimal or an integer exactly. The result has the same scale, and room for a carry. */
function exactSql(call: SqlCall, mode: Mode, value: string, type: DecimalType, target: number): string {
  const dropped = type.scale - target;
  if (dropped <= 0) return value;
  if (dropped >= MAX_PRECISION) throw unsupported(`Rounding away ${dropped} digits with ${mode}`);
  const wide = decimalType(Math.min(MAX_PRECISION, Math.max(type.precision, dropped) + 2), type.scale);
  const tenths = (count: bigint): string =>
    call.literal(new Decimal(count * 10n ** BigInt(dropped - 1), type.scale), wide);
  const x = `CAST(${value} AS ${call.storage(wide)})`;
  if (mode === "round" && target >= 0) return `round(${x}, ${target})`;
  const rest = `(${x} % ${tenths(10n)})`;
  const movesOut = {
    round: `abs(${rest}) >= ${tenths(5n)}`,
    bround: `abs(${rest}) >= ${tenths(5n)} AND abs(${x} % ${tenths(20n)}) <> ${tenths(5n)}`,
    ceil: `${rest} > 0`,
    floor: `${rest} < 0`,
  }[mode];
  const step = `CASE WHEN ${x} < 0 THEN ${tenths(-10n)} ELSE ${tenths(10n)} END`;
  return `(${x} - ${rest} + CASE WHEN ${movesOut} THEN ${step} ELSE ${tenths(0n)} END)`;
}

/**
 * Java rounds the digits that a double prints as, so 2.675 goes up although the double is a little less.
 * Up to 15 digits, those digits pass the midpoint exactly when the double passes the double nearest the midpoint.
 */
function floatingSql(call: SqlCall, mode: Mode, value: string, target: number): string {
  const x = `CAST(${value} AS DOUBLE)`;
  const factor = double(Number(`1e${Math.abs(target)}`));
  const [up, down] = target < 0 ? ["/", "*"] : ["*", "/"];
  const units = `floor(abs(${x}) ${up} ${factor})`;
  const midpoint = `(${units} + ${double(0.5)}) ${down} ${factor}`;
  const passes = `abs(${x}) >= ${midpoint}${mode === "bround" ? ` AND (abs(${x}) > ${midpoint} OR ${units} % 2 = 1)` : ""}`;
  const short = `sign(${x}) * (${units} + (${passes})::INTEGER) ${down} ${factor} + ${double(0)}`;
  const digits = decimalType(MAX_PRECISION, Math.max(0, target + 4));
  const long = call.bind(`CAST(CAST(${x} AS VARCHAR) AS ${call.storage(digits)})`, (exact) =>
    exactSql(call, mode, exact, digits, target),
  );
  return `CASE WHEN ${units} < 1e14 THEN ${short} WHEN ${units} < 1e17 THEN CAST(CAST(${long} AS VARCHAR) AS DOUBLE) ELSE ${x} END`;
}

function roundDigits(mode: Mode, x: number, target: number): number {
  const decimal = Decimal.tryParse(String(Math.abs(x)));
  if (!decimal || decimal.scale <= target) return x;
  const unit = 10n ** BigInt(Math.min(decimal.scale - target, 1000));
  const [units, twiceRest] = [decimal.unscaled / unit, (decimal.unscaled % unit) * 2n];
  const movesOut = twiceRest > unit || (twiceRest === unit && (mode === "round" || units % 2n === 1n));
  return Math.sign(x) * Number(`${movesOut ? units + 1n : units}e${-target}`) + 0;
}

function roundSql(mode: Mode, call: SqlCall, x: string): string {
  const [given, scale] = call.args;
  const [exact, target] = [given && asDecimal(given.type), scaleOf(mode, scale)];
  const storage = call.storage(call.type);
  if (!exact) return `CAST(${floatingSql(call, mode, x, target)} AS ${storage})`;
  const rounded = exactSql(call, mode, x, exact, target);
  if (!isIntegral(call.type) || rounded === x) return `CAST(${rounded} AS ${storage})`;
  const overflow = call.fail("SparkArithmeticException", "ARITHMETIC_OVERFLOW", `'Overflow in ${mode}.'`);
  return `CASE WHEN ${x} IS NOT NULL THEN coalesce(TRY_CAST(${rounded} AS ${storage}), ${overflow}) END`;
}

function nearest(mode: Mode, help: string): FunctionDefinition {
  return {
    name: mode,
    help,
    signature: "(x: numeric, scale?: int) => same",
    nullable: true,
    label: (name, x, scale = "0") => `${name}(${x}, ${scale})`,
    types: ({ type }, scale?: Typed) =>
      type.kind === "decimal" ? { result: roundedType(type, scaleOf(mode, scale)) } : {},
    rewrite: (build, _x, scale?: Typed) =>
      scale && numberArgument(mode, scale) === null ? constant(null, build.type) : undefined,
    sql: (call, x) => roundSql(mode, call, x),
    needsCompute: ([, scale], type) => isFloating(type) && Math.abs(scaleOf(mode, scale)) > MAX_SQL_SCALE,
    compute: () => (x: number, scale: number) => roundDigits(mode, x, scale),
  };
}

function directedTypes(mode: Mode, type: DataType, scale: Typed | undefined): Partial<Typing> {
  if (scale) {
    const exact = asDecimal(type) ?? (type.kind === "float" ? decimalType(14, 7) : decimalType(30, 15));
    return { params: [exact], result: roundedType(exact, scaleOf(mode, scale)) };
  }
  if (type.kind === "decimal") return { result: type.scale === 0 ? type : roundedType(type, 0) };
  return { params: [isIntegral(type) ? BIGINT : DOUBLE], result: BIGINT };
}

/** Java's conversion of a double to a long, which never fails. */
function saturated(x: string): string {
  const limit = `CASE WHEN isnan(${x}) THEN 0 WHEN ${x} > 0 THEN ${2n ** 63n - 1n} WHEN ${x} < 0 THEN '${-(2n ** 63n)}'::BIGINT END`;
  return `coalesce(TRY_CAST(${x} AS BIGINT), ${limit})`;
}

function directed(mode: "ceil" | "floor", help: string, aliases?: string[]): FunctionDefinition {
  return {
    name: mode,
    aliases,
    help,
    signature: "(x: numeric, scale?: int) => bigint",
    nullable: true,
    label: (name, ...args) => `${name === mode && args.length === 1 ? name.toUpperCase() : name}(${args.join(", ")})`,
    types: ({ type }, scale?: Typed) => directedTypes(mode, type, scale),
    sql: (call, x) => (call.args[0]?.type.kind === "double" ? saturated(`${mode}(${x})`) : roundSql(mode, call, x)),
  };
}

export const roundingFunctions: readonly FunctionDefinition[] = [
  nearest("round", "The number rounded to `scale` decimal places, halves away from zero."),
  nearest("bround", "The number rounded to `scale` decimal places, halves to the even neighbour."),
  directed("ceil", "The number rounded up, to a whole number or to `scale` decimal places.", ["ceiling"]),
  directed("floor", "The number rounded down, to a whole number or to `scale` decimal places."),
  {
    name: "rint",
    help: "The nearest whole number as a double, halves to the even neighbour.",
    signature: "(x: double) => double",
    nullable: true,
    sql: "CASE WHEN abs($0 - trunc($0)) = 0.5 THEN 2 * round($0 / 2) ELSE round($0) END",
  },
];
