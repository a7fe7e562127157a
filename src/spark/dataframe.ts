import { driverOnly } from "../closure/index.ts";
import * as plans from "../plan/index.ts";
import type { Expr, KeySets, SetOperation } from "../plan/index.ts";
import { wrongArgument } from "./argument-hints.ts";
import { expectNames, expectString } from "./arguments.ts";
import type { StorageLevel } from "./catalog/storage-level.ts";
import { columnText } from "./column-text.ts";
import { type Column, columnExprs, type ColumnLike, type Columns } from "./column.ts";
import type { Deferred } from "./deferred.ts";
import { derive, planOf, stateOf } from "./frame/base.ts";
import { joinPlans } from "./frame/join.ts";
import { NaFunctions } from "./frame/na.ts";
import { FrameRows } from "./frame/rows.ts";
import { StatFunctions } from "./frame/stat.ts";
import { DESCRIBED, SUMMARIZED, summary } from "./frame/summary.ts";
import { type Aggregates, GroupedData } from "./grouped-data.ts";
import { PlotAccessor } from "./plot/accessor.ts";
import { addRefusals, addSpellings } from "./spellings.ts";
import { DataFrameWriter } from "./writer.ts";

type Names = (string | readonly string[])[];
type Stat = StatFunctions<DataFrame>;

/** A table that is described now and computed when an action asks for it. */
export class DataFrame extends FrameRows {
  join(other: DataFrame, on?: ColumnLike | readonly ColumnLike[] | null, how = "inner"): this {
    return derive(this, (plan, context) => joinPlans(plan, planOf(other), on, how, context));
  }
  crossJoin(other: DataFrame): this {
    return this.join(other);
  }

  union(other: DataFrame): this {
    return this.#combine("union", true, other);
  }
  unionByName(other: DataFrame, allowMissingColumns: boolean | { allowMissingColumns: boolean } = false): this {
    const allow =
      typeof allowMissingColumns === "object" ? allowMissingColumns.allowMissingColumns : allowMissingColumns;
    return derive(this, (plan) => plans.unionByName(plan, planOf(other), allow));
  }
  intersect(other: DataFrame): this {
    return this.#combine("intersect", false, other);
  }
  intersectAll(other: DataFrame): this {
    return this.#combine("intersect", true, other);
  }
  except(other: DataFrame): this {
    return this.#combine("except", false, other);
  }
  exceptAll(other: DataFrame): this {
    return this.#combine("except", true, other);
  }

  groupBy(...columns: Columns): GroupedData<this> {
    return this.#grouped(columnExprs(columns));
  }
  rollup(...columns: Columns): GroupedData<this> {
    const keys = columnExprs(columns);
    return this.#grouped(keys, plans.rollupSets(keys.length));
  }
  cube(...columns: Columns): GroupedData<this> {
    const keys = columnExprs(columns);
    return this.#grouped(keys, plans.cubeSets(keys.length));
  }
  /** Groups by each of `sets` in turn. `columns` lists every key that they use. */
  groupingSets(sets: readonly (readonly ColumnLike[])[], ...columns: Columns): GroupedData<this> {
    if (!Array.isArray(sets)) throw wrongArgument("an array of arrays of columns", sets);
    const keys = columnExprs(columns);
    const texts = keys.map(columnText);
    const positionOf = (text: string): number => {
      if (texts.includes(text)) return texts.indexOf(text);
      throw plans.illegalArgument(`A grouping set has ${text}, which is not among the columns that follow the sets.`);
    };
    return this.#grouped(
      keys,
      sets.map((set) => columnExprs([set]).map(columnText).map(positionOf)),
    );
  }
  agg(...aggregates: Aggregates): this {
    return this.groupBy().agg(...aggregates);
  }

  describe(...columns: Names): this {
    const names = expectNames(columns);
    return (names.length > 0 ? this.select(names) : this).summary(DESCRIBED);
  }
  summary(...statistics: Names): this {
    const names = statistics.flat().map((name) => expectString(name, "A statistic"));
    return derive(this, (plan, context) => summary(plan, names.length > 0 ? names : SUMMARIZED, context));
  }

  get na(): NaFunctions<this> {
    return new NaFunctions(this);
  }
  dropna(...args: unknown[]): this {
    return this.na.drop(...args);
  }
  fillna(value: unknown, subset?: unknown): this {
    return this.na.fill(value, subset);
  }
  replace(from: unknown, to?: unknown, subset?: unknown): this {
    return this.na.replace(from, to, subset);
  }

  get stat(): StatFunctions<this> {
    return new StatFunctions(this);
  }
  approxQuantile(...args: Parameters<Stat["approxQuantile"]>): Promise<unknown[]> {
    return this.stat.approxQuantile(...args);
  }
  corr(first: string, second: string, method?: string): Promise<number> {
    return this.stat.corr(first, second, method);
  }
  cov(first: string, second: string): Promise<number> {
    return this.stat.cov(first, second);
  }
  crosstab(first: string, second: string): Deferred<this> {
    return this.stat.crosstab(first, second);
  }
  freqItems(columns: readonly string[], support?: number): this {
    return this.stat.freqItems(columns, support);
  }
  sampleBy(...args: Parameters<Stat["sampleBy"]>): this {
    return this.stat.sampleBy(...args);
  }

  /** Charts: `bar`, `line`, `scatter` and `histogram`. */
  get plot(): PlotAccessor {
    return new PlotAccessor(this);
  }

  get write(): DataFrameWriter {
    return new DataFrameWriter(stateOf(this), planOf(this));
  }

  cache(): this {
    return this.persist();
  }
  persist(level?: unknown): this {
    stateOf(this).frames.persist(planOf(this), level);
    return this;
  }
  unpersist(): this {
    stateOf(this).frames.unpersist(planOf(this));
    return this;
  }
  get storageLevel(): StorageLevel {
    return stateOf(this).frames.storageLevel(planOf(this));
  }
  checkpoint(eager = true): this {
    return derive(this, (plan) => stateOf(this).frames.checkpoint(plan, eager));
  }

  createTempView(name: string): void {
    this.#createView(name, { global: false, replace: false });
  }
  createOrReplaceTempView(name: string): void {
    this.#createView(name, { global: false, replace: true });
  }
  createGlobalTempView(name: string): void {
    this.#createView(name, { global: true, replace: false });
  }
  createOrReplaceGlobalTempView(name: string): void {
    this.#createView(name, { global: true, replace: true });
  }

  /** Calls `fn` with this DataFrame, so that steps of your own can be chained. */
  transform<Args extends unknown[], Result>(fn: (frame: this, ...args: Args) => Result, ...args: Args): Result {
    if (typeof fn !== "function") throw wrongArgument("a function from a DataFrame to a DataFrame", fn);
    return fn(this, ...args);
  }

  /** Checks the metrics and passes the rows on. Spark reports them only to listeners, and a notebook has none. */
  observe(name: string, ...metrics: Column[]): this {
    expectString(name, "The observation's name");
    this.agg(...metrics);
    return this;
  }

  #combine(operator: SetOperation["operator"], all: boolean, other: DataFrame): this {
    return derive(this, (plan) => plans.setOperation(operator, all, plan, planOf(other)));
  }

  #grouped(keys: readonly Expr[], sets?: KeySets): GroupedData<this> {
    if (sets && keys.some(({ kind }) => kind === "star")) {
      throw plans.analysisError("INVALID_USAGE_OF_STAR_OR_REGEX", "Invalid usage of '*' in a grouping set.");
    }
    return new GroupedData(stateOf(this), { plan: planOf(this), keys, sets }, (plan) => derive(this, () => plan));
  }

  #createView(name: string, options: { global: boolean; replace: boolean }): void {
    stateOf(this).frames.createView(planOf(this), name, options);
  }
}

addSpellings(DataFrame, {
  as: "alias",
  apply: "col",
  where: "filter",
  sort: "orderBy",
  groupby: "groupBy",
  drop_duplicates: "dropDuplicates",
  melt: "unpivot",
  unionAll: "union",
  subtract: "except",
  localCheckpoint: "checkpoint",
  registerTempTable: "createOrReplaceTempView",
  collectAsList: "collect",
  takeAsList: "take",
});

const NO_STREAMING = "Streaming needs a real cluster.";

addRefusals(DataFrame, "DataFrame", {
  sparkSession: "Use spark.",
  writeStream: NO_STREAMING,
  withWatermark: NO_STREAMING,
  dropDuplicatesWithinWatermark: NO_STREAMING,
  writeTo: "Table formats need a real cluster.",
  mergeInto: "Table formats need a real cluster.",
  rdd: "Use DataFrame calls, and F.spark_partition_id() to see partitions.",
  foreach: "Use a udf(), or loop over collect().",
  foreachPartition: "Use groupBy().apply(), or loop over collect().",
  toPandas: "Use collect() to get the rows.",
  toArrow: "Use collect() to get the rows.",
  mapInPandas: "Use vectorUdf(), or groupBy().apply().",
  mapInArrow: "Use vectorUdf(), or groupBy().apply().",
  to: "Use select() with cast().",
  withMetadata: "Columns have no metadata here.",
  metadataColumn: "Use F.input_file_name().",
  zipWithIndex: "Use F.row_number() over a window.",
  transpose: "Use unpivot() and then pivot().",
  lateralJoin: "Write the lateral join in SQL.",
});

driverOnly(DataFrame, "Microsoft.Spark.Sql.DataFrame");
