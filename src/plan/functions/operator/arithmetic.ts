import { widerType } from "../../coercion.ts";
import { unsupported } from "../../errors.ts";
import type { Typed } from "../../typed.ts";
import { DOUBLE, isNumeric } from "../../types.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { infixLabel } from "../helpers.ts";

function numericTypes(left: Typed, right: Typed): Typing {
  const wider = widerType(left.type, right.type);
  const result = wider && isNumeric(wider) ? wider : DOUBLE;
  if (result.kind === "decimal") throw unsupported("Decimal arithmetic");
  return { params: [result, result], result };
}

function unlessZero(call: SqlCall, errorClass: string, divisor: string, quotient: string, dividend: string): string {
  const failure = call.fail("SparkArithmeticException", errorClass, "'Division by zero.'");
  return `CASE WHEN ${divisor} = 0 AND ${dividend} IS NOT NULL THEN ${failure} ELSE ${quotient} END`;
}

const binary = { signature: "(left: numeric, right: numeric) => same", types: numericTypes, label: infixLabel };

export const arithmetic: readonly FunctionDefinition[] = [
  { ...binary, name: "+", help: "The sum.", sql: "($0 + $1)" },
  { ...binary, name: "-", help: "The difference.", sql: "($0 - $1)" },
  { ...binary, name: "*", help: "The product.", sql: "($0 * $1)" },
  {
    name: "/",
    help: "The quotient.",
    signature: "(left: double, right: double) => double",
    nullable: true,
    label: infixLabel,
    sql: (call, left, right) => unlessZero(call, "DIVIDE_BY_ZERO", right, `${left} / ${right}`, left),
  },
  {
    ...binary,
    name: "%",
    help: "The remainder, with the sign of the dividend.",
    nullable: true,
    sql: (call, left, right) => unlessZero(call, "REMAINDER_BY_ZERO", right, `${left} % ${right}`, left),
  },
  {
    name: "negative",
    help: "The number with its sign changed.",
    signature: "(x: numeric) => same",
    label: (_, x) => `(- ${x})`,
    sql: "(- $0)",
  },
];
