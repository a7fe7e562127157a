import { computed, planOf } from "../build.ts";
import { analysisError, SparkError } from "../errors.ts";
import type { Expr, WindowExpr } from "../expr.ts";
import { orderLabel } from "../functions/aggregate/lists.ts";
import { knownNumber } from "../functions/known.ts";
import { checkOrderable } from "../functions/operator/ordering.ts";
import { definitionOf } from "../functions/table.ts";
import type { Named, Plan } from "../plan.ts";
import type { Bound, Order, Typed, WindowSpec } from "../typed.ts";
import { contains, fingerprint, operands, replace } from "../walk.ts";
import { checkedFrame, frameLabel } from "./window-frame.ts";

const ALL_ROWS = "ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING";
const ROWS_SO_FAR = "ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW";
const RANGE_SO_FAR = "RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW";

/** The functions that take no other frame than their own. */
const OWN_FRAMES = new Map([
  ...["row_number", "rank", "dense_rank", "percent_rank", "ntile"].map((name) => [name, ROWS_SO_FAR] as const),
  ["cume_dist", RANGE_SO_FAR],
]);

const OVER_WHOLE_PARTITIONS = ["median", "percentile_cont", "percentile_disc"];

export function windowSpec(
  { partitionBy, orderBy, frame }: WindowExpr,
  resolve: (expr: Expr) => Typed,
  resolveOrder: (expr: Expr) => Order,
): WindowSpec {
  const bound = ({ side, offset }: Bound<Expr>): Bound<Typed> => ({ side, offset: offset && resolve(offset) });
  const orders = orderBy.map(resolveOrder);
  for (const { key } of orders) checkOrderable("sortorder", key.label, key.type);
  return {
    partitionBy: partitionBy.map(resolve),
    orderBy: orders,
    frame: frame && checkedFrame({ unit: frame.unit, start: bound(frame.start), end: bound(frame.end) }, orders),
  };
}

/** Checks that the function `name` can stand over this window, and adds the window to the name of its `call`. */
export function overWindow(name: string, call: Typed, window: WindowSpec): Typed {
  const { partitionBy, orderBy } = window;
  if (name === "grouping" || name === "grouping_id") {
    throw analysisError(
      "UNSUPPORTED_EXPR_FOR_WINDOW",
      `Expression "${call.label}" not supported within a window function.`,
    );
  }
  if (definitionOf(name).kind === "window" && orderBy.length === 0) {
    const message = `Window function ${name} requires the window to be ordered. Add an ORDER BY clause, or orderBy(…).`;
    throw analysisError("WINDOW_FUNCTION_FRAME_NOT_ORDERED", message);
  }
  const frame = effectiveFrame(name, call, window);
  if (OVER_WHOLE_PARTITIONS.includes(name) && (orderBy.length > 0 || frame !== ALL_ROWS)) {
    const message = `Cannot specify ORDER BY or a window frame for "${call.label}".`;
    throw analysisError("INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC", message);
  }
  const parts = [
    partitionBy.length > 0 ? `PARTITION BY ${partitionBy.map(({ label }) => label).join(", ")}` : [],
    orderBy.length > 0 ? `ORDER BY ${orderBy.map(orderLabel).join(", ")}` : [],
    frame,
  ];
  return { ...call, label: `${call.label} OVER (${parts.flat().join(" ")})` };
}

function effectiveFrame(name: string, call: Typed, { orderBy, frame }: WindowSpec): string {
  const given = frame && frameLabel(frame);
  if (name === "lag" || name === "lead") {
    if (given) throw new SparkError("AnalysisException", `Cannot specify window frame for ${name} function.`);
    const offset = call.kind === "aggregate" ? call.args[1] : undefined;
    const rows = ((offset && knownNumber(offset)) ?? 1) * (name === "lag" ? -1 : 1);
    return `ROWS BETWEEN ${rows} FOLLOWING AND ${rows} FOLLOWING`;
  }
  const own = OWN_FRAMES.get(name);
  if (own && given && given !== own) {
    throw new SparkError(
      "AnalysisException",
      `Window frame ${given} must match the frame that ${name} requires, ${own}.`,
    );
  }
  return given ?? own ?? (orderBy.length > 0 ? RANGE_SO_FAR : ALL_ROWS);
}

export function isWindow(expr: Typed): boolean {
  return expr.kind === "aggregate" && expr.window !== undefined;
}

/** Moves the window functions in `exprs` into operators over `plan`, innermost first, and one for each ordering. */
export function extractWindows(plan: Plan, exprs: readonly Typed[]): [Plan, readonly Typed[]] {
  if (!exprs.some((expr) => contains(expr, isWindow))) return [plan, exprs];
  const columns = new Map<string, Named>();
  const toColumn = (node: Typed): Typed | undefined => {
    if (!isWindow(node) || operands(node).some((operand) => contains(operand, isWindow))) return undefined;
    const column = columns.get(fingerprint(node)) ?? computed(node);
    columns.set(fingerprint(node), column);
    return column.attribute;
  };
  const rewritten = exprs.map((expr) => replace(expr, toColumn));
  const byOrdering = new Map<string, Named[]>();
  for (const column of columns.values()) {
    const ordering = orderingOf(column.expr);
    byOrdering.set(ordering, [...(byOrdering.get(ordering) ?? []), column]);
  }
  const windowed = [...byOrdering.values()].reduce(
    (child, group) => planOf({ kind: "window", child, columns: group }),
    plan,
  );
  return extractWindows(windowed, rewritten);
}

function orderingOf(expr: Typed): string {
  const { partitionBy = [], orderBy = [] } = (expr.kind === "aggregate" ? expr.window : undefined) ?? {};
  const orders = orderBy.map(({ key, descending, nullsFirst }) => [fingerprint(key), descending, nullsFirst]);
  return JSON.stringify([partitionBy.map(fingerprint), orders]);
}
