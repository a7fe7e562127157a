import { ascending } from "../analyzer/group-map.ts";
import { computed, expressionsOf, extend, mapExpressions, narrow, planOf } from "../build.ts";
import { applyFunction } from "../functions/apply.ts";
import { isRemote } from "../functions/table.ts";
import type { Filter, Plan } from "../plan.ts";
import { conjunction, conjuncts } from "../typed.ts";
import { withHashedKeys, withoutRemoteCondition } from "./join-calls.ts";
import { partitioned } from "./partitions.ts";
import { needsTasks, RemoteCalls } from "./remote-calls.ts";
import { mapUnshared } from "./share.ts";

/** Moves each call that the executors make into an `evaluate` operator below the operator that uses it. */
export function extractRemoteCalls(plan: Plan): Plan {
  const simpler = simplify(plan);
  if (simpler) return extractRemoteCalls(simpler);
  const node = mapUnshared(plan, extractRemoteCalls);
  return narrow(orderWithinPartitions(evaluateBelow(node)), plan.output);
}

function simplify(plan: Plan): Plan | undefined {
  if (plan.kind === "join") return needsTasks(plan.condition) ? withoutRemoteCondition(plan) : withHashedKeys(plan);
  if (plan.kind === "filter") return filterFirst(plan);
  if (plan.kind !== "repartition" || plan.direct || plan.keys.length === 0) return undefined;
  const hash = computed(applyFunction("hash", plan.keys));
  return narrow(
    planOf({ ...plan, child: extend(plan.child, [hash]), keys: [hash.attribute], direct: true }),
    plan.output,
  );
}

/** Lets the engine apply the conditions that come before a UDF, so that fewer rows travel. */
function filterFirst({ child, condition }: Filter): Plan | undefined {
  const parts = conjuncts(condition);
  const first = parts.findIndex(needsTasks);
  if (first <= 0) return undefined;
  const filtered = planOf({ kind: "filter", child, condition: conjunction(parts.slice(0, first)) });
  return planOf({ kind: "filter", child: filtered, condition: conjunction(parts.slice(first)) });
}

function evaluateBelow(node: Plan): Plan {
  const exprs = expressionsOf(node);
  if (!("child" in node) || !exprs.some(needsTasks)) return node;
  const calls = new RemoteCalls(node.child);
  // Unconditional calls go first, so that their copies under a condition can use the same result.
  for (const expr of exprs.filter(isRemote)) calls.extract(expr);
  const operator = mapExpressions(node, (expr) => calls.extract(expr));
  return planOf({ ...node, ...operator, child: calls.plan() } as Plan);
}

function orderWithinPartitions(node: Plan): Plan {
  if (node.kind !== "sort" || !node.withinPartitions) return node;
  const [child, partition] = partitioned(node.child);
  return planOf({ ...node, child, orders: [ascending(partition), ...node.orders] });
}
