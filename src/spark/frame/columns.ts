import * as plans from "../../plan/index.ts";
import { aliasExpr, callExpr, type Expr } from "../../plan/index.ts";
import { entriesOf, expectNames, expectString, nameExpr } from "../arguments.ts";
import { Column, columnExprs, type ColumnLike, type Columns, onlyColumn } from "../column.ts";
import { FrameActions } from "./actions.ts";
import { derive } from "./base.ts";

type Names = (string | readonly string[])[];
type ColumnList = ColumnLike | readonly ColumnLike[];

/** The calls that choose, compute and name a DataFrame's columns. */
export class FrameColumns extends FrameActions {
  alias(name: string): this {
    return derive(this, (plan) => plans.qualify(plan, [expectString(name, "An alias")]));
  }

  select(...columns: Columns): this {
    return derive(this, (plan, context) => plans.select(plan, columnExprs(columns), context));
  }

  selectExpr(...expressions: Names): this {
    const exprs = expressions.flat().map((text) => plans.parseExpression(expectString(text, "An expression")));
    return derive(this, (plan, context) => plans.select(plan, exprs, context));
  }

  withColumn(name: string, column: Column): this {
    return this.withColumns(new Map([[name, column]]));
  }

  withColumns(columns: Readonly<Record<string, Column>> | ReadonlyMap<string, Column>): this {
    const exprs = entriesOf(columns, "an object of Columns by name").map(
      ([name, column]) => [expectString(name, "A column's name"), onlyColumn(column)] as const,
    );
    plans.checkDistinctNames(exprs.map(([name]) => name));
    return derive(this, (plan, context) => plans.withColumns(plan, exprs, context));
  }

  withColumnRenamed(existing: string, name: string): this {
    return this.withColumnsRenamed(new Map([[existing, name]]));
  }

  withColumnsRenamed(names: Readonly<Record<string, string>> | ReadonlyMap<string, string>): this {
    const renames = entriesOf(names, "an object of new names by old name").map(
      ([existing, name]) => [expectString(existing, "A column's name"), expectString(name, "The new name")] as const,
    );
    return derive(this, (plan) => plans.renameColumns(plan, renames));
  }

  toDF(...names: Names): this {
    return names.length === 0 ? this : derive(this, (plan) => plans.renameAll(plan, expectNames(names)));
  }

  drop(...columns: Columns): this {
    const dropped = columns
      .flat()
      .flatMap((column): (string | Expr)[] => (typeof column === "string" ? [column] : columnExprs([column])));
    return derive(this, (plan, context) => plans.dropColumns(plan, dropped, context));
  }

  /** One column, `value`, with each row as JSON text. */
  toJSON(): this {
    return this.select(new Column(aliasExpr(callExpr("to_json", callExpr("struct", nameExpr("*"))), "value")));
  }

  /** Takes `(ids, values, nameColumn, valueColumn)`. Without `values`, every other column becomes rows. */
  unpivot(ids: ColumnList, ...rest: (ColumnList | null | undefined)[]): this {
    const [values, nameColumn, valueColumn] = rest.length === 2 ? [undefined, ...rest] : rest;
    const unpivot = {
      ids: columnExprs([ids]),
      values:
        values === null || values === undefined
          ? undefined
          : columnExprs([values]).map((expr) => ({ columns: [expr] })),
      nameColumn: expectString(nameColumn, "The name of the column of names"),
      valueColumns: [expectString(valueColumn, "The name of the column of values")],
      includeNulls: true,
    };
    return derive(this, (plan, context) => plans.unpivot(plan, unpivot, context));
  }
}
