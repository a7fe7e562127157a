import { childrenOf, expressionsOf, mapChildren, planOf } from "../build.ts";
import { isRemote } from "../functions/table.ts";
import type { Plan } from "../plan.ts";
import { contains } from "../walk.ts";

/** Marks each subplan that calls the executors and is read in several places, as in a self-join, to run once. */
export function shareRepeats(root: Plan): Plan {
  const readers = new Map<Plan, number>();
  const remote = new Set<Plan>();
  const visit = (plan: Plan): void => {
    readers.set(plan, (readers.get(plan) ?? 0) + 1);
    if (readers.get(plan) !== 1) return;
    const children = childrenOf(plan);
    children.forEach(visit);
    const callsExecutors = plan.kind === "groupMap" || expressionsOf(plan).some((expr) => contains(expr, isRemote));
    if (callsExecutors || children.some((child) => remote.has(child))) remote.add(plan);
  };
  visit(root);

  const rewritten = new Map<Plan, Plan>();
  const rewrite = (plan: Plan): Plan => {
    if (!remote.has(plan)) return plan;
    let result = rewritten.get(plan);
    if (!result) {
      const child = mapChildren(plan, rewrite);
      result = readers.get(plan) === 1 ? child : planOf({ kind: "shared", child });
      rewritten.set(plan, result);
    }
    return result;
  };
  return rewrite(root);
}

/** A pass over one stretch of a plan. What is shared is staged on its own, so passes stop there. */
export function mapUnshared(plan: Plan, map: (child: Plan) => Plan): Plan {
  return plan.kind === "shared" ? plan : mapChildren(plan, map);
}
