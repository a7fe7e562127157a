import { childrenOf, expressionsOf, mapChildren, planOf } from "../build.ts";
import { isRemote } from "../functions/table.ts";
import type { Plan } from "../plan.ts";
import { contains } from "../walk.ts";

/** Repeating a small subplan lets DuckDB filter each copy early, but copies of copies would grow without bound. */
const MAX_REPEATED_JOINS = 3;

interface Rewritten {
  readonly plan: Plan;
  /** The joins and set operations that a copy would repeat; infinite if it would call the executors. */
  readonly cost: number;
}

/** Marks each costly subplan that is read in several places, as in a self-join, to run once. */
export function shareRepeats(root: Plan): Plan {
  const readers = new Map<Plan, number>();
  const count = (plan: Plan): void => {
    readers.set(plan, (readers.get(plan) ?? 0) + 1);
    if (readers.get(plan) === 1) childrenOf(plan).forEach(count);
  };
  count(root);

  const rewritten = new Map<Plan, Rewritten>();
  const rewrite = (plan: Plan): Rewritten => {
    const known = rewritten.get(plan);
    if (known) return known;
    const inputs = childrenOf(plan).map(rewrite);
    const callsExecutors = plan.kind === "groupMap" || expressionsOf(plan).some((expr) => contains(expr, isRemote));
    const cost = inputs.reduce(
      (total, input) => total + input.cost,
      callsExecutors ? Infinity : Number(inputs.length > 1),
    );
    const child = mapChildren(plan, (input) => rewrite(input).plan);
    const isShared = readers.get(plan) !== 1 && cost > MAX_REPEATED_JOINS;
    const result = isShared ? { plan: planOf({ kind: "shared", child }), cost: 0 } : { plan: child, cost };
    rewritten.set(plan, result);
    return result;
  };
  return rewrite(root).plan;
}

/** A pass over one stretch of a plan. What is shared is staged on its own, so passes stop there. */
export function mapUnshared(plan: Plan, map: (child: Plan) => Plan): Plan {
  return plan.kind === "shared" ? plan : mapChildren(plan, map);
}
