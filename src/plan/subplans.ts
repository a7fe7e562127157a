import { childrenOf, expressionsOf, mapChildren, mapExpressions, planOf } from "./build.ts";
import type { Plan } from "./plan.ts";
import type { Typed } from "./typed.ts";
import { mapOperands, operands } from "./walk.ts";

/** Every plan that an operator reads: its children, and the subqueries in its expressions. */
export function subplansOf(plan: Plan): Plan[] {
  return [...childrenOf(plan), ...expressionsOf(plan).flatMap(subqueriesIn)];
}

export function mapSubplans(plan: Plan, map: (subplan: Plan) => Plan): Plan {
  const node = mapChildren(plan, map);
  if (expressionsOf(node).flatMap(subqueriesIn).length === 0) return node;
  const rewrite = (expr: Typed): Typed =>
    mapOperands(expr.kind === "subquery" ? { ...expr, plan: map(expr.plan) } : expr, rewrite);
  return planOf(mapExpressions(node, rewrite));
}

function subqueriesIn(expr: Typed): Plan[] {
  const inner = operands(expr).flatMap(subqueriesIn);
  return expr.kind === "subquery" ? [expr.plan, ...inner] : inner;
}
