import { computed, extend, narrow, planOf } from "../build.ts";
import { applyFunction } from "../functions/apply.ts";
import type { Join, JoinType, Named, Plan } from "../plan.ts";
import { type Attribute, conjunction, conjuncts, type Typed } from "../typed.ts";
import { idsOf, mapOperands, references } from "../walk.ts";
import { numbered } from "./partitions.ts";
import { needsTasks } from "./remote-calls.ts";

function joinOf(type: JoinType, left: Plan, right: Plan, condition: Typed): Plan {
  return planOf({ kind: "join", type, left, right, condition });
}

/** An equal plan in which no join condition calls the executors. */
export function withoutRemoteCondition(join: Join & Plan): Plan {
  const sides = [join.left, join.right].map((plan) => ({ ids: idsOf(plan.output), columns: [] as Named[] }));
  const toSide = (expr: Typed): Typed => {
    const side = needsTasks(expr) && sides.find(({ ids }) => references(expr).every(({ id }) => ids.has(id)));
    if (!side) return expr;
    const column = computed(expr);
    side.columns.push(column);
    return column.attribute;
  };
  // A key that one side can compute alone keeps the join a hash join.
  const parts = conjuncts(join.condition).map((part) =>
    part.kind === "call" && (part.name === "=" || part.name === "<=>") ? mapOperands(part, toSide) : part,
  );
  const [left, right] = [extend(join.left, sides[0]?.columns ?? []), extend(join.right, sides[1]?.columns ?? [])];
  const [local, remote] = [parts.filter((part) => !needsTasks(part)), parts.filter(needsTasks)];
  const matchesOf = (a: Plan, b: Plan): Plan =>
    planOf({ kind: "filter", child: joinOf("inner", a, b, conjunction(local)), condition: conjunction(remote) });

  if (remote.length === 0) return narrow(joinOf(join.type, left, right, conjunction(local)), join.output);
  return narrow(
    join.type === "inner" ? matchesOf(left, right) : byMatches(join.type, left, right, matchesOf),
    join.output,
  );
}

/** Finds the pairs of row numbers that match, and then joins both sides through them. */
function byMatches(
  type: JoinType,
  leftRows: Plan,
  rightRows: Plan,
  matchesOf: (left: Plan, right: Plan) => Plan,
): Plan {
  const [[left, leftRow], [right, rightRow]] = [sharedWithNumbers(leftRows), sharedWithNumbers(rightRows)];
  const [leftMatch, rightMatch] = [computed(leftRow), computed(rightRow)];
  const matches = planOf({ kind: "project", child: matchesOf(left, right), columns: [leftMatch, rightMatch] });
  const onLeft = applyFunction("=", [leftRow, leftMatch.attribute]);
  if (type === "semi" || type === "anti") return joinOf(type, left, matches, onLeft);
  const matched = joinOf(type === "right" ? "inner" : "left", left, matches, onLeft);
  return joinOf(type, matched, right, applyFunction("=", [rightMatch.attribute, rightRow]));
}

function sharedWithNumbers(plan: Plan): readonly [Plan, Attribute] {
  const [child, position] = numbered(plan);
  return [planOf({ kind: "shared", child }), position];
}
