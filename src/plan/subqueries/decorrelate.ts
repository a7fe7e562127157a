import { ascending } from "../analyzer/group-map.ts";
import { type Correlated, mentions } from "../analyzer/subquery.ts";
import {
  attributesOf,
  computed,
  extend,
  joinOf,
  kept,
  mapExpressions,
  narrow,
  planOf,
  project,
  TRUE,
} from "../build.ts";
import { applyFunction } from "../functions/apply.ts";
import type { Filter, Grouping, Join, Limit, Named, Plan } from "../plan.ts";
import { numbered } from "../stages/partitions.ts";
import { type Attribute, conjunction, conjuncts, constant, type Typed, type Variable } from "../typed.ts";
import { BIGINT, sameType } from "../types.ts";
import { contains, replace } from "../walk.ts";

/** A subquery's rows for all outer rows at once. `keys` hold the outer values that each row is for. */
export interface Keyed {
  readonly plan: Plan;
  readonly keys: readonly Attribute[];
}

export function sameKeys(left: readonly Typed[], right: readonly Typed[]): Typed[] {
  return left.map((key, i) => applyFunction("<=>", [key, right[i] ?? key]));
}

/**
 * Evaluates a subquery once, for every distinct value that its arguments take in `outer`. Those values are joined
 * in below the lowest operator that names them, and each operator above works on each value's rows apart.
 * What results is an ordinary plan, so UDFs may stand anywhere in it.
 */
export function decorrelate(outer: Plan, { plan: root, params, args }: Correlated): Keyed {
  if (params.length === 0) return { plan: root, keys: [] };
  const positionOf = (node: Typed): number =>
    node.kind === "variable" ? params.findIndex(({ id }) => id === node.id) : -1;
  const isCorrelated = mentions(params);
  const outerValues = (): Plan =>
    planOf({ kind: "aggregate", child: outer, keys: args.map((arg) => computed(arg)), aggregates: [] });
  const bound = <Node extends Plan>(node: Node, keys: readonly Attribute[]): Node => ({
    ...node,
    ...mapExpressions(node, (expr) => replace(expr, (part) => keys[positionOf(part)])),
  });

  const push = (plan: Plan): Keyed => {
    if (!isCorrelated(plan)) {
      const values = outerValues();
      return { plan: joinOf("inner", plan, values), keys: values.output };
    }
    if (plan.kind === "join") {
      const left = push(plan.left);
      const isIndependent = !isCorrelated(plan.right) && plan.type !== "right" && plan.type !== "full";
      return keyedJoin(bound(plan, left.keys), left, isIndependent ? { plan: plan.right, keys: [] } : push(plan.right));
    }
    if (plan.kind === "set") {
      const [left, right] = [keysLast(plan.left, push(plan.left)), keysLast(plan.right, push(plan.right))];
      return { plan: planOf({ ...plan, left, right }), keys: left.output.slice(plan.output.length) };
    }
    if (!("child" in plan)) throw new Error(`A ${plan.kind} cannot name outer columns.`);
    const isLowest = plan.kind === "filter" && !isCorrelated(plan.child);
    const input = (isLowest ? keyedByEquality(plan, params) : undefined) ?? push(plan.child);
    const node = { ...bound(plan, input.keys), child: input.plan };
    if (node.kind === "aggregate" && node.keys.length === 0) return totalForEach(node, input, outerValues());
    return { plan: perKey(node, input.keys), keys: input.keys };
  };
  return push(root);
}

/** Where a filter equates each parameter with a value of its own rows, those values serve as the keys. */
function keyedByEquality({ child, condition }: Filter, params: readonly Variable[]): Keyed | undefined {
  const pairs = conjuncts(condition).flatMap((part) =>
    part.kind === "call" && part.name === "=" ? [part.args, part.args.toReversed()] : [],
  );
  const keys = params.flatMap(({ id, type }) => {
    const partners = pairs.flatMap(([one, other]) => (one?.kind === "variable" && one.id === id && other ? other : []));
    const own = partners.find(
      (value) => sameType(value.type, type) && !contains(value, ({ kind }) => kind === "variable"),
    );
    return own ? computed(own) : [];
  });
  return keys.length === params.length ? { plan: extend(child, keys), keys: attributesOf(keys) } : undefined;
}

function keysLast(original: Plan, { plan, keys }: Keyed): Plan {
  return narrow(plan, [...original.output, ...keys]);
}

function perKey(node: Plan & { child: Plan }, keys: readonly Attribute[]): Plan {
  switch (node.kind) {
    case "project":
      return project(node.child, [...node.columns, ...keys.map(kept)]);
    case "aggregate":
      return planOf({ ...node, keys: [...node.keys, ...keys.map(kept)] });
    case "window":
      return planOf({ ...node, columns: node.columns.map((column) => partitionedBy(column, keys)) });
    case "limit":
      return limitEach(node, keys);
    case "shared":
      return node.child;
    default:
      return planOf(node);
  }
}

function partitionedBy({ attribute, expr }: Named, keys: readonly Attribute[]): Named {
  if (expr.kind !== "aggregate" || !expr.window) return { attribute, expr };
  return {
    attribute,
    expr: { ...expr, window: { ...expr.window, partitionBy: [...keys, ...expr.window.partitionBy] } },
  };
}

function limitEach({ child, count, offset }: Limit, keys: readonly Attribute[]): Plan {
  const [rows, position] = numbered(child);
  const rank = computed(
    applyFunction("row_number", [], { window: { partitionBy: keys, orderBy: [ascending(position)] } }),
  );
  const isAfter = (skipped: number): Typed => applyFunction(">", [rank.attribute, constant(skipped, BIGINT)]);
  const conditions = [
    isAfter(offset),
    ...(Number.isFinite(count) ? [applyFunction("not", [isAfter(offset + count)])] : []),
  ];
  const ranked = planOf({ kind: "window", child: rows, columns: [rank] });
  return narrow(planOf({ kind: "filter", child: ranked, condition: conjunction(conditions) }), child.output);
}

/** Without GROUP BY there is one row even for an outer value that no row matches, in which a count is 0. */
function totalForEach(node: Grouping, input: Keyed, values: Plan): Keyed {
  const isMatched = computed(TRUE);
  const child = joinOf(
    "left",
    values,
    extend(input.plan, [isMatched]),
    conjunction(sameKeys(values.output, input.keys)),
  );
  const aggregates = node.aggregates.map(({ attribute, expr }): Named => {
    if (expr.kind !== "aggregate") return { attribute, expr };
    return {
      attribute,
      expr: { ...expr, filter: conjunction([isMatched.attribute, ...(expr.filter ? [expr.filter] : [])]) },
    };
  });
  return { plan: planOf({ ...node, child, keys: values.output.map(kept), aggregates }), keys: values.output };
}

function keyedJoin({ type, condition }: Join, left: Keyed, right: Keyed): Keyed {
  const plan = joinOf(type, left.plan, right.plan, conjunction([...sameKeys(right.keys, left.keys), condition]));
  if (type !== "full") return { plan, keys: type === "right" ? right.keys : left.keys };
  const merged = left.keys.map((key, i) => computed(applyFunction("coalesce", [key, right.keys[i] ?? key])));
  return { plan: extend(plan, merged), keys: attributesOf(merged) };
}
