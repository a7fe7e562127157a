import { scan } from "../../analyzer/relations.ts";
import { type Context, quoteName, sameName } from "../../analyzer/scope.ts";
import { setOperation } from "../../analyzer/sets.ts";
import { mentions } from "../../analyzer/subquery.ts";
import { childrenOf, planOf } from "../../build.ts";
import { sourcesOf } from "../../canonical.ts";
import { widerType } from "../../coercion.ts";
import { analysisError, SparkError } from "../../errors.ts";
import type { Plan, Source } from "../../plan.ts";
import { withoutSubqueries } from "../../subqueries/unnest.ts";
import { sqlTypeName } from "../../type-names.ts";
import { fieldOf } from "../../typed.ts";
import { sameType } from "../../types.ts";
import type { CommonTable, Query, SetQuery, WithQuery } from "../query.ts";
import { aliased } from "./tables.ts";

type Resolve = (query: Query, context: Context) => Plan;

/** The context in which the tables of a WITH clause can be named. */
export function withCommonTables({ tables, recursive }: WithQuery, outer: Context, resolve: Resolve): Context {
  const names = tables.map(({ name }) => name.toLowerCase());
  const repeated = names.find((name, i) => names.indexOf(name) !== i);
  if (repeated !== undefined) {
    throw analysisError("DUPLICATED_CTE_NAMES", `CTE definition can't have duplicate names: ${quoteName([repeated])}.`);
  }
  return tables.reduce((context, table) => {
    const plan = recursive ? recursiveTable(table, context, resolve) : resolve(table.query, context);
    return withTable(context, table.name, plan);
  }, outer);
}

function withTable(context: Context, name: string, plan: Plan): Context {
  return { ...context, commonTables: new Map(context.commonTables).set(name.toLowerCase(), plan) };
}

/** Only the second side of a recursive table's union may name the table. */
function withoutTable(context: Context, name: string): Context {
  const commonTables = new Map(context.commonTables);
  commonTables.delete(name.toLowerCase());
  const table: Context["table"] = (wanted) => {
    if (!sameName(wanted.join("."), name)) return context.table(wanted);
    const message = `${quoteName([name])} must be a UNION ALL of two queries, of which only the second reads it.`;
    throw analysisError("INVALID_RECURSIVE_CTE", message);
  };
  return { ...context, commonTables, table };
}

/** The union that a query consists of, if it does, and what names mean there. */
function unionIn(query: Query, context: Context, resolve: Resolve): [SetQuery, Context] | undefined {
  if (query.kind === "set") return query.operator === "union" ? [query, context] : undefined;
  if (query.kind === "with") return unionIn(query.body, withCommonTables(query, context, resolve), resolve);
  if (query.kind !== "organized") return undefined;
  if (query.orderBy ?? query.distributeBy ?? query.sortBy ?? query.limit ?? query.offset) return undefined;
  return unionIn(query.child, query.windows.size > 0 ? { ...context, windows: query.windows } : context, resolve);
}

function recursiveTable({ name, query, maxLevels }: CommonTable, outer: Context, resolve: Resolve): Plan {
  const guarded = withoutTable(outer, name);
  const [union, context = guarded] = unionIn(query.child, guarded, resolve) ?? [];
  if (!union) return resolve(query, guarded);

  const anchor = aliased(resolve(union.left, context), query);
  const fields = anchor.output.map((column) => ({ ...fieldOf(column), nullable: true }));
  const previous: Source = { fields, rowCount: 0, paths: [] };
  const step = resolve(union.right, withTable(context, name, scan(previous)));
  if (!reads(withoutSubqueries(step), previous)) return setOperation("union", union.all, anchor, step);

  if (!union.all) {
    const message = "A recursive common table expression cannot use UNION. Use UNION ALL.";
    throw analysisError("UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE", message);
  }
  checkPlaces(step, previous);
  checkTypes(anchor, step);
  checkUncorrelated([anchor, step], context);
  const limit = (setting: string): number => Number(context.setting?.(`spark.sql.cteRecursion${setting}Limit`));
  const recursion = { previous, maxLevels: maxLevels ?? limit("Level"), maxRows: limit("Row") };
  const plan = setOperation("union", true, anchor, step);
  return plan.kind === "set" ? planOf({ ...plan, recursion }) : plan;
}

function reads(plan: Plan, source: Source): boolean {
  return sourcesOf(plan).includes(source);
}

/** The inputs that an operator must see whole, where a recursion has only one level at a time to give. */
function wholeInputs(plan: Plan): readonly Plan[] {
  if (plan.kind === "join") {
    if (plan.type === "inner") return [];
    return plan.type === "full" ? [plan.left, plan.right] : [plan.type === "right" ? plan.left : plan.right];
  }
  const aggregates = plan.kind === "aggregate" && !plan.deduplicates && plan.aggregates.length > 0;
  return aggregates || plan.kind === "window" || plan.kind === "sort" ? childrenOf(plan) : [];
}

function checkPlaces(plan: Plan, previous: Source): void {
  if (wholeInputs(plan).some((input) => reads(input, previous))) {
    throw analysisError(
      "INVALID_RECURSIVE_REFERENCE.PLACE",
      "A recursive reference cannot be aggregated, windowed or sorted, or be the optional side of a join.",
    );
  }
  for (const child of childrenOf(plan)) checkPlaces(child, previous);
}

/** The first level settles the types. */
function checkTypes(anchor: Plan, step: Plan): void {
  anchor.output.forEach(({ label, type }, i) => {
    const later = step.output[i]?.type ?? type;
    const wider = widerType(type, later);
    if (wider && sameType(wider, type)) return;
    throw new SparkError(
      "SparkException",
      `[CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE] Failed to merge incompatible data types "${sqlTypeName(type)}" and ` +
        `"${sqlTypeName(later)}". Cast ${quoteName([label])} to one type on both sides of the UNION ALL.`,
    );
  });
}

function checkUncorrelated(sides: readonly Plan[], { outer }: Context): void {
  if (!outer || !sides.some(mentions(outer.parameters()))) return;
  throw analysisError(
    "UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED",
    "A recursive common table expression cannot name the columns of an outer query.",
  );
}
