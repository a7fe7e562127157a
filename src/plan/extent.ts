import { type SparkError, unsupported } from "./errors.ts";

const MAX_EXPRESSION_DEPTH = 1200;
/** A Column that is combined with itself in a loop doubles each time. */
const MAX_EXPRESSION_SIZE = 200_000;

const ADVICE = "Compute it in steps with withColumn().";

const current = { depth: 0, size: 0 };

/** Runs the analysis of one node of an expression, unless the whole is past the limits. */
export function withinLimits<T>(analyze: () => T): T {
  if (current.depth === 0) current.size = 0;
  if (current.depth >= MAX_EXPRESSION_DEPTH) {
    throw unsupported(`An expression more than ${MAX_EXPRESSION_DEPTH} levels deep`, ADVICE);
  }
  if (++current.size > MAX_EXPRESSION_SIZE) {
    throw unsupported(`An expression of more than ${MAX_EXPRESSION_SIZE} parts`, ADVICE);
  }
  current.depth++;
  try {
    return analyze();
  } catch (error) {
    throw (current.depth === 1 && depthRefusal(error)) || error;
  } finally {
    current.depth--;
  }
}

/** A browser's stack, or DuckDB's own limit on nesting, may give out before ours. This is the refusal for that. */
export function depthRefusal(error: unknown): SparkError | undefined {
  const isOverflow =
    error instanceof Error &&
    error.name !== "SparkException" &&
    /^Maximum call stack size|^too much recursion|Max expression depth limit of \d+ exceeded/.test(error.message);
  return isOverflow ? unsupported("A query that is nested this deeply", ADVICE) : undefined;
}
