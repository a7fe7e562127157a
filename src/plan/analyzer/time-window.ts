import { computed, extend, planOf } from "../build.ts";
import { analysisError } from "../errors.ts";
import type { Expr } from "../expr.ts";
import { applyFunction } from "../functions/apply.ts";
import { isSliding } from "../functions/datetime/index.ts";
import type { Plan } from "../plan.ts";
import { type Call, constant, newAttribute, type Typed, type WindowSpec } from "../typed.ts";
import { INT } from "../types.ts";
import { contains, fingerprint, operands, replace } from "../walk.ts";
import { extractWindows } from "./window.ts";

export function isTimeWindow<Node extends Expr | Typed>(expr: Node): expr is Extract<Node, { kind: "call" }> {
  return expr.kind === "call" && (expr.name === "window" || expr.name === "session_window");
}

/**
 * Swaps a call of `window` or `session_window` for a column that it adds to `plan`, where a row is repeated for each
 * window that it falls in. Only among grouping keys do sessions merge, for the rows that agree on the other keys.
 */
export function expandTimeWindows(plan: Plan, exprs: readonly Typed[], areKeys = false): [Plan, readonly Typed[]] {
  const calls = exprs.flatMap(timeWindowsIn);
  const [call] = calls;
  const [time, gap] = call?.args ?? [];
  if (!call || !time || !gap) return [plan, exprs];
  if (calls.some((other) => fingerprint(other) !== fingerprint(call))) {
    const message = "Several different windows of time would multiply the rows, so only one is allowed.";
    throw analysisError("_LEGACY_ERROR_TEMP_1039", message, call.origin);
  }
  const others = areKeys ? exprs.filter((expr) => !contains(expr, isTimeWindow)) : undefined;
  const [rows, window] = call.name === "window" ? fixedWindows(plan, call, time) : sessions(plan, time, gap, others);
  const column = computed(window, call.name);
  const swap = (node: Typed): Typed | undefined => (isTimeWindow(node) ? column.attribute : undefined);
  return [extend(rows, [column]), exprs.map((expr) => replace(expr, swap))];
}

function timeWindowsIn(expr: Typed): Call[] {
  return isTimeWindow(expr) ? [expr] : operands(expr).flatMap(timeWindowsIn);
}

function fixedWindows(plan: Plan, { args, type }: Call, time: Typed): [Plan, Typed] {
  const child = planOf({ kind: "filter", child: plan, condition: applyFunction("isnotnull", [time]) });
  if (!isSliding(args)) return [child, applyFunction("$tumbling_window", args)];
  const array = applyFunction("$sliding_windows", args);
  const position = newAttribute({ name: "pos", type: INT, nullable: false });
  const element = newAttribute({ name: "col", type, nullable: true });
  return [planOf({ kind: "generate", child, array, outer: false, position, element }), element];
}

function sessions(plan: Plan, time: Typed, gap: Typed, keys?: readonly Typed[]): [Plan, Typed] {
  const expiry = applyFunction("+", [time, applyFunction("$session_gap", [gap])]);
  const live = planOf({ kind: "filter", child: plan, condition: applyFunction(">", [expiry, time]) });
  if (!keys) return [live, applyFunction("$window_between", [time, expiry])];
  const latest = (value: Typed, window: WindowSpec): Typed => applyFunction("max", [value], { window });
  const inOrder = { partitionBy: keys, orderBy: [{ key: time, descending: false, nullsFirst: true }] };
  const earlierExpiry = latest(expiry, {
    ...inOrder,
    frame: { unit: "rows", start: { side: "preceding" }, end: { side: "preceding", offset: constant(1, INT) } },
  });
  const opening = applyFunction("when", [applyFunction(">=", [earlierExpiry, time]), constant(null, time.type), time]);
  const start = latest(opening, inOrder);
  const end = latest(expiry, { partitionBy: [...keys, start], orderBy: [] });
  const bounds = applyFunction("$window_between", [start, end]);
  const [rows, [window = bounds]] = extractWindows(live, [bounds]);
  return [rows, window];
}
