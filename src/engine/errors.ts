import { type Origin, SparkError } from "../plan/index.ts";

/** SQL that raises a Spark error. `origin` is a position in the action's list of places. */
export function raiseSql(exception: string, errorClass: string, message: string, origin?: number): string {
  return `error(concat('${exception}@${origin ?? ""} ${errorClass && `[${errorClass}] `}', ${message}))`;
}

const RAISED = /Invalid Input Error: (\w+)@(\d*) ([^]*)$/;

/** DuckDB's own errors that have a counterpart in Spark. */
const COUNTERPARTS: readonly (readonly [RegExp, exception: string, message: string])[] = [
  [/Overflow (in|on)/, "SparkArithmeticException", "[ARITHMETIC_OVERFLOW] Arithmetic overflow."],
  [
    /can't be cast because the value is out of range/,
    "SparkArithmeticException",
    "[CAST_OVERFLOW] The value is out of range for the type.",
  ],
];

/** The error that the user sees for one that DuckDB raised. */
export function explainFailure(error: unknown, origins: readonly Origin[]): unknown {
  if (!(error instanceof Error) || error instanceof SparkError) return error;
  // DuckDB quotes the generated SQL from this line on, which means nothing to the user.
  const message = error.message.replace(/\s*\nLINE \d+:[^]*$/, "");
  const [, exception, origin, text] = RAISED.exec(message) ?? [];
  if (exception && text) return new SparkError(exception, text, origin ? origins[Number(origin)] : undefined);
  const [, kind, detail] = /^([A-Z][\w ]+) Error: ([^]*)$/.exec(message) ?? [];
  if (!kind || !detail) return error;
  const counterpart = COUNTERPARTS.find(([pattern]) => pattern.test(detail));
  if (counterpart) return new SparkError(counterpart[1], `${counterpart[2]} ${detail}`);
  return new SparkError("SparkException", `[INTERNAL_ERROR] The engine could not run this query: ${detail}`);
}
