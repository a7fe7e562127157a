import { unsupported } from "../../errors.ts";
import type { Typed } from "../../typed.ts";
import { isIntegral } from "../../types.ts";
import { Decimal } from "../../values/index.ts";

const ARITHMETIC = new Map<string, (a: bigint, b: bigint) => bigint | undefined>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["div", (a, b) => (b === 0n ? undefined : a / b)],
  ["negative", (a) => -a],
  ["cast", (a) => a],
]);

/** The value of an expression that a plan needs before anything runs. `subject` starts the refusal. */
export function wholeNumber(expr: Typed, subject: string): bigint {
  if (expr.kind === "constant") {
    const { value } = expr;
    const text = typeof value === "object" && !(value instanceof Decimal) ? "" : value.toString();
    if (/^[+-]?\d+$/.test(text)) return BigInt(text);
  } else if (expr.kind === "call" && isIntegral(expr.type)) {
    const operation = ARITHMETIC.get(expr.name);
    const [a = 0n, b = 0n] = operation ? expr.args.map((arg) => wholeNumber(arg, subject)) : [];
    const result = operation?.(a, b);
    if (result !== undefined) return result;
  }
  throw unsupported(`${subject} such as ${expr.label}`, "Use whole numbers, with +, -, * and DIV at most.");
}
