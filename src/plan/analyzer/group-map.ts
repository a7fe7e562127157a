import { attributesOf, computed, extend, narrow, planOf } from "../build.ts";
import type { Expr } from "../expr.ts";
import { applyFunction } from "../functions/apply.ts";
import type { Plan } from "../plan.ts";
import { castTo } from "../coercion.ts";
import { constant, newAttribute, type Order, type Typed } from "../typed.ts";
import { BIGINT, INT } from "../types.ts";
import type { UserFunction } from "../user-function.ts";
import { resolveAll } from "./expression.ts";
import { checkScalar } from "./rows.ts";
import { type Context, scopeOf } from "./scope.ts";

/** How many tasks the groups are dealt to. */
export const GROUP_PARTITIONS = 8;

export function ascending(key: Typed): Order {
  return { key, descending: false, nullsFirst: true };
}

/** `groupBy(keys).apply(schema, udf)`. The function's return type is the struct of one row that it gives. */
export function groupMap(plan: Plan, written: readonly Expr[], udf: UserFunction, context: Context): Plan {
  const keys = resolveAll(written, scopeOf(plan, context)).map((key) =>
    computed(checkScalar(key, "GROUP_BY_AGGREGATE", "a grouping key")),
  );
  const position = newAttribute({ name: "position", type: BIGINT, nullable: false });
  const orderBy = [...attributesOf(keys), constant(0, INT)].map(ascending);
  const rank = computed(applyFunction("dense_rank", [], { window: { partitionBy: [], orderBy } }));
  const numbered = planOf({ kind: "number", child: extend(plan, keys), position });
  const ranked = planOf({ kind: "window", child: numbered, columns: [rank] });

  const group = computed(castTo(rank.attribute, BIGINT));
  const partition = computed(applyFunction("%", [rank.attribute, constant(GROUP_PARTITIONS, INT)]));
  const orders = [partition.attribute, group.attribute, position].map(ascending);
  const child = planOf({ kind: "sort", child: extend(ranked, [group, partition]), orders });
  const results = udf.returnType.kind === "struct" ? udf.returnType.fields.map(newAttribute) : [];
  const columns = { args: plan.output, group: group.attribute, partition: partition.attribute, results };
  return narrow(planOf({ kind: "groupMap", child, udf, ...columns }), results);
}
