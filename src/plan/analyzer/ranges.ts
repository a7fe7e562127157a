import { computed, extend, narrow, planOf } from "../build.ts";
import { illegalArgument } from "../errors.ts";
import type { Expr } from "../expr.ts";
import { applyFunction } from "../functions/apply.ts";
import type { Plan } from "../plan.ts";
import { constant } from "../typed.ts";
import { BIGINT } from "../types.ts";
import { resolveOrder } from "./expression.ts";
import { checkScalar } from "./rows.ts";
import { type Context, scopeOf } from "./scope.ts";
import { extractWindows } from "./window.ts";

/** Cuts the rows into `count` even ranges of an ordering. Rows that tie stay together. */
export function repartitionByRange(plan: Plan, count: number, written: readonly Expr[], context: Context): Plan {
  if (written.length === 0) throw illegalArgument("At least one partition-by expression must be specified.");
  const orderBy = written.map((order) => resolveOrder(order, scopeOf(plan, context)));
  for (const { key } of orderBy) checkScalar(key, "UNSUPPORTED_EXPR_FOR_OPERATOR", "repartitionByRange()");
  const one = constant(1, BIGINT);
  const rank = applyFunction("rank", [], { window: { partitionBy: [], orderBy } });
  const total = applyFunction("count", [one], { window: { partitionBy: [], orderBy: [] } });
  const scaled = applyFunction("*", [applyFunction("-", [rank, one]), constant(count, BIGINT)]);
  const [ranked, exprs] = extractWindows(plan, [applyFunction("$quotient", [scaled, total])]);
  const columns = exprs.map((expr) => computed(expr));
  const keys = columns.map(({ attribute }) => attribute);
  const child = extend(ranked, columns);
  return narrow(planOf({ kind: "repartition", child, count, shuffle: true, keys, direct: true }), plan.output);
}
