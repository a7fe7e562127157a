import { computed, planOf } from "../build.ts";
import type { Expr, WindowExpr } from "../expr.ts";
import type { Named, Plan } from "../plan.ts";
import type { Bound, Order, Typed, WindowSpec } from "../typed.ts";
import { contains, fingerprint, operands, replace } from "../walk.ts";

export function windowSpec(
  { partitionBy, orderBy, frame }: WindowExpr,
  resolve: (expr: Expr) => Typed,
  resolveOrder: (expr: Expr) => Order,
): WindowSpec {
  const bound = ({ side, offset }: Bound<Expr>): Bound<Typed> => ({ side, offset: offset && resolve(offset) });
  return {
    partitionBy: partitionBy.map(resolve),
    orderBy: orderBy.map(resolveOrder),
    frame: frame && { unit: frame.unit, start: bound(frame.start), end: bound(frame.end) },
  };
}

export function windowLabel(_name: string, { partitionBy, orderBy }: WindowSpec): string {
  const orders = orderBy.map(
    ({ key, descending, nullsFirst }) =>
      `${key.label} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`,
  );
  return [
    partitionBy.length > 0 ? `PARTITION BY ${partitionBy.map(({ label }) => label).join(", ")}` : [],
    orders.length > 0 ? `ORDER BY ${orders.join(", ")}` : [],
  ]
    .flat()
    .join(" ");
}

export function isWindow(expr: Typed): boolean {
  return expr.kind === "aggregate" && expr.window !== undefined;
}

/** Moves the window functions in `exprs` into operators over `plan`, innermost first. */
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
  return extractWindows(planOf({ kind: "window", child: plan, columns: [...columns.values()] }), rewritten);
}
