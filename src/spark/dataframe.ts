import { driverOnly } from "../closure/index.ts";
import * as plans from "../plan/index.ts";
import { type JoinType, type Plan, Row, type Value } from "../plan/index.ts";
import { expectInteger, expectString, INSPECT, nameExpr } from "./arguments.ts";
import { Column, columnExpr, columnExprs, type ColumnLike } from "./column.ts";
import { GroupedData } from "./grouped-data.ts";
import { Schema } from "./schema.ts";
import { showString } from "./show.ts";
import type { SessionState } from "./state.ts";

type Columns = (ColumnLike | readonly ColumnLike[])[];

const JOIN_TYPES: Readonly<Record<string, JoinType>> = {
  inner: "inner",
  cross: "inner",
  outer: "full",
  full: "full",
  fullouter: "full",
  left: "left",
  leftouter: "left",
  right: "right",
  rightouter: "right",
  semi: "semi",
  leftsemi: "semi",
  anti: "anti",
  leftanti: "anti",
};

/** A table that is described now and computed when an action asks for it. */
export class DataFrame {
  readonly #state: SessionState;
  readonly #plan: Plan;

  constructor(state: SessionState, plan: Plan) {
    this.#state = state;
    this.#plan = plans.checkDepth(plan);
  }

  get schema(): Schema {
    return new Schema(this.#plan.output.map(plans.fieldOf));
  }

  get columns(): string[] {
    return this.#plan.output.map(({ label }) => label);
  }

  printSchema(): void {
    this.#state.driver.print(this.schema.treeString());
  }

  explain(): void {
    this.#state.driver.print(this.#state.driver.backend.explain(this.#plan));
  }

  col(name: string): Column {
    const expr = nameExpr(expectString(name, "A column's name"));
    const resolved = plans.resolve(expr, plans.scopeOf(this.#plan, this.#state.context));
    return new Column(resolved.kind === "attribute" ? plans.boundExpr(resolved, this.#plan) : expr);
  }

  alias(name: string): DataFrame {
    return this.#derive(plans.qualify(this.#plan, [expectString(name, "An alias")]));
  }

  select(...columns: Columns): DataFrame {
    return this.#derive(plans.select(this.#plan, columnExprs(columns), this.#state.context));
  }

  withColumn(name: string, column: Column): DataFrame {
    const columns = [[expectString(name, "A column's name"), columnExpr(column)] as const];
    return this.#derive(plans.withColumns(this.#plan, columns, this.#state.context));
  }

  filter(condition: Column): DataFrame {
    return this.#derive(plans.filter(this.#plan, columnExpr(condition), this.#state.context));
  }

  where(condition: Column): DataFrame {
    return this.filter(condition);
  }

  groupBy(...columns: Columns): GroupedData<DataFrame> {
    return new GroupedData(this.#state, this.#plan, columnExprs(columns), (plan) => this.#derive(plan));
  }

  agg(...columns: Column[]): DataFrame {
    return this.groupBy().agg(...columns);
  }

  join(other: DataFrame, on?: Column | string | readonly string[], how = "inner"): DataFrame {
    const type = JOIN_TYPES[how.toLowerCase().replaceAll("_", "")];
    if (!type) throw plans.analysisError("UNSUPPORTED_JOIN_TYPE", `Unsupported join type '${how}'.`);
    if (on !== undefined && !(on instanceof Column))
      return this.#derive(plans.joinUsing(this.#plan, other.#plan, type, [on].flat()));
    return this.#derive(plans.join(this.#plan, other.#plan, type, on && columnExpr(on), this.#state.context));
  }

  orderBy(...columns: Columns): DataFrame {
    return this.#derive(plans.sort(this.#plan, columnExprs(columns), this.#state.context));
  }

  sort(...columns: Columns): DataFrame {
    return this.orderBy(...columns);
  }

  limit(count: number): DataFrame {
    return this.#derive(plans.limit(this.#plan, expectInteger(count, "The limit")));
  }

  coalesce(count: number): DataFrame {
    return this.#derive(plans.coalesce(this.#plan, expectInteger(count, "The number of partitions", 1)));
  }

  repartition(count: number, ...columns: Columns): DataFrame {
    const partitions = expectInteger(count, "The number of partitions", 1);
    return this.#derive(plans.repartition(this.#plan, partitions, columnExprs(columns), this.#state.context));
  }

  collect(): Promise<Row[]> {
    return this.#rows(this.#plan, "collect", (rows) => this.#asRows(rows));
  }

  take(count: number): Promise<Row[]> {
    return this.#rows(this.limit(count).#plan, "take", (rows) => this.#asRows(rows));
  }

  first(): Promise<Row | undefined> {
    return this.#rows(this.limit(1).#plan, "first", (rows) => this.#asRows(rows)[0]);
  }

  count(): Promise<number> {
    return this.#rows(this.groupBy().count().#plan, "count", (rows) => Number(rows[0]?.[0]));
  }

  show(count = 20, truncate: boolean | number = true, vertical = false): Promise<void> {
    const width = typeof truncate === "number" ? truncate : truncate ? 20 : 0;
    return this.#rows(this.limit(expectInteger(count, "The number of rows", 0) + 1).#plan, "show", (rows) => {
      const options = { truncate: width, vertical, hasMore: rows.length > count };
      this.#state.driver.print(showString(this.schema.fields, rows.slice(0, count), options));
    });
  }

  toString(): string {
    return `DataFrame[${this.schema.fields.map(({ name, type }) => `${name}: ${plans.typeName(type)}`).join(", ")}]`;
  }

  [INSPECT](): string {
    return this.toString();
  }

  #derive(plan: Plan): DataFrame {
    return new DataFrame(this.#state, plan);
  }

  #rows<T>(plan: Plan, action: string, use: (rows: Value[][]) => T): Promise<T> {
    const { driver } = this.#state;
    return driver.enqueue(async () => use(await driver.backend.collect(plan, action)));
  }

  #asRows(rows: readonly Value[][]): Row[] {
    const names = this.columns;
    return rows.map((values) => new Row(names, values));
  }
}

driverOnly(DataFrame, "Microsoft.Spark.Sql.DataFrame");
