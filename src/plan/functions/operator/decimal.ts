import { SparkError } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import { type DataType, type DecimalType, decimalType, MAX_PRECISION } from "../../types.ts";
import { Decimal, narrowLong, type Value } from "../../values/index.ts";
import type { SqlCall, Typing } from "../definition.ts";
import { unlessZero, wrapSql, ZERO_DIVISOR } from "./operands.ts";

export type Operator = "+" | "-" | "*" | "/" | "%" | "div";

/** The scale that Spark keeps, at the least, when it gives up fractional digits to stay within 38. */
const MIN_ADJUSTED_SCALE = 6;

function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

/** The narrowest type that holds both operands. It may have more than 38 digits. */
function aligned(a: DecimalType, b: DecimalType): DecimalType {
  const scale = Math.max(a.scale, b.scale);
  return decimalType(Math.max(wholeDigits(a), wholeDigits(b)) + scale, scale);
}

function unboundedType(operator: Operator, a: DecimalType, b: DecimalType): DecimalType {
  const { precision, scale } = aligned(a, b);
  if (operator === "*") return decimalType(a.precision + b.precision + 1, a.scale + b.scale);
  if (operator === "%") return decimalType(Math.min(wholeDigits(a), wholeDigits(b)) + scale, scale);
  if (operator !== "/") return decimalType(precision + 1, scale);
  const quotientScale = Math.max(MIN_ADJUSTED_SCALE, a.scale + b.precision + 1);
  return decimalType(wholeDigits(a) + b.scale + quotientScale, quotientScale);
}

export function decimalResult(operator: Operator, a: DecimalType, b: DecimalType): DecimalType {
  const type = unboundedType(operator, a, b);
  if (type.precision <= MAX_PRECISION) return type;
  const scale = Math.max(MAX_PRECISION - wholeDigits(type), Math.min(type.scale, MIN_ADJUSTED_SCALE));
  return decimalType(MAX_PRECISION, scale);
}

/** Whether the exact result can be reached within the engine's 128 bits. */
export function fitsEngine(operator: Operator, a: DecimalType, b: DecimalType): boolean {
  if (operator === "%" || operator === "div") return aligned(a, b).precision <= MAX_PRECISION;
  const type = unboundedType(operator, a, b);
  return operator === "/" ? type.precision <= MAX_PRECISION : type.scale === decimalResult(operator, a, b).scale;
}

/** A decimal times 10^`power`, as a HUGEINT. `power` is at least its scale. */
export function scaledSql(value: string, { precision, scale }: DecimalType, power: number): string {
  // The narrower the multiplication, the faster: DuckDB uses 64 bits up to 18 digits.
  const width = precision + scale + 1;
  const factor = `${10n ** BigInt(scale)}::DECIMAL(${width <= 18 ? scale + 1 : MAX_PRECISION},0)`;
  const unscaled = width <= MAX_PRECISION ? `${value} * ${factor}` : `replace(CAST(${value} AS VARCHAR), '.', '')`;
  return `(CAST(${unscaled} AS HUGEINT) * ${10n ** BigInt(power - scale)}::HUGEINT)`;
}

/** The quotient of two integers, with halves rounded away from zero. */
export function roundedQuotientSql(dividend: string, divisor: string): string {
  return `((${dividend} + sign(${dividend}) * (abs(${divisor}) // 2)) // ${divisor})`;
}

export function decimalSql(
  operator: Operator,
  call: SqlCall,
  a: DecimalType,
  b: DecimalType,
  left: string,
  right: string,
): string {
  const cast = (value: string, type: DataType = call.type): string => `CAST(${value} AS ${call.storage(type)})`;
  const { precision, scale } = decimalResult(operator, a, b);
  const common = aligned(a, b);
  switch (operator) {
    case "*":
      return cast(`${cast(left, decimalType(precision, a.scale))} * ${right}`);
    case "%":
      return unlessZero(call, "REMAINDER_BY_ZERO", left, right, cast(`${cast(left, common)} % ${cast(right, common)}`));
    case "div": {
      const quotient = `${scaledSql(left, a, common.scale)} // ${scaledSql(right, b, common.scale)}`;
      return unlessZero(call, "DIVIDE_BY_ZERO", left, right, wrapSql(quotient, 64));
    }
    case "/": {
      const unscaled = roundedQuotientSql(scaledSql(left, a, scale + b.scale), scaledSql(right, b, b.scale));
      const step = call.literal(new Decimal(1n, scale), decimalType(MAX_PRECISION, scale));
      return unlessZero(call, "DIVIDE_BY_ZERO", left, right, cast(`CAST(${unscaled} AS DECIMAL(38,0)) * ${step}`));
    }
    default:
      return cast(`${cast(left)} ${operator} ${cast(right)}`);
  }
}

function arithmeticError(errorClass: string, message: string): SparkError {
  return new SparkError("SparkArithmeticException", `[${errorClass}] ${message}`);
}

function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  return (dividend + (dividend < 0n === divisor < 0n ? divisor : -divisor) / 2n) / divisor;
}

/** The same arithmetic at any width, for what `fitsEngine` turns down. */
export function computeDecimal(operator: Operator, { result }: Typing): (a: Decimal, b: Decimal) => Value {
  return (a, b) => {
    if (b.unscaled === 0n && ["/", "%", "div"].includes(operator)) {
      const errorClass = operator === "%" ? "REMAINDER_BY_ZERO" : "DIVIDE_BY_ZERO";
      throw arithmeticError(errorClass, ZERO_DIVISOR[errorClass]);
    }
    const [numerator, denominator] = exactFraction(operator, a, b);
    if (result.kind !== "decimal") return narrowLong(BigInt.asIntN(64, numerator / denominator));
    const rounded = new Decimal(roundedQuotient(numerator * 10n ** BigInt(result.scale), denominator), result.scale);
    if (rounded.precision <= result.precision) return rounded;
    const message = `${rounded.toString()} cannot be represented as ${sqlTypeName(result)}.`;
    throw arithmeticError("NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION", message);
  };
}

function exactFraction(operator: Operator, a: Decimal, b: Decimal): [numerator: bigint, denominator: bigint] {
  const [x, y] = [a.unscaled * 10n ** BigInt(b.scale), b.unscaled * 10n ** BigInt(a.scale)];
  const unit = 10n ** BigInt(a.scale + b.scale);
  switch (operator) {
    case "+":
      return [x + y, unit];
    case "-":
      return [x - y, unit];
    case "*":
      return [a.unscaled * b.unscaled, unit];
    case "%":
      return [x % y, unit];
    default:
      return [x, y];
  }
}
