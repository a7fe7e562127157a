import { analysisError, type SparkError } from "../errors.ts";
import type { Typed } from "../typed.ts";
import { isIntegral } from "../types.ts";
import { Decimal } from "../values/index.ts";
import { references } from "../walk.ts";
import { constantArgument } from "./helpers.ts";

/** The number that an argument stands for, if it is a literal, perhaps cast. */
export function knownNumber(arg: Typed): number | undefined {
  if (arg.kind === "constant") {
    const { value } = arg;
    if (value instanceof Decimal) return value.toNumber();
    const number = ["number", "bigint", "string"].includes(typeof value) ? Number(value) : NaN;
    return Number.isNaN(number) ? undefined : number;
  }
  if (arg.kind !== "call" || arg.name !== "cast" || !arg.args[0]) return undefined;
  const inner = knownNumber(arg.args[0]);
  return inner !== undefined && isIntegral(arg.type) ? Math.trunc(inner) : inner;
}

/** The value of a numeric argument that must be a constant. */
export function numberArgument(functionName: string, arg: Typed): number | null {
  const number = knownNumber(arg);
  if (number !== undefined) return number;
  if (constantArgument(functionName, arg) === null) return null;
  throw analysisError("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", `\`${functionName}\` needs a number: "${arg.label}".`);
}

/** Refuses an argument that reads a column. */
export function requireFoldable(functionName: string, arg: Typed): void {
  if (references(arg).length > 0) constantArgument(functionName, arg);
}

export function outOfRange(functionName: string, parameter: string, range: string, value: number | null): SparkError {
  return analysisError(
    "DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE",
    `The ${parameter} of \`${functionName}\` must be between ${range} (current value = ${value}).`,
  );
}

/** The value of an argument that must be a constant from `least` to `most`. */
export function countArgument(
  functionName: string,
  parameter: string,
  arg: Typed,
  least = 1,
  most = 2 ** 31 - 1,
): number {
  const count = numberArgument(functionName, arg);
  if (count === null || count < least || count > most)
    throw outOfRange(functionName, parameter, `[${least}, ${most}]`, count);
  return count;
}
