import { asDecimal, widerType } from "../../coercion.ts";
import type { SparkError } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import type { Typed } from "../../typed.ts";
import { type DataType, type DecimalType, decimalType, isIntegral } from "../../types.ts";
import { Decimal } from "../../values/index.ts";
import type { SqlCall } from "../definition.ts";
import { typeMismatch } from "../helpers.ts";

export const ANY_TWO = "(left: any, right: any) => any";

export function operandMismatch(operator: string, left: Typed, right: Typed): SparkError {
  const [a, b] = [left, right].map(({ type }) => `"${sqlTypeName(type)}"`);
  const label = `(${left.label} ${operator} ${right.label})`;
  return a === b
    ? typeMismatch("BINARY_OP_WRONG_TYPE", label, `\`${operator}\` does not take the type ${a}.`)
    : typeMismatch("BINARY_OP_DIFF_TYPES", label, `the operands have incompatible types (${a} and ${b}).`);
}

/** The type that both operands are cast to. Two nulls take `fallback`. */
export function operandType(
  operator: string,
  left: Typed,
  right: Typed,
  accepts: (type: DataType) => boolean,
  fallback: DataType,
): DataType {
  const wider = widerType(left.type, right.type);
  if (wider?.kind === "void") return fallback;
  if (!wider || !accepts(wider)) throw operandMismatch(operator, left, right);
  return wider;
}

/** The value of a constant of an integral type. */
export function wholeConstant(expr: Typed | undefined): bigint | undefined {
  if (expr?.kind !== "constant" || !isIntegral(expr.type)) return undefined;
  return typeof expr.value === "number" || typeof expr.value === "bigint" ? BigInt(expr.value) : undefined;
}

/** The decimal types of two exact operands, if either is a decimal. */
export function decimalOperands(left: Typed, right: Typed): [DecimalType, DecimalType] | undefined {
  if (left.type.kind !== "decimal" && right.type.kind !== "decimal") return undefined;
  const [a, b] = [decimalOf(left, right), decimalOf(right, left)];
  return a && b && [a, b];
}

/** An integer literal takes only the digits that it has. A folded constant is known by its longer name. */
function decimalOf(operand: Typed, other: Typed): DecimalType | undefined {
  const whole = wholeConstant(operand);
  const isLiteral = operand.kind === "constant" && !operand.isCast && operand.label === String(whole);
  if (whole !== undefined && isLiteral && operand.type.kind !== "tinyint") {
    return decimalType(new Decimal(whole, 0).precision, 0);
  }
  return asDecimal(operand.type.kind === "void" ? other.type : operand.type);
}

export const ZERO_DIVISOR = {
  DIVIDE_BY_ZERO: "Division by zero. Use `try_divide` to get NULL instead.",
  REMAINDER_BY_ZERO: "Remainder by zero. Use `try_mod` to get NULL instead.",
  INTERVAL_DIVIDED_BY_ZERO: "Division by zero. Use `try_divide` to get NULL instead.",
};

/** `result`, or the error for a zero divisor. A null dividend gives null all the same. */
export function unlessZero(
  call: SqlCall,
  errorClass: keyof typeof ZERO_DIVISOR,
  dividend: string,
  divisor: string,
  result: string,
): string {
  const given = call.args[1];
  const known = given?.kind === "constant" ? given.value : 0;
  if ((known instanceof Decimal ? known.toNumber() : known) !== 0) return `(${result})`;
  const failure = call.fail("SparkArithmeticException", errorClass, `'${ZERO_DIVISOR[errorClass]}'`);
  return `CASE WHEN ${divisor} = 0 AND ${dividend} IS NOT NULL THEN ${failure} ELSE ${result} END`;
}

/** The low `bits` bits of a wider integer, read as a signed number, as Java's narrowing gives. */
export function wrapSql(value: string, bits: number): string {
  const half = 2n ** BigInt(bits - 1);
  return `CAST(((${value}) + ${half} & ${2n * half - 1n}) - ${half} AS ${bits === 64 ? "BIGINT" : "INTEGER"})`;
}
