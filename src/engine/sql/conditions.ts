import {
  conjunction,
  conjuncts,
  contains,
  type Filter,
  idsOf,
  type Join,
  mayFail,
  type Plan,
  references,
  replace,
  type Typed,
} from "../../plan/index.ts";
import { type ExpressionContext, expressionSql } from "./expression.ts";

/** An equality that a join can hash on. It must stay bare to be found, and Spark computes it for every row too. */
function isJoinKey(condition: Typed): boolean {
  if (condition.kind !== "call" || (condition.name !== "=" && condition.name !== "<=>")) return false;
  return condition.args.every((side) => side.kind !== "constant");
}

function allSql(conditions: readonly Typed[], context: ExpressionContext): string {
  return conditions.map((condition) => expressionSql(condition, context)).join(" AND ");
}

export function joinConditionSql(condition: Typed, context: ExpressionContext): string {
  const parts = conjuncts(condition);
  const others = parts.filter((part) => !isJoinKey(part));
  return allSql([...parts.filter(isJoinKey), ...(others.length > 0 ? [conjunction(others)] : [])], context);
}

function filtered(child: Plan, conditions: readonly Typed[]): Plan {
  return conditions.length === 0 ? child : { ...child, kind: "filter", child, condition: conjunction(conditions) };
}

/**
 * As Spark does, merges a filter with the one below it, or tests what it can before the projection below it,
 * which then cannot fail on the rows that are removed. Undefined if there is nothing to move.
 */
export function sinkFilter({ child, condition }: Filter): Plan | undefined {
  const parts = conjuncts(condition);
  if (child.kind === "filter") return filtered(child.child, [...conjuncts(child.condition), ...parts]);
  if (child.kind === "join") return sinkIntoJoin(child, parts);
  if (child.kind !== "project") return undefined;
  const sources = new Map(child.columns.map(({ attribute, expr }) => [attribute.id, expr]));
  const sourceOf = (expr: Typed): Typed | undefined => (expr.kind === "attribute" ? sources.get(expr.id) : undefined);
  const isComputed = (expr: Typed): boolean => (sourceOf(expr)?.kind ?? "attribute") !== "attribute";
  const staying: Typed[] = [];
  const sinking: Typed[] = [];
  for (const part of parts) {
    if (contains(part, isComputed) || (staying.length > 0 && mayFail(part))) staying.push(part);
    else sinking.push(replace(part, sourceOf));
  }
  return sinking.length === 0 ? undefined : filtered({ ...child, child: filtered(child.child, sinking) }, staying);
}

/** DuckDB would test a key that can fail, as in `FROM a, b WHERE a.id + 1 = b.id`, on every pair of rows. */
function sinkIntoJoin(join: Join & Plan, parts: readonly Typed[]): Plan | undefined {
  if (join.type !== "inner" || !parts.some((part) => isJoinKey(part) && mayFail(part))) return undefined;
  const [left, right] = [idsOf(join.left.output), idsOf(join.right.output)];
  const placeOf = (part: Typed): "left" | "right" | "key" | "above" => {
    const ids = references(part).map(({ id }) => id);
    if (ids.every((id) => left.has(id))) return "left";
    if (ids.every((id) => right.has(id))) return "right";
    return isJoinKey(part) ? "key" : "above";
  };
  const at = (place: ReturnType<typeof placeOf>): Typed[] => parts.filter((part) => placeOf(part) === place);
  const sides = { left: filtered(join.left, at("left")), right: filtered(join.right, at("right")) };
  return filtered({ ...join, ...sides, condition: conjunction([...at("key"), join.condition]) }, at("above"));
}

function computesRiskily(plan: Plan): boolean {
  if (plan.kind !== "project") return false;
  return plan.columns.some(({ expr }) => mayFail(expr)) || computesRiskily(plan.child);
}

function isJoin(plan: Plan): boolean {
  return plan.kind === "project" ? isJoin(plan.child) : plan.kind === "join";
}

/**
 * DuckDB merges neighbouring filters and tests their conditions in any order, so one that can fail might see a row
 * that an earlier one removes. It moves no condition past an OFFSET, so those go above one. `rows` is a bare SELECT.
 */
export function filterSql({ child, condition }: Filter, rows: string, context: ExpressionContext): string {
  const [isOverJoin, isOverRisk] = [isJoin(child), computesRiskily(child)];
  const isEarly = (part: Typed): boolean => (isOverJoin && isJoinKey(part)) || !(isOverRisk || mayFail(part));
  const parts = conjuncts(condition);
  const [early, late] = [parts.filter(isEarly), parts.filter((part) => !isEarly(part))];
  const first = early.length === 0 ? rows : `${rows} WHERE ${allSql(early, context)}`;
  if (late.length === 0) return first;
  return `SELECT * FROM (${first} OFFSET 0) WHERE ${expressionSql(conjunction(late), context)}`;
}
