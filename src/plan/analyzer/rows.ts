import { narrow, planOf } from "../build.ts";
import { castTo } from "../coercion.ts";
import { analysisError } from "../errors.ts";
import type { Expr } from "../expr.ts";
import type { Plan } from "../plan.ts";
import { sqlTypeName } from "../type-names.ts";
import type { Order, Typed } from "../typed.ts";
import { BOOLEAN } from "../types.ts";
import { contains } from "../walk.ts";
import { resolve, resolveAll, resolveOrder } from "./expression.ts";
import { deepScope, reach } from "./reach.ts";
import { type Context, scopeOf } from "./scope.ts";
import { extractWindows, isWindow } from "./window.ts";

/** Refuses what can only stand in a select list. `place` completes "cannot be used in". */
export function checkScalar(expr: Typed, errorClass: string, place: string): Typed {
  if (!contains(expr, ({ kind }) => kind === "aggregate" || kind === "generator")) return expr;
  const message = `An aggregate, window or generator function cannot be used in ${place}, but got "${expr.label}".`;
  throw analysisError(errorClass, message, expr.origin);
}

export function asCondition(expr: Typed): Typed {
  if (expr.type.kind === "boolean" || expr.type.kind === "void") return castTo(expr, BOOLEAN);
  const message = `Cannot resolve "${expr.label}" due to data type mismatch: a condition must be "BOOLEAN", but is "${sqlTypeName(expr.type)}".`;
  throw analysisError("DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN", message, expr.origin);
}

export function filter(plan: Plan, written: Expr, context: Context): Plan {
  const resolved = asCondition(resolve(written, deepScope(plan, context)));
  const [child, [condition = resolved]] = reach(plan, [resolved]);
  if (contains(condition, isWindow)) {
    const message = "It is not allowed to use window functions inside WHERE clause. Add it as a column first.";
    throw analysisError("WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE", message, written.origin);
  }
  checkScalar(condition, "INVALID_WHERE_CONDITION", "a filter");
  return narrow(planOf({ kind: "filter", child, condition }), plan.output);
}

export function sort(plan: Plan, written: readonly Expr[], context: Context, withinPartitions = false): Plan {
  const scope = deepScope(plan, context);
  return sortBy(
    plan,
    written.map((order) => resolveOrder(order, scope)),
    withinPartitions,
  );
}

export function sortBy(plan: Plan, resolved: readonly Order[], withinPartitions = false): Plan {
  if (resolved.length === 0) return plan;
  const [child, keys] = extractWindows(
    ...reach(
      plan,
      resolved.map(({ key }) => key),
    ),
  );
  const orders = resolved.map((order, i) => ({
    ...order,
    key: checkScalar(keys[i] ?? order.key, "UNSUPPORTED_EXPR_FOR_OPERATOR", "this ordering"),
  }));
  return narrow(planOf({ kind: "sort", child, orders, withinPartitions }), plan.output);
}

export function limit(child: Plan, count: number, offset = 0): Plan {
  if (count < 0 || offset < 0) {
    const message = `The limit must be equal to or greater than 0, but got ${Math.min(count, offset)}.`;
    throw analysisError("INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE", message);
  }
  return planOf({ kind: "limit", child, count, offset });
}

export function coalesce(child: Plan, count: number): Plan {
  return planOf({ kind: "repartition", child, count, shuffle: false, keys: [] });
}

export function repartition(child: Plan, count: number, written: readonly Expr[], context: Context): Plan {
  const keys = resolveAll(written, scopeOf(child, context));
  for (const key of keys) checkScalar(key, "UNSUPPORTED_EXPR_FOR_OPERATOR", "repartition()");
  return planOf({ kind: "repartition", child, count, shuffle: true, keys });
}
