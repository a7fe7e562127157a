import type { Typed } from "../../typed.ts";
import { isFloating, isIntegral } from "../../types.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { nullOnError } from "../helpers.ts";
import { ANY_TWO } from "./operands.ts";

function tolerantSql({ name, sql }: FunctionDefinition, call: SqlCall, left: string, right: string): string {
  if (typeof sql !== "function") throw new Error(`The operator ${name} has no lowering to make tolerant.`);
  // TRY is slow on each row that fails, so integers are widened instead.
  if (isIntegral(call.type) && ["+", "-", "*"].includes(name)) {
    return `TRY_CAST(CAST(${left} AS HUGEINT) ${name} ${right} AS ${call.storage(call.type)})`;
  }
  const quiet = { ...call, fail: () => "NULL", mayOverflow: () => undefined };
  if (isFloating(call.type) || name === "%") return sql(quiet, left, right);
  // The operands are computed outside TRY, so that their own errors are still raised.
  return call.bind(left, (a) => call.bind(right, (b) => `TRY(${sql(quiet, a, b)})`));
}

/** The twin of a binary row that gives null in place of an error. */
export function tolerantRow(row: FunctionDefinition): FunctionDefinition {
  const { compute } = row;
  return {
    ...row,
    name: `$try${row.name}`,
    aliases: [],
    sql: (call, left, right) => tolerantSql(row, call, left, right),
    compute: compute && ((types) => nullOnError(compute(types))),
  };
}

/** The analyzed operator with everything that it added above `operands` made tolerant, implicit casts included. */
function tolerate(expr: Typed, operands: readonly Typed[]): Typed {
  if (expr.kind !== "call" || operands.includes(expr)) return expr;
  const name = expr.name === "cast" ? "try_cast" : `$try${expr.name}`;
  return { ...expr, name, args: expr.args.map((arg) => tolerate(arg, operands)) };
}

function tryFunction(name: string, operator: string, help: string): FunctionDefinition {
  return {
    name,
    help,
    signature: ANY_TWO,
    nullable: true,
    rewrite: ({ call }, ...operands) => tolerate(call(operator, ...operands), operands),
  };
}

export const tryFunctions: readonly FunctionDefinition[] = [
  tryFunction("try_add", "+", "The sum, or null on overflow."),
  tryFunction("try_subtract", "-", "The difference, or null on overflow."),
  tryFunction("try_multiply", "*", "The product, or null on overflow."),
  tryFunction("try_divide", "/", "The quotient, or null if the divisor is zero."),
  tryFunction("try_mod", "%", "The remainder, or null if the divisor is zero."),
];
