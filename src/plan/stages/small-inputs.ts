import { ascending } from "../analyzer/group-map.ts";
import { childrenOf, computed, expressionsOf, mapExpressions, narrow, planOf } from "../build.ts";
import { applyFunction } from "../functions/apply.ts";
import { definitionOf } from "../functions/table.ts";
import type { Grouping, Named, Plan } from "../plan.ts";
import type { Attribute, Typed } from "../typed.ts";
import { contains, mapOperands } from "../walk.ts";
import { estimateRows, numbered, partitioned } from "./partitions.ts";
import { mapUnshared } from "./share.ts";

/*
 * Spark promises no order of rows, of ties or of additions, but on small data it always shows the same ones, and
 * those are what a learner compares with. These passes reproduce them where that costs next to nothing.
 */

export const MAX_SMALL_ROWS = 100_000;

/** DuckDB folds a list one element at a time. */
const MAX_FOLDED_ROWS = 2000;

function twinOf(expr: Typed): string | undefined {
  return expr.kind === "call" ? definitionOf(expr.name).onSmallInputs : undefined;
}

function withTwins(expr: Typed): Typed {
  const node = mapOperands(expr, withTwins);
  return node.kind === "call" ? { ...node, name: twinOf(node) ?? node.name } : node;
}

function countRows(plan: Plan): number {
  return plan.kind === "aggregate" || plan.kind === "project" || plan.kind === "filter"
    ? countRows(plan.child)
    : estimateRows(plan);
}

/** Swaps in the rows that `onSmallInputs` names. They run on the executors, so this comes before staging does. */
export function callSmallTwins(plan: Plan): Plan {
  const node = mapUnshared(plan, callSmallTwins);
  const hasTwins = expressionsOf(node).some((expr) => contains(expr, (part) => twinOf(part) !== undefined));
  return hasTwins && countRows(node) <= MAX_SMALL_ROWS ? planOf({ ...node, ...mapExpressions(node, withTwins) }) : node;
}

export function orderSmallInputs(plan: Plan): Plan {
  const node = mapUnshared(plan, orderSmallInputs);
  if (node.kind === "aggregate") return planOf(addingByPartition(breakingTies(node)));
  const expr = node.kind === "window" ? node.columns[0]?.expr : undefined;
  if (node.kind !== "window" || expr?.kind !== "aggregate" || estimateRows(node.child) > MAX_SMALL_ROWS) return node;

  const { partitionBy = [], orderBy = [] } = expr.window ?? {};
  const [child, position] = numbered(node.child);
  // DuckDB sorts once for all the functions of a SELECT, by their longest ordering, so this one settles ties for all.
  const place = computed(
    applyFunction("row_number", [], { window: { partitionBy, orderBy: [...orderBy, ascending(position)] } }),
  );
  const windowed = planOf({
    kind: "window",
    child,
    columns: [...withArgument(node.columns, picksByKey, position), place],
  });
  return narrow(
    planOf({ kind: "sort", child: windowed, orders: [...partitionBy, place.attribute].map(ascending) }),
    node.output,
  );
}

function breakingTies(node: Grouping): Grouping {
  if (!node.aggregates.some(picksByKey) || estimateRows(node.child) > MAX_SMALL_ROWS) return node;
  const [child, position] = numbered(node.child);
  return { ...node, child, aggregates: withArgument(node.aggregates, picksByKey, position) };
}

function addingByPartition(node: Grouping): Grouping {
  if (!node.aggregates.some(addsDoubles) || estimateRows(node.child) > MAX_FOLDED_ROWS || multipliesRows(node.child))
    return node;
  const [child, partition] = partitioned(node.child);
  return { ...node, child, aggregates: withArgument(node.aggregates, addsDoubles, partition) };
}

function multipliesRows(plan: Plan): boolean {
  return plan.kind === "join" || plan.kind === "generate" || childrenOf(plan).some(multipliesRows);
}

function withArgument(columns: readonly Named[], needsIt: (column: Named) => boolean, argument: Attribute): Named[] {
  return columns.map((column) =>
    needsIt(column) && column.expr.kind === "aggregate"
      ? { ...column, expr: { ...column.expr, args: [...column.expr.args, argument] } }
      : column,
  );
}

function picksByKey({ expr }: Named): boolean {
  return expr.kind === "aggregate" && (expr.name === "$min_by" || expr.name === "$max_by");
}

function addsDoubles({ expr }: Named): boolean {
  if (expr.kind !== "aggregate" || expr.distinct === true || expr.type.kind !== "double") return false;
  return definitionOf(expr.name).followsPartitions === true;
}
