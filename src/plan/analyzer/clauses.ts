import { analysisError } from "../errors.ts";
import type { CallExpr } from "../expr.ts";
import type { FunctionDefinition } from "../functions/definition.ts";

function unsupportedClause(call: CallExpr, { kind, clauses = [] }: FunctionDefinition): string | undefined {
  if (call.distinct && kind !== "aggregate") return "DISTINCT";
  if (call.filter && kind !== "aggregate") return "FILTER CLAUSE";
  if (call.ignoreNulls && !clauses.includes("ignoreNulls")) return "IGNORE NULLS";
  return call.withinGroup && !clauses.includes("withinGroup") ? "WITHIN GROUP (ORDER BY ...)" : undefined;
}

/** Checks that a function takes the clauses that its call has, such as DISTINCT and OVER. */
export function checkClauses(call: CallExpr, definition: FunctionDefinition): void {
  const { name, window, distinct } = call;
  if (window && !definition.kind) {
    throw analysisError("UNSUPPORTED_EXPR_FOR_WINDOW", `Expression "${name}" not supported within a window function.`);
  }
  if (!window && definition.kind === "window") {
    throw analysisError("WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE", `Window function "${name}" requires an OVER clause.`);
  }
  const clause = unsupportedClause(call, definition);
  if (clause) {
    const message = `The function \`${name}\` does not support ${clause}.`;
    throw analysisError("INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX", message);
  }
  if (window && distinct) {
    const message = `Distinct window functions are not supported: "${name}". Try size(collect_set(…)) over the window.`;
    throw analysisError("DISTINCT_WINDOW_FUNCTION_UNSUPPORTED", message);
  }
}
