import { sqlTypeName } from "../../type-names.ts";
import type { DataType } from "../../types.ts";
import type { SqlCall } from "../definition.ts";
import { sqlString } from "../helpers.ts";
import { textSql } from "./to-text.ts";

/** One cast to be written as SQL. `value` may be repeated. */
export interface Conversion {
  readonly call: SqlCall;
  readonly value: string;
  readonly from: DataType;
  readonly to: DataType;
  /** Whether a value that cannot be cast gives null, not an error. */
  readonly orNull: boolean;
}

const ADVICE = "Use `try_cast` to get NULL instead.";

/** `attempt` gives null for a value that cannot be cast; this raises `failure` for it. */
export function checked({ value, orNull }: Conversion, attempt: string, failure: () => string): string {
  return orNull ? attempt : `coalesce(${attempt}, CASE WHEN ${value} IS NOT NULL THEN ${failure()} END)`;
}

function cannotCast({ call, value, from, to }: Conversion, reason: string): string {
  const text = from.kind === "string" ? `'''', ${value}, ''''` : textSql(call, value, from);
  const rest = ` of the type "${sqlTypeName(from)}" cannot be cast to "${sqlTypeName(to)}" ${reason}. ${ADVICE}`;
  return `concat('The value ', ${text}, ${sqlString(rest)})`;
}

export function malformed(conversion: Conversion, exception: string): string {
  return conversion.call.fail(exception, "CAST_INVALID_INPUT", cannotCast(conversion, "because it is malformed"));
}

export function overflow(conversion: Conversion): string {
  return conversion.call.fail(
    "SparkArithmeticException",
    "CAST_OVERFLOW",
    cannotCast(conversion, "due to an overflow"),
  );
}

export function outOfRange({ call, value, to }: Conversion): string {
  const message = `concat(${value}, ${sqlString(` cannot be represented as ${sqlTypeName(to)}. ${ADVICE}`)})`;
  return call.fail("SparkArithmeticException", "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION", message);
}
