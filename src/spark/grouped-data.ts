import { driverOnly } from "../closure/index.ts";
import * as plans from "../plan/index.ts";
import { aliasExpr, analysisError, callExpr, type Expr, type KeySets, type Plan, type Row } from "../plan/index.ts";
import { entriesOf, expectNames, expectString, INSPECT, isPlainObject, nameExpr } from "./arguments.ts";
import { wrongArgument } from "./argument-hints.ts";
import { Column, columnExpr, type ColumnLike, onlyColumn, valueExpr } from "./column.ts";
import { type Deferred, deferred } from "./deferred.ts";
import { addRefusals } from "./spellings.ts";
import type { SessionState } from "./state.ts";
import { userFunction } from "./udf.ts";

/** Columns, or an object from a column's name to a function's name, or from a new name to a Column. */
export type Aggregates = (Column | readonly Column[] | Readonly<Record<string, string | Column>>)[];

type Names = (string | readonly string[])[];

export interface Groups {
  readonly plan: Plan;
  readonly keys: readonly Expr[];
  readonly sets?: KeySets;
  readonly pivot?: { readonly column: Expr; readonly values: readonly Expr[] };
}

const MAX_PIVOT_VALUES = 10_000;

const FUNCTION_SPELLINGS = new Map([
  ["average", "avg"],
  ["mean", "avg"],
  ["std", "stddev"],
  ["size", "count"],
]);

/** A DataFrame's rows in groups, waiting for what to make of each. */
export class GroupedData<Frame> {
  readonly #state: SessionState;
  readonly #groups: Groups;
  readonly #derive: (plan: Plan) => Frame;

  constructor(state: SessionState, groups: Groups, derive: (plan: Plan) => Frame) {
    this.#state = state;
    this.#groups = groups;
    this.#derive = derive;
  }

  agg(...aggregates: Aggregates): Frame {
    if (aggregates.length === 0) throw plans.illegalArgument("agg() needs at least one aggregate.");
    return this.#aggregate(aggregates.flat().flatMap(aggregateExprs));
  }
  count(): Frame {
    return this.#aggregate([aliasExpr(callExpr("count", nameExpr("*")), "count")]);
  }
  sum(...columns: Names): Frame {
    return this.#ofNumbers("sum", columns);
  }
  avg(...columns: Names): Frame {
    return this.#ofNumbers("avg", columns);
  }
  mean(...columns: Names): Frame {
    return this.avg(...columns);
  }
  min(...columns: Names): Frame {
    return this.#ofNumbers("min", columns);
  }
  max(...columns: Names): Frame {
    return this.#ofNumbers("max", columns);
  }

  /** A column for each of `values`. Without them the data has to be read first, so it gives a promise. */
  pivot(column: ColumnLike, values: readonly unknown[]): GroupedData<Frame>;
  pivot(column: ColumnLike): Deferred<GroupedData<Frame>>;
  pivot(column: ColumnLike, values?: readonly unknown[]): GroupedData<Frame> | Promise<GroupedData<Frame>> {
    if (this.#groups.pivot) throw analysisError("REPEATED_CLAUSE", "The PIVOT clause may be used at most once.");
    if (this.#groups.sets) {
      throw analysisError("UNSUPPORTED_FEATURE.PIVOT_AFTER_GROUP_BY", "pivot() can only follow groupBy().");
    }
    const expr = columnExpr(column);
    if (values === undefined) return deferred(this.#pivotOnAll(expr));
    if (!Array.isArray(values)) throw wrongArgument("an array of the values to pivot on", values);
    return this.#pivoted(expr, values.map(valueExpr));
  }

  /** Calls `fn` on an executor with the rows of each group. It returns any number of rows of `schema`. */
  apply(schema: string, fn: (rows: Row[]) => unknown): Frame {
    const { plan, keys, sets, pivot } = this.#groups;
    if (sets ?? pivot) throw plans.illegalArgument("apply() can only follow groupBy().");
    const type = plans.structType(plans.parseSchema(expectString(schema, "The schema")));
    const udf = userFunction(this.#state.driver, fn, type, "grouped");
    return this.#derive(plans.groupMap(plan, keys, udf, this.#state.context));
  }

  [INSPECT](): string {
    return "GroupedData (call agg() or count() to get a DataFrame)";
  }

  #aggregate(aggregates: readonly Expr[]): Frame {
    const { plan, keys, sets, pivot } = this.#groups;
    const { context } = this.#state;
    return this.#derive(
      pivot
        ? plans.pivot(plan, { ...pivot, keys, aggregates }, context)
        : plans.aggregate(plan, keys, aggregates, context, sets),
    );
  }

  /** Applies a function to the named columns, or to every numeric one. */
  #ofNumbers(name: string, given: Names): Frame {
    const { plan } = this.#groups;
    const named = expectNames(given).map((column) => {
      if (plans.isNumeric(plans.resolve(nameExpr(column), plans.scopeOf(plan, this.#state.context)).type)) {
        return nameExpr(column);
      }
      const message = `"${column}" is not a numeric column. For other types, use agg(F.${name}("${column}")).`;
      throw new plans.SparkError("AnalysisException", message);
    });
    const numeric = plan.output.filter(({ type }) => plans.isNumeric(type));
    const columns = named.length > 0 ? named : numeric.map((column) => plans.boundExpr(column, plan));
    return this.#aggregate(columns.map((column) => callExpr(name, column)));
  }

  #pivoted(column: Expr, values: readonly Expr[]): GroupedData<Frame> {
    return new GroupedData(this.#state, { ...this.#groups, pivot: { column, values } }, this.#derive);
  }

  #pivotOnAll(column: Expr): Promise<GroupedData<Frame>> {
    const { driver, context } = this.#state;
    const values = plans.distinct(plans.select(this.#groups.plan, [aliasExpr(column, "value")], context));
    const sorted = plans.limit(plans.sort(values, [nameExpr("value")], context), MAX_PIVOT_VALUES + 1);
    const type = sorted.output[0]?.type ?? plans.VOID;
    return driver.enqueue(async () => {
      const rows = await driver.backend.collect(sorted, "pivot");
      if (rows.length > MAX_PIVOT_VALUES) {
        const message = `The pivot column has more than ${MAX_PIVOT_VALUES} distinct values. Pass the ones that you want.`;
        throw new plans.SparkError("AnalysisException", message);
      }
      return this.#pivoted(
        column,
        rows.map(([value = null]) => ({ kind: "literal", value, type })),
      );
    });
  }
}

addRefusals(GroupedData, "GroupedData", {
  applyInPandas: "Use apply(schema, fn).",
  applyInArrow: "Use apply(schema, fn).",
  cogroup: "Join the DataFrames, and use apply(schema, fn).",
});
driverOnly(GroupedData, "Microsoft.Spark.Sql.RelationalGroupedDataset");

function aggregateExprs(given: unknown): Expr[] {
  if (!isPlainObject(given) && !(given instanceof Map)) {
    return [onlyColumn(given, 'an aggregate, such as F.sum("price")')];
  }
  return entriesOf(given, "an object of aggregates").map(([key, value]) => {
    const name = expectString(key, "A column's name");
    if (value instanceof Column) return Column.exprOf(value.alias(name));
    const written = expectString(value, `The function for "${name}"`).toLowerCase();
    return callExpr(FUNCTION_SPELLINGS.get(written) ?? written, nameExpr(name));
  });
}
