import { ascending } from "../analyzer/group-map.ts";
import { computed, narrow, planOf } from "../build.ts";
import { applyFunction } from "../functions/apply.ts";
import type { Named, Plan } from "../plan.ts";
import { estimateRows, numbered } from "./partitions.ts";
import { mapUnshared } from "./share.ts";

/** Beyond this Spark spreads rows over several tasks, so its order is no longer worth a sort. */
const MAX_SMALL_ROWS = 100_000;

/** Gives small inputs the order of rows and of ties that Spark does not promise, but always shows on them. */
export function orderSmallInputs(plan: Plan): Plan {
  const node = mapUnshared(plan, orderSmallInputs);
  const hasTies = node.kind === "window" || (node.kind === "aggregate" && node.aggregates.some(picksByKey));
  if (!hasTies || estimateRows(node.child) > MAX_SMALL_ROWS) return node;

  const [child, position] = numbered(node.child);
  const withPosition = (column: Named): Named =>
    picksByKey(column) && column.expr.kind === "aggregate"
      ? { ...column, expr: { ...column.expr, args: [...column.expr.args, position] } }
      : column;
  if (node.kind === "aggregate") return planOf({ ...node, child, aggregates: node.aggregates.map(withPosition) });

  const expr = node.columns[0]?.expr;
  if (expr?.kind !== "aggregate" || !expr.window) return node;
  const { partitionBy, orderBy } = expr.window;
  // DuckDB sorts once for all the functions of a SELECT, by their longest ordering, so this one settles ties for all.
  const window = { partitionBy, orderBy: [...orderBy, ascending(position)] };
  const place = computed(applyFunction("row_number", [], { window }));
  const windowed = planOf({ kind: "window", child, columns: [...node.columns.map(withPosition), place] });
  const orders = [...partitionBy, place.attribute].map(ascending);
  return narrow(planOf({ kind: "sort", child: windowed, orders }), node.output);
}

function picksByKey({ expr }: Named): boolean {
  return expr.kind === "aggregate" && (expr.name === "$min_by" || expr.name === "$max_by");
}
