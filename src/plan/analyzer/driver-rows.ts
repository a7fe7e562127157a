import { expressionsOf, planOf } from "../build.ts";
import { isPartitionId } from "../functions/table.ts";
import type { Plan } from "../plan.ts";
import type { Typed } from "../typed.ts";
import { contains } from "../walk.ts";

const isUdf = ({ kind }: Typed): boolean => kind === "udf";

function isOnDriver(plan: Plan): boolean {
  if (plan.kind === "range") return plan.inline === true;
  if (plan.kind !== "project" && plan.kind !== "filter" && plan.kind !== "limit") return false;
  const needsTask = (node: Typed): boolean => isUdf(node) || isPartitionId(node);
  return isOnDriver(plan.child) && !expressionsOf(plan).some((expr) => contains(expr, needsTask));
}

/** Spark computes expressions over VALUES while it plans, so `rand(1)` and its like see one partition there. */
export function asSeenBy(plan: Plan, exprs: readonly Typed[]): Plan {
  const has = (test: (node: Typed) => boolean): boolean => exprs.some((expr) => contains(expr, test));
  if (!has(isPartitionId) || has(isUdf) || !isOnDriver(plan)) return plan;
  return planOf({ kind: "repartition", child: plan, count: 1, shuffle: false, keys: [] });
}
