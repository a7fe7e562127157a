import { resolve, resolveAll, resolveOrder } from "../../analyzer/expression.ts";
import { deepScope, reach } from "../../analyzer/reach.ts";
import { limit, repartition, sortBy } from "../../analyzer/rows.ts";
import { type Context, scopeOf } from "../../analyzer/scope.ts";
import { narrow } from "../../build.ts";
import { analysisError } from "../../errors.ts";
import type { Expr } from "../../expr.ts";
import type { Plan } from "../../plan.ts";
import { partitionCount } from "../../stages/partitions.ts";
import { sqlTypeName } from "../../type-names.ts";
import type { Order } from "../../typed.ts";
import { contains } from "../../walk.ts";
import type { OrganizedQuery } from "../query.ts";
import { wholeNumber } from "./constants.ts";
import { isAll, ordinalOf } from "./select.ts";

export function organize(child: Plan, query: OrganizedQuery, context: Context): Plan {
  const dealt = query.distributeBy ? distribute(child, query.distributeBy, context) : child;
  const written = query.orderBy ?? query.sortBy;
  const sorted = written ? sortBy(dealt, ordersOf(written, dealt, context), !query.orderBy) : dealt;
  if (!query.limit && !query.offset) return sorted;
  const countOf = (expr: Expr | undefined): number | undefined => expr && rowCount(expr, child, context);
  return limit(sorted, countOf(query.limit) ?? Infinity, countOf(query.offset));
}

function distribute(plan: Plan, keys: readonly Expr[], context: Context): Plan {
  const [rows] = reach(plan, resolveAll(keys, deepScope(plan, context)));
  return narrow(repartition(rows, partitionCount(rows), keys, context), plan.output);
}

function ordersOf(written: readonly Expr[], plan: Plan, context: Context): Order[] {
  const scope = deepScope(plan, context);
  return written.flatMap((item) => {
    if (item.kind !== "order") return resolveOrder(item, scope);
    const { child, descending, nullsFirst } = item;
    if (written.length === 1 && isAll([child], scope))
      return plan.output.map((key) => ({ key, descending, nullsFirst }));
    const position = ordinalOf(child);
    if (position === undefined) return resolveOrder(item, scope);
    const key = plan.output[position - 1];
    if (key) return { key, descending, nullsFirst };
    const message = `ORDER BY position ${position} is not in select list (valid range is [1, ${plan.output.length}]).`;
    throw analysisError("ORDER_BY_POS_OUT_OF_RANGE", message, child.origin);
  });
}

function rowCount(written: Expr, plan: Plan, context: Context): number {
  const expr = resolve(written, scopeOf(plan, context));
  const invalid = (reason: string, message: string): Error =>
    analysisError(
      `INVALID_LIMIT_LIKE_EXPRESSION.${reason}`,
      `The row count "${expr.label}" ${message}.`,
      written.origin,
    );
  if (contains(expr, ({ kind }) => kind !== "constant" && kind !== "call"))
    throw invalid("IS_UNFOLDABLE", "must be a constant");
  if (expr.type.kind !== "int") throw invalid("DATA_TYPE", `must be an "INT", but is "${sqlTypeName(expr.type)}"`);
  if (expr.kind === "constant" && expr.value === null) throw invalid("IS_NULL", "must not be null");
  return Number(wholeNumber(expr, "A LIMIT or OFFSET"));
}
