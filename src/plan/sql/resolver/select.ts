import { asSeenBy } from "../../analyzer/driver-rows.ts";
import { resolve } from "../../analyzer/expression.ts";
import { bindToGroups, groupingOver, isAggregate } from "../../analyzer/grouping.ts";
import { reach } from "../../analyzer/reach.ts";
import { asCondition, checkScalar, coalesce, repartition } from "../../analyzer/rows.ts";
import { type Context, findName, hiddenOf, sameName, type Scope, scopeOf } from "../../analyzer/scope.ts";
import { finishSelect, type Item, resolveItems } from "../../analyzer/select.ts";
import { distinct } from "../../analyzer/sets.ts";
import { isTimeWindow } from "../../analyzer/time-window.ts";
import { extractWindows, isWindow } from "../../analyzer/window.ts";
import { planOf, TRUE } from "../../build.ts";
import { analysisError } from "../../errors.ts";
import type { Expr } from "../../expr.ts";
import { partitionCount } from "../../stages/partitions.ts";
import type { Plan } from "../../plan.ts";
import type { Attribute, Typed } from "../../typed.ts";
import { contains, idsOf, references, replace } from "../../walk.ts";
import type { Hint, SelectQuery } from "../query.ts";

/** The clauses of one SELECT, in the order in which they apply: WHERE, GROUP BY, HAVING, windows, QUALIFY, DISTINCT. */
export function selectFrom(from: Plan, query: SelectQuery, context: Context): Plan {
  const source = query.where ? where(from, query.where, context) : from;
  const scope = namingTimeWindows(query.groupBy?.keys ?? [], scopeOf(source, context));
  const items = resolveItems(query.items, scope, true);
  const keys = groupingKeys(query.groupBy?.keys ?? [], items, scope);
  const having = query.having && asCondition(resolve(query.having, havingScope(scope, keys, items)));
  if (having) checkNoWindow(having, "HAVING");
  const qualify = query.qualify && asCondition(resolve(query.qualify, { ...scope, aliases: aliasesOf(items) }));
  if (qualify && ![qualify, ...items.map(({ expr }) => expr)].some((expr) => contains(expr, isWindow))) {
    throw analysisError("QUALIFY_REQUIRES_WINDOW_FUNCTION", "QUALIFY needs a window function, in it or in SELECT.");
  }

  const wanted = [...items.map(({ expr }) => expr), ...(qualify ? [qualify] : []), ...(having ? [having] : [])];
  const isGrouped = query.groupBy ?? having ?? wanted.some((expr) => contains(expr, isAggregate));
  const [rows] = reach(asSeenBy(source, isGrouped ? [] : wanted), [...wanted, ...keys].flatMap(references));
  const [groups, bound] = isGrouped
    ? bindToGroups(groupingOver(rows, keys, query.groupBy?.sets), wanted)
    : [rows, wanted];
  if (isGrouped) bound.slice(0, items.length).forEach(checkGroupedSubqueries);
  const kept = filtered(groups, having && bound.pop());
  const [windowed, values] = extractWindows(kept, bound);
  const selected = finishSelect(filtered(windowed, values[items.length]), values.slice(0, items.length), items);
  return query.hints.reduceRight(
    (plan, hint) => hinted(plan, hint, context),
    query.distinct ? distinct(selected) : selected,
  );
}

/** After `GROUP BY window(…)` the key goes by the name `window`, and likewise `session_window`. */
function namingTimeWindows(keys: readonly Expr[], scope: Scope): Scope {
  const named = keys.flatMap((key) => (isTimeWindow(key) ? [[key.name, resolve(key, scope)] as const] : []));
  return named.length === 0 ? scope : { ...scope, variables: new Map(named) };
}

function checkNoWindow(condition: Typed, clause: string): void {
  if (!contains(condition, isWindow)) return;
  const message = `A window function is not allowed in ${clause}. Use QUALIFY, or compute it in a subquery.`;
  throw analysisError("WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE", message, condition.origin);
}

function checkGroupedSubqueries(item: Typed): void {
  if (!contains(item, (node) => node.kind === "subquery" && /^scalarsubquery\(.+\)/s.test(node.label))) return;
  const message = `The correlated subquery in "${item.label}" is neither in GROUP BY nor in an aggregate function.`;
  throw analysisError("SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION", message, item.origin);
}

function filtered(child: Plan, condition: Typed | undefined): Plan {
  if (!condition) return child;
  return planOf({ kind: "filter", child, condition: checkScalar(condition, "INVALID_WHERE_CONDITION", "a filter") });
}

/** Unlike a DataFrame's filter, WHERE sees only the columns of its FROM clause. */
function where(from: Plan, written: Expr, context: Context): Plan {
  const condition = asCondition(resolve(written, scopeOf(from, context)));
  checkNoWindow(condition, "WHERE");
  checkScalar(condition, "INVALID_WHERE_CONDITION", "WHERE");
  const [rows] = reach(from, [condition]);
  return rows === from ? filtered(from, condition) : restored(filtered(rows, condition), from);
}

/** Hides again the columns that a condition brought out. */
function restored(child: Plan, original: Plan): Plan {
  const columns = original.output.map((attribute) => ({ attribute, expr: attribute }));
  return planOf({ kind: "project", child, columns, hidden: hiddenOf(original) });
}

function aliasesOf(items: readonly Item[]): Map<string, Typed> {
  return new Map(items.flatMap(({ expr, names }) => names.map((name) => [name.toLowerCase(), expr] as const)));
}

/** Outside its aggregates, HAVING sees the columns of the keys and then the aliases. */
function havingScope(scope: Scope, keys: readonly Typed[], items: readonly Item[]): Scope {
  const aliases = aliasesOf(items);
  const grouped = idsOf(keys.flatMap(references));
  const isVisible = ({ id }: Attribute): boolean => grouped.has(id);
  return { ...scope, aliases, layers: scope.layers.map((layer) => layer.filter(isVisible)), aggregated: scope.layers };
}

/** The position, from 1, that a bare integer stands for in GROUP BY and ORDER BY. */
export function ordinalOf(expr: Expr): number | undefined {
  return expr.kind === "literal" && expr.type.kind === "int" && typeof expr.value === "number" ? expr.value : undefined;
}

/** Whether the list is the keyword ALL. A column of that name comes first. */
export function isAll([expr, ...others]: readonly Expr[], scope: Scope): boolean {
  return (
    expr?.kind === "name" && others.length === 0 && sameName(expr.parts.join(), "all") && !findName(["all"], scope)
  );
}

function groupingKeys(written: readonly Expr[], items: readonly Item[], scope: Scope): Typed[] {
  if (isAll(written, scope)) {
    const isPlain = (expr: Typed): boolean => !contains(expr, ({ kind }) => kind === "aggregate");
    const exprs = items.map(({ expr }) => expr);
    const keys = exprs.filter(isPlain);
    const withoutAggregates = (expr: Typed): Typed => replace(expr, (node) => (isAggregate(node) ? TRUE : undefined));
    if (keys.length > 0 || exprs.flatMap((expr) => references(withoutAggregates(expr))).length === 0) return keys;
    throw analysisError("UNRESOLVED_ALL_IN_GROUP_BY", "Cannot infer the columns of GROUP BY ALL. Please list them.");
  }
  return written.map((key) => {
    const position = ordinalOf(key);
    if (position === undefined) return resolve(key, { ...scope, aliases: aliasesOf(items) });
    const expr = items[position - 1]?.expr;
    if (!expr) {
      const message = `GROUP BY position ${position} is not in select list (valid range is [1, ${items.length}]).`;
      throw analysisError("GROUP_BY_POS_OUT_OF_RANGE", message, key.origin);
    }
    if (!contains(expr, isAggregate)) return expr;
    const message = `GROUP BY ${position} refers to "${expr.label}", which contains an aggregate function.`;
    throw analysisError("GROUP_BY_POS_AGGREGATE", message, key.origin);
  });
}

/** Hints that choose a way to join change no result, and Spark ignores those it does not know. */
function hinted(plan: Plan, { name, args }: Hint, context: Context): Plan {
  if (name !== "coalesce" && name !== "repartition") return plan;
  const count = args[0] && ordinalOf(args[0]);
  if (count !== undefined && count < 1) {
    throw analysisError("INVALID_PARAMETER_VALUE", `The hint ${name.toUpperCase()} needs 1 partition or more.`);
  }
  const partitions = count ?? partitionCount(plan);
  if (name === "coalesce") return coalesce(plan, partitions);
  return repartition(plan, partitions, args.slice(count === undefined ? 0 : 1), context);
}
