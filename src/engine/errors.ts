import { type Origin, SparkError, unsupported } from "../plan/index.ts";

/** A call that can fail, and where the user wrote it. With `operator`, DuckDB raises the error, not our SQL. */
export interface Place {
  readonly origin?: Origin;
  readonly operator?: string;
}

/** SQL that raises a Spark error. `place` is a position in the action's list of places. */
export function raiseSql(exception: string, errorClass: string, message: string, place?: number): string {
  return `error(concat('${exception}@${place ?? ""} [${errorClass}] ', ${message}))`;
}

const RAISED = /Invalid Input Error: (\w+)@(\d*) (\[[^]*)$/;
const OVERFLOW = /^Overflow in \w+ of (?:(\w+)(?:\(\d+\))? \()?(-?\d+ ([-+*/]) -?\d+)/;
const TOLERANT_FUNCTIONS: Readonly<Record<string, string>> = {
  "+": "try_add",
  "-": "try_subtract",
  "*": "try_multiply",
};
const DECIMAL_OVERFLOW = "[NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION] The result does not fit its decimal type.";

/** DuckDB's own errors that have a counterpart in Spark. */
const COUNTERPARTS: readonly (readonly [RegExp, exception: string, message: string])[] = [
  [/Overflow (in|on)/, "SparkArithmeticException", "[ARITHMETIC_OVERFLOW] Arithmetic overflow."],
  [/(cast value .* to|to type) DECIMAL/, "SparkArithmeticException", DECIMAL_OVERFLOW],
  [/value is out of range/, "SparkArithmeticException", "[CAST_OVERFLOW] A value is out of range for its type."],
  [
    /(date|timestamp).* (out of|not in) .*range/i,
    "SparkArithmeticException",
    "[DATETIME_OVERFLOW] The date or timestamp is out of range.",
  ],
  [/Map keys must be unique/, "SparkRuntimeException", "[DUPLICATED_MAP_KEY] A map has the same key twice."],
  [/Map keys can not be NULL/, "SparkRuntimeException", "[NULL_MAP_KEY] Cannot use null as map key."],
];

/** The error that the user sees for one that DuckDB raised. */
export function explainFailure(error: unknown, places: readonly Place[]): unknown {
  if (!(error instanceof Error) || error instanceof SparkError) return error;
  // DuckDB quotes the generated SQL from this line on, which means nothing to the user.
  const message = error.message.replace(/\s*\nLINE \d+:[^]*$/, "");
  const [, exception, place, text] = RAISED.exec(message) ?? [];
  if (exception && text) return new SparkError(exception, text, place ? places[Number(place)]?.origin : undefined);
  const [, kind, detail] = /^([A-Z][\w ]+) Error: (.*)/.exec(message) ?? [];
  if (!kind || !detail) return error;
  if (detail.includes("invalid UTF8")) return unsupported("A string that is not valid UTF-8", "Keep it as binary.");
  const counterpart = COUNTERPARTS.find(([pattern]) => pattern.test(detail));
  return (
    overflowError(detail, places) ??
    (counterpart
      ? new SparkError(counterpart[1], counterpart[2])
      : new SparkError("SparkException", `[INTERNAL_ERROR] The engine could not run this query: ${detail}`))
  );
}

function overflowError(detail: string, places: readonly Place[]): SparkError | undefined {
  const [, type, operation, operator] = OVERFLOW.exec(detail) ?? [];
  if (!operator) return undefined;
  const errorClass = type === "INT8" || type === "INT16" ? "BINARY_ARITHMETIC_OVERFLOW" : "ARITHMETIC_OVERFLOW";
  const problem = type === "DECIMAL" ? DECIMAL_OVERFLOW : `[${errorClass}] ${operation} caused overflow.`;
  const tolerant = TOLERANT_FUNCTIONS[operator];
  const message = tolerant ? `${problem} Use \`${tolerant}\` to get NULL instead.` : problem;
  return new SparkError("SparkArithmeticException", message, onlyOrigin(operator === "/" ? "div" : operator, places));
}

/** DuckDB does not say which of several additions overflowed, so only a lone one is pointed at. */
function onlyOrigin(operator: string, places: readonly Place[]): Origin | undefined {
  const [first, ...others] = new Set(places.filter((place) => place.operator === operator).map(({ origin }) => origin));
  return others.length === 0 ? first : undefined;
}
