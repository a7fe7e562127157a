import { expressionsOf, kept, mapChildren, narrow, planOf, project } from "../build.ts";
import type { Evaluate, Named, Plan, RemoteCall } from "../plan.ts";
import type { Attribute } from "../typed.ts";
import { idsOf, references } from "../walk.ts";
import { collapseProjections } from "./collapse.ts";

/** Leaves out what nobody reads, and merges projections. The result has at least the `needed` columns of `plan`. */
function prune(plan: Plan, needed: ReadonlySet<number>): Plan {
  const wanted = (columns: readonly Named[]): Named[] => columns.filter(({ attribute }) => needed.has(attribute.id));
  switch (plan.kind) {
    case "shared":
      return plan;
    case "project":
      return collapseProjections(
        plan,
        plan.output.filter(({ id }) => needed.has(id)),
        prune,
      );
    case "aggregate": {
      // With no keys, one aggregate stays, so that there is still exactly one row.
      const aggregates =
        plan.keys.length + wanted(plan.aggregates).length > 0 ? wanted(plan.aggregates) : plan.aggregates.slice(0, 1);
      const read = [...plan.keys, ...aggregates].flatMap(({ expr }) => references(expr));
      return planOf({ ...plan, aggregates, child: prune(plan.child, idsOf(read)) });
    }
    case "window": {
      const columns = wanted(plan.columns);
      return columns.length === 0 ? prune(plan.child, needed) : pruneInputs({ ...plan, columns }, needed);
    }
    case "number":
      return needed.has(plan.position.id) ? pruneInputs(plan, needed) : prune(plan.child, needed);
    case "evaluate":
      return pruneCalls(plan, needed);
    case "groupMap":
      return mapChildren(plan, (child) => exactly(child, [...plan.args, plan.group, plan.partition]));
    case "set": {
      const keepsAll = plan.operator !== "union" || !plan.all;
      const isNeeded = plan.output.map(({ id }) => keepsAll || needed.has(id));
      return mapChildren(plan, (side) =>
        exactly(
          side,
          side.output.filter((_, i) => isNeeded[i]),
        ),
      );
    }
    default:
      return pruneInputs(plan, needed);
  }
}

export function exactly(plan: Plan, output: readonly Attribute[]): Plan {
  const pruned = prune(plan, idsOf(output));
  if (pruned.kind !== "project") return narrow(pruned, output);
  const byId = new Map(pruned.columns.map((column) => [column.attribute.id, column]));
  return project(
    pruned.child,
    output.map((attribute) => byId.get(attribute.id) ?? kept(attribute)),
  );
}

function pruneInputs(plan: Plan, needed: ReadonlySet<number>): Plan {
  const read = new Set([...needed, ...idsOf(expressionsOf(plan).flatMap(references))]);
  return "child" in plan
    ? planOf({ ...plan, child: prune(plan.child, read) })
    : mapChildren(plan, (side) => prune(side, read));
}

function pruneCalls(plan: Evaluate, needed: ReadonlySet<number>): Plan {
  const read = new Set(needed);
  const calls: RemoteCall[] = [];
  for (const call of plan.calls.toReversed()) {
    if (!read.has(call.result.id)) continue;
    calls.unshift(call);
    for (const { id } of call.guard ? [...call.args, call.guard] : call.args) read.add(id);
  }
  if (calls.length === 0) return prune(plan.child, needed);
  read.add(plan.partition.id);
  const columns = new Map(plan.child.output.filter(({ id }) => read.has(id)).map((column) => [column.id, column]));
  const evaluate = planOf({ ...plan, calls, child: exactly(plan.child, [...columns.values()]) });
  // Whatever a trip gives is stored for the next stage, so the arguments and the partition stay behind if they can.
  return narrow(
    evaluate,
    evaluate.output.filter(({ id }) => needed.has(id)),
  );
}
