import { computed, extend, joinOf, narrow, planOf } from "../build.ts";
import { applyFunction } from "../functions/apply.ts";
import type { Join, JoinType, Named, Plan } from "../plan.ts";
import { type Attribute, conjunction, conjuncts, type Typed } from "../typed.ts";
import { idsOf, mapOperands, references } from "../walk.ts";
import { estimateRows, numbered } from "./partitions.ts";
import { needsTasks } from "./remote-calls.ts";

const EQUALITIES = ["=", "<=>"];
const COMPARISONS = [...EQUALITIES, "<", "<=", ">", ">="];
/** Up to here, comparing every pair is quicker than storing both sides. */
const MAX_COMPARED_PAIRS = 4_000_000;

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
    part.kind === "call" && EQUALITIES.includes(part.name) ? mapOperands(part, toSide) : part,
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

/**
 * An equal plan that hashes on the join's keys, if DuckDB would not. Unless a join is inner, it compares every pair of
 * rows as soon as one condition does more than compare the two sides, or filter the side whose rows may be left out.
 */
export function withHashedKeys(join: Join & Plan): Plan | undefined {
  const { type, left, right, condition, output } = join;
  if (type === "inner" || estimateRows(left) * estimateRows(right) <= MAX_COMPARED_PAIRS) return undefined;
  const [leftIds, rightIds] = [idsOf(left.output), idsOf(right.output)];
  const reads = (ids: ReadonlySet<number>, expr: Typed): boolean => references(expr).some(({ id }) => ids.has(id));
  const readsOnly = (ids: ReadonlySet<number>, expr: Typed): boolean =>
    reads(ids, expr) && references(expr).every(({ id }) => ids.has(id));
  const compares = (operators: readonly string[], part: Typed): boolean =>
    part.kind === "call" &&
    operators.includes(part.name) &&
    [leftIds, rightIds].every((ids) => part.args.some((arg) => readsOnly(ids, arg)));
  const keptSides = type === "full" ? [leftIds, rightIds] : [type === "right" ? rightIds : leftIds];
  const isResidual = (part: Typed): boolean =>
    !compares(COMPARISONS, part) && keptSides.some((ids) => reads(ids, part));

  const parts = conjuncts(condition);
  if (!parts.some((part) => compares(EQUALITIES, part)) || !parts.some(isResidual)) return undefined;
  return narrow(
    byMatches(type, left, right, (a, b) => joinOf("inner", a, b, condition)),
    output,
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
  const pairs = planOf({ kind: "project", child: matchesOf(left, right), columns: [leftMatch, rightMatch] });
  // Stored apart, or DuckDB may reorder the joins into one that compares every pair of rows.
  const matches = planOf({ kind: "shared", child: pairs });
  const onLeft = applyFunction("=", [leftRow, leftMatch.attribute]);
  if (type === "semi" || type === "anti") return joinOf(type, left, matches, onLeft);
  const matched = joinOf(type === "right" ? "inner" : "left", left, matches, onLeft);
  return joinOf(type, matched, right, applyFunction("=", [rightMatch.attribute, rightRow]));
}

function sharedWithNumbers(plan: Plan): readonly [Plan, Attribute] {
  const [child, position] = numbered(plan);
  return [planOf({ kind: "shared", child }), position];
}
