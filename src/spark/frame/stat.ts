import { driverOnly } from "../../closure/index.ts";
import * as plans from "../../plan/index.ts";
import { aliasExpr, callExpr, type Context, DOUBLE, type Expr, illegalArgument, type Plan } from "../../plan/index.ts";
import { wrongArgument } from "../argument-hints.ts";
import {
  castExpr,
  doubleExpr,
  entriesOf,
  expectNames,
  expectNumber,
  literalExpr,
  nameExpr,
  seedOf,
} from "../arguments.ts";
import { Column, columnExpr, type ColumnLike } from "../column.ts";
import { type Deferred, deferred } from "../deferred.ts";
import { GroupedData } from "../grouped-data.ts";
import { derive, type FrameBase, planOf, runAction, stateOf } from "./base.ts";
import { momentExpr } from "./moments.ts";

const MAX_ACCURACY = 2 ** 31 - 1;
const COUNT = callExpr("count", nameExpr("*"));

/** `df.stat`. */
export class StatFunctions<Frame extends FrameBase> {
  readonly #frame: Frame;

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  /** The quantiles of one column, or an array of them for each of several. Nulls and NaN are left out. */
  approxQuantile(
    columns: string | readonly string[],
    probabilities: readonly number[],
    relativeError: number,
  ): Promise<unknown[]> {
    if (!Array.isArray(probabilities)) throw wrongArgument("an array of probabilities", probabilities);
    const wanted = probabilities.map((probability) => doubleExpr(expectFraction(probability, "A probability")));
    if (expectNumber(relativeError, "The relative error") < 0)
      throw illegalArgument("The relative error cannot be negative.");
    const accuracy = literalExpr(Math.max(1, Math.min(Math.round(1 / relativeError), MAX_ACCURACY)));
    const quantiles = expectNames([columns]).map((name) => {
      const number = callExpr("nanvl", this.#number(name, "approxQuantile"), literalExpr(null));
      return callExpr("percentile_approx", number, callExpr("array", ...wanted), accuracy);
    });
    return runAction(this.#aggregated(quantiles), "approxQuantile", ([row = []]) => {
      const lists = row.map((list) => (Array.isArray(list) ? list : []));
      return typeof columns === "string" ? lists.flat() : lists;
    });
  }

  /** Pearson's correlation. As in Spark, and unlike in `F.corr`, a null counts as 0. */
  corr(first: string, second: string, method = "pearson"): Promise<number> {
    if (method !== "pearson") throw illegalArgument(`Only the "pearson" correlation exists, but got "${method}".`);
    return this.#ofPair("corr", first, second, NaN, (x, y) => callExpr("corr", x, y));
  }

  /** The sample covariance. As in Spark, and unlike in `F.covar_samp`, a null counts as 0. */
  cov(first: string, second: string): Promise<number> {
    return this.#ofPair("cov", first, second, 0, (x, y) => momentExpr(planOf(this.#frame), "covar_samp", x, y));
  }

  /** How often each pair of values occurs. The columns depend on the data, so it gives a promise. */
  crosstab(first: string, second: string): Deferred<Frame> {
    const asText = (name: string): Expr =>
      callExpr("coalesce", castExpr(columnExpr(name), plans.STRING), literalExpr("null"));
    const groups = { plan: planOf(this.#frame), keys: [aliasExpr(asText(first), `${first}_${second}`)] };
    const table = (counts: Plan): Frame => derive(this.#frame, (_, context) => withZeros(counts, context));
    const titles = callExpr("replace", asText(second), literalExpr("`"), literalExpr(""));
    const pivoted = new GroupedData(stateOf(this.#frame), groups, table).pivot(new Column(titles));
    return deferred(Promise.resolve(pivoted).then((ready) => ready.count()));
  }

  /** For each column, the values that fill more than `support` of the rows, the most frequent first. */
  freqItems(columns: readonly string[], support = 0.01): Frame {
    if (expectFraction(support, "The support") < 1e-4) throw illegalArgument("The support must be at least 0.0001.");
    return derive(this.#frame, (plan, context) =>
      expectNames([columns])
        .map((name) => frequentItems(plan, name, support, context))
        .reduce((left, right) => plans.join(left, right, "inner", undefined, context)),
    );
  }

  /** Samples each value of a column by its own fraction, and leaves out the values that have none. */
  sampleBy(column: ColumnLike, fractions: object, seed?: number | bigint): Frame {
    const branches = entriesOf(fractions, "fractions by value").flatMap(([value, fraction]) => [
      callExpr("<=>", columnExpr(column), literalExpr(value)),
      doubleExpr(expectFraction(fraction, "A fraction")),
    ]);
    const fraction = branches.length > 0 ? callExpr("when", ...branches, doubleExpr(0)) : doubleExpr(0);
    const condition = callExpr("<", callExpr("rand", literalExpr(seedOf(seed))), fraction);
    return derive(this.#frame, (plan, context) => plans.filter(plan, condition, context));
  }

  #ofPair(
    action: string,
    first: string,
    second: string,
    ifEmpty: number,
    aggregate: (x: Expr, y: Expr) => Expr,
  ): Promise<number> {
    const orZero = (name: string): Expr => callExpr("coalesce", this.#number(name, action), doubleExpr(0));
    return runAction(this.#aggregated([aggregate(orZero(first), orZero(second))]), action, (rows) =>
      Number(rows[0]?.[0] ?? ifEmpty),
    );
  }

  #aggregated(aggregates: readonly Expr[]): Frame {
    return derive(this.#frame, (plan, context) => plans.aggregate(plan, [], aggregates, context));
  }

  #number(name: string, action: string): Expr {
    const { type } = plans.resolve(columnExpr(name), plans.scopeOf(planOf(this.#frame), stateOf(this.#frame).context));
    if (plans.isNumeric(type)) return castExpr(nameExpr(name), DOUBLE);
    throw illegalArgument(`${action}() needs numbers, but the column "${name}" is of type ${plans.typeName(type)}.`);
  }
}

driverOnly(StatFunctions, "Microsoft.Spark.Sql.DataFrameStatFunctions");

function expectFraction(value: unknown, what: string): number {
  const fraction = expectNumber(value, what);
  if (fraction >= 0 && fraction <= 1) return fraction;
  throw illegalArgument(`${what} must be between 0 and 1, but got ${fraction}.`);
}

function withZeros(counts: Plan, context: Context): Plan {
  const columns = counts.output.map((attribute, i) => {
    const column = plans.boundExpr(attribute, counts);
    // Spark's key column is nullable, though it never holds a null.
    const cell =
      i === 0 ? callExpr("when", callExpr("isnotnull", column), column) : callExpr("coalesce", column, literalExpr(0));
    return aliasExpr(cell, attribute.label);
  });
  return plans.select(counts, columns, context);
}

function frequentItems(plan: Plan, name: string, support: number, context: Context): Plan {
  const total: Expr = { kind: "call", name: "sum", args: [COUNT], window: { partitionBy: [], orderBy: [] } };
  const share = aliasExpr(callExpr("/", COUNT, total), "share");
  const shares = plans.aggregate(plan, [aliasExpr(nameExpr(name), "item")], [share], context);
  const frequent = plans.filter(shares, callExpr(">", nameExpr("share"), doubleExpr(support)), context);
  const sorted = plans.sort(frequent, [callExpr("negative", nameExpr("share")), nameExpr("item")], context);
  // Inside a struct, a null is collected too.
  const structs = callExpr("collect_list", callExpr("named_struct", literalExpr("item"), nameExpr("item")));
  const items: Expr = { kind: "extract", child: structs, key: literalExpr("item") };
  return plans.aggregate(sorted, [], [aliasExpr(items, `${name}_freqItems`)], context);
}
