import { ascending } from "../analyzer/group-map.ts";
import { reach } from "../analyzer/reach.ts";
import type { Correlated } from "../analyzer/subquery.ts";
import { computed, expressionsOf, joinOf, kept, mapChildren, mapExpressions, TRUE } from "../build.ts";
import { narrow, planOf, project } from "../build.ts";
import { unsupported } from "../errors.ts";
import { applyFunction } from "../functions/apply.ts";
import type { Join, JoinType, Named, Plan } from "../plan.ts";
import { numbered } from "../stages/partitions.ts";
import { conjunction, constant, type Subquery, type Typed, typedCall } from "../typed.ts";
import { BOOLEAN, INT } from "../types.ts";
import { contains, fingerprint, idsOf, mapOperands, references } from "../walk.ts";
import { decorrelate, type Keyed, sameKeys } from "./decorrelate.ts";

const unnested = new WeakMap<Plan, Plan>();

function hasSubquery(expr: Typed): boolean {
  return contains(expr, ({ kind }) => kind === "subquery");
}

/** An equal plan with joins in the place of subqueries. Parts that have none stay the same objects. */
export function withoutSubqueries(plan: Plan): Plan {
  let result = unnested.get(plan);
  if (!result) {
    const node = mapChildren(plan, withoutSubqueries);
    result = expressionsOf(node).some(hasSubquery) ? narrow(unnest(node), plan.output) : node;
    unnested.set(plan, result).set(result, result);
  }
  return result;
}

function unnest(node: Plan): Plan {
  if (node.kind === "join") return unnestCondition(node);
  if (!("child" in node)) return node;
  const lookups = new Lookups(node.child);
  const operator = mapExpressions(node, (expr) => lookups.extract(expr));
  return planOf({ ...node, ...operator, child: lookups.plan() } as Plan);
}

function unnestCondition({ type, left, right, condition }: Join): Plan {
  if (type === "inner")
    return withoutSubqueries(planOf({ kind: "filter", child: joinOf(type, left, right), condition }));
  const [first, second] = [new Lookups(left), new Lookups(right)];
  const toSide = (expr: Typed): Typed => {
    if (expr.kind !== "subquery") return mapOperands(expr, toSide);
    const side = [first, second].find((lookups) => lookups.canCompute(expr));
    if (!side) throw unsupported(`A subquery that names both sides of a ${type} join in its condition`);
    return side.extract(expr);
  };
  const rewritten = toSide(condition);
  return joinOf(type, first.plan(), second.plan(), rewritten);
}

/** Joins the answers of subqueries to the rows of one input, which keep their order. */
class Lookups {
  readonly #results = new Map<string, Typed>();
  readonly #joins: ((rows: Plan) => Plan)[] = [];
  #isCorrelated = false;

  constructor(private readonly input: Plan) {}

  canCompute(expr: Typed): boolean {
    const ids = idsOf(this.input.output);
    return references(expr).every(({ id }) => ids.has(id));
  }

  extract(expr: Typed): Typed {
    if (!hasSubquery(expr)) return expr;
    if (expr.kind !== "subquery") return mapOperands(expr, (operand) => this.extract(operand));
    const result = this.#results.get(fingerprint(expr)) ?? this.#lookUp(expr);
    this.#results.set(fingerprint(expr), result);
    return result;
  }

  plan(): Plan {
    const joinAll = (input: Plan): Plan => this.#joins.reduce((rows, join) => join(rows), input);
    return this.#isCorrelated ? inOrderOf(this.input, joinAll) : joinAll(this.input);
  }

  #lookUp(subquery: Subquery): Typed {
    const isNested = subquery.args.some(hasSubquery);
    const args = subquery.args.map((arg) => this.extract(arg));
    const rows = decorrelate(isNested ? this.plan() : this.input, {
      ...subquery,
      args,
      plan: withoutSubqueries(subquery.plan),
    });
    const [answers, result] = subquery.form === "exists" ? anyRow(rows) : onlyValue(rows, subquery);
    const keys = answers.output.slice(0, args.length);
    this.#isCorrelated ||= keys.length > 0;
    this.#joins.push((outer) =>
      joinOf(keys.length > 0 ? "left" : "inner", outer, answers, conjunction(sameKeys(args, keys))),
    );
    return result;
  }
}

function inOrderOf(input: Plan, join: (rows: Plan) => Plan): Plan {
  const [rows, position] = numbered(input);
  const sorted = planOf({ kind: "sort", child: join(rows), orders: [ascending(position)] });
  return narrow(
    sorted,
    sorted.output.filter(({ id }) => id !== position.id),
  );
}

function rowCount(): Named {
  return computed(applyFunction("count", [constant(1, INT)]));
}

/** One row for each key, with the keys first. */
function grouped({ plan, keys }: Keyed, aggregates: readonly Named[], enough: number): Plan {
  const child = keys.length > 0 ? plan : planOf({ kind: "limit", child: plan, count: enough, offset: 0 });
  return planOf({ kind: "aggregate", child, keys: keys.map(kept), aggregates });
}

function anyRow(rows: Keyed): [Plan, Typed] {
  const count = rowCount();
  const isPositive = applyFunction(">", [count.attribute, constant(0, INT)]);
  return [grouped(rows, [count], 1), typedCall("<=>", [isPositive, TRUE], BOOLEAN, false)];
}

function givesOneRow(plan: Plan): boolean {
  return plan.kind === "project" ? givesOneRow(plan.child) : plan.kind === "aggregate" && plan.keys.length === 0;
}

function onlyValue(rows: Keyed, { plan, type, origin }: Subquery): [Plan, Typed] {
  const [column] = plan.output.map((attribute) => computed({ ...attribute, nullable: true }));
  if (column && givesOneRow(plan)) return [project(rows.plan, [...rows.keys.map(kept), column]), column.attribute];
  const [count, value] = [rowCount(), computed(applyFunction("first", plan.output))];
  return [
    grouped(rows, [count, value], 2),
    { ...typedCall("$only", [count.attribute, value.attribute], type), origin },
  ];
}

/** `left JOIN LATERAL right`. The condition is about the columns of both. */
export function lateralJoin(type: JoinType, left: Plan, right: Correlated, condition: Typed): Plan {
  const [rows] = reach(left, [...right.args, ...references(condition)]);
  const { plan, keys } = decorrelate(rows, { ...right, plan: withoutSubqueries(right.plan) });
  const joined = joinOf(type, rows, plan, conjunction([...sameKeys(right.args, keys), condition]));
  const shown = idsOf([...left.output, ...right.plan.output]);
  return planOf({
    kind: "project",
    child: joined,
    columns: joined.output.filter(({ id }) => shown.has(id)).map(kept),
    opaque: true,
  });
}
