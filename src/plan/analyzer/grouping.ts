import { computed, kept, planOf } from "../build.ts";
import { analysisError } from "../errors.ts";
import { applyFunction } from "../functions/apply.ts";
import { definitionOf } from "../functions/table.ts";
import type { Grouping, Named, Plan } from "../plan.ts";
import type { Attribute, Typed } from "../typed.ts";
import { contains, fingerprint, idsOf, operands, replace } from "../walk.ts";
import { bindGroupingCall, expandSets, isGroupingCall, type KeySets } from "./grouping-sets.ts";
import { expandTimeWindows } from "./time-window.ts";

export function isAggregate(expr: Typed): boolean {
  return expr.kind === "aggregate" && expr.window === undefined;
}

export function groupingOver(child: Plan, keys: readonly Typed[], sets?: KeySets): Grouping {
  const aggregated = keys.find((key) => contains(key, isAggregate));
  if (aggregated) {
    throw analysisError(
      "GROUP_BY_AGGREGATE",
      `Aggregate functions are not allowed in GROUP BY, but found "${aggregated.label}".`,
    );
  }
  const distinct = [...new Map(keys.map((key) => [fingerprint(key), key])).values()];
  const [rows, values] = expandTimeWindows(child, keys, true);
  if (rows !== child) return { ...groupingOver(rows, values, sets), written: distinct };
  if (sets) {
    const prints = distinct.map(fingerprint);
    const merged = keys.map((key) => prints.indexOf(fingerprint(key)));
    const members = sets.map((set) => set.flatMap((position) => merged[position] ?? []));
    return expandSets(child, distinct, members);
  }
  const named = distinct.map((key) => (key.kind === "attribute" ? kept(key) : computed(key)));
  return { kind: "aggregate", child, keys: named, aggregates: [] };
}

/** The first row of each group, with all its columns. */
export function firstRows(child: Plan, keys: readonly Attribute[]): Plan {
  const keyIds = idsOf(keys);
  const columns = [...new Map(child.output.map((column) => [column.id, column])).values()];
  const first = (attribute: Attribute): Named => ({ attribute, expr: applyFunction("first", [attribute]) });
  return planOf({
    kind: "aggregate",
    child,
    keys: columns.filter(({ id }) => keyIds.has(id)).map(kept),
    aggregates: columns.filter(({ id }) => !keyIds.has(id)).map(first),
    deduplicates: true,
  });
}

/** Rewrites expressions about a group's rows to use its keys and aggregates, adding the aggregates that they need. */
export function bindToGroups(grouping: Grouping, exprs: readonly Typed[]): [Plan, Typed[]] {
  const aggregates = [...grouping.aggregates];
  const known = new Map(
    [...grouping.keys, ...aggregates].map((column, i) => [
      fingerprint((grouping.written ?? grouping.sets?.keys)?.[i] ?? column.expr),
      column,
    ]),
  );
  const ungrouped = idsOf(grouping.child.output);

  const addAggregate = (call: Typed): Named => {
    if (operands(call).some((operand) => contains(operand, (node) => node.kind === "aggregate"))) {
      const message = "It is not allowed to use an aggregate function in the argument of another aggregate function.";
      throw analysisError("NESTED_AGGREGATE_FUNCTION", message, call.origin);
    }
    const column = computed(call);
    aggregates.push(column);
    known.set(fingerprint(call), column);
    return column;
  };
  const bind = (node: Typed): Typed | undefined => {
    // A constant that is itself a key is null outside its sets.
    if (node.kind === "constant" && !(grouping.sets && exprs.includes(node))) return node;
    if (isGroupingCall(node)) return bindGroupingCall(grouping, node);
    const column = known.get(fingerprint(node)) ?? (isAggregate(node) ? addAggregate(node) : undefined);
    if (column) return { ...column.attribute, label: node.label };
    if (node.kind === "attribute" && ungrouped.has(node.id)) throw notGrouped(node, grouping);
    return undefined;
  };
  const bound = exprs.map((expr) => replace(expr, bind));
  return [planOf({ ...grouping, aggregates }), grouping.sets ? bound.map(withTrueNullability) : bound];
}

/** A key is null outside its sets, and so may be whatever is computed from it. */
function withTrueNullability(expr: Typed): Typed {
  if (expr.nullable || expr.kind !== "call") return expr;
  const { nullable } = definitionOf(expr.name);
  const args = expr.args.map(withTrueNullability);
  return {
    ...expr,
    args,
    nullable: typeof nullable === "function" ? nullable(...args) : (nullable ?? args.some((arg) => arg.nullable)),
  };
}

function notGrouped({ label }: Typed, { keys }: Grouping): Error {
  return keys.length === 0
    ? analysisError(
        "MISSING_GROUP_BY",
        `The query does not include a GROUP BY clause, but "${label}" is not aggregated.`,
      )
    : analysisError(
        "MISSING_AGGREGATION",
        `The non-aggregating expression "${label}" is based on columns which are not participating in the GROUP BY clause.`,
      );
}
