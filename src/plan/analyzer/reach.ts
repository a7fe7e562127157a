import { attributesOf, kept, mapChildren, planOf } from "../build.ts";
import type { Plan } from "../plan.ts";
import type { Attribute, Typed } from "../typed.ts";
import { contains, idsOf, references } from "../walk.ts";
import { asSeenBy } from "./driver-rows.ts";
import { bindToGroups, firstRows, isAggregate } from "./grouping.ts";
import { type Context, type Scope, scopeOf } from "./scope.ts";

/** Whether a filter or a sort above `plan` may name the columns that it leaves out. */
function isTransparent(plan: Plan): plan is Plan & { child: Plan } {
  if (plan.kind === "aggregate") return plan.deduplicates === true;
  return plan.kind === "project"
    ? !plan.opaque
    : ["filter", "sort", "window", "generate", "limit", "repartition"].includes(plan.kind);
}

/** The scope of a filter or a sort: the plan's columns, then those it dropped, down to the rows of its groups. */
export function deepScope(plan: Plan, context: Context): Scope {
  const layers = [...scopeOf(plan, context).layers];
  let lowest = plan;
  while (isTransparent(lowest)) {
    lowest = lowest.child;
    if (lowest.output !== layers.at(-1)) layers.push(lowest.output);
  }
  if (lowest.kind !== "aggregate") return { context, plan, layers };
  const rows = scopeOf(lowest.child, context).layers;
  return { context, plan, layers: [...layers, ...rows], aggregated: rows };
}

/** Widens `plan` by the hidden columns and the aggregates that `exprs` use, and rewrites them to match. */
export function reach(plan: Plan, exprs: readonly Typed[]): [Plan, readonly Typed[]] {
  const available = idsOf(plan.output);
  const isSatisfied = (expr: Typed): boolean =>
    !contains(expr, (node) => isAggregate(node) || (node.kind === "attribute" && !available.has(node.id)));
  if (exprs.every(isSatisfied)) return [asSeenBy(plan, exprs), exprs];
  if (plan.kind === "aggregate" && !plan.deduplicates) return bindToGroups(plan, exprs);
  if (plan.kind !== "join" && !isTransparent(plan)) return [plan, exprs];

  let rewritten = exprs;
  const widened = mapChildren(plan, (child) => {
    const needs = plan.kind === "join" ? exprs.flatMap(references) : exprs;
    const [wider, bound] = reach(child, needs);
    if (plan.kind !== "join") rewritten = bound;
    return wider;
  });
  if (widened.kind === "aggregate") return [firstRows(widened.child, attributesOf(widened.keys)), rewritten];
  if (widened.kind !== "project") return [widened, rewritten];
  const wanted = idsOf(rewritten.flatMap(references));
  const isMissing = ({ id }: Attribute): boolean => wanted.has(id) && !available.has(id);
  return [
    planOf({ ...widened, columns: [...widened.columns, ...widened.child.output.filter(isMissing).map(kept)] }),
    rewritten,
  ];
}
