import * as plans from "../../plan/index.ts";
import { aliasExpr, callExpr, type Context, DOUBLE, type Expr, type Plan, STRING } from "../../plan/index.ts";
import { castExpr, doubleExpr, literalExpr } from "../arguments.ts";
import { momentExpr } from "./moments.ts";

export const DESCRIBED = ["count", "mean", "stddev", "min", "max"];
export const SUMMARIZED = ["count", "mean", "stddev", "min", "25%", "50%", "75%", "max"];

interface Subject {
  readonly plan: Plan;
  readonly type: plans.DataType;
  readonly column: Expr;
  /** The column, read as numbers if it holds text. */
  readonly number: Expr;
}

type Statistic = (subject: Subject) => Expr;

const STATISTICS = new Map<string, Statistic>([
  ["count", ({ column }) => callExpr("count", column)],
  ["count_distinct", ({ column }) => ({ kind: "call", name: "count", args: [column], distinct: true })],
  ["approx_count_distinct", ({ column }) => callExpr("approx_count_distinct", column)],
  [
    "mean",
    ({ plan, type, number }) => (type.kind === "decimal" ? callExpr("avg", number) : momentExpr(plan, "avg", number)),
  ],
  ["stddev", ({ plan, number }) => momentExpr(plan, "stddev", number)],
  ["min", ({ column }) => callExpr("min", column)],
  ["max", ({ column }) => callExpr("max", column)],
]);

function statisticNamed(name: string): Statistic {
  const known = STATISTICS.get(name.toLowerCase());
  if (known) return known;
  const fraction = /^[\d.]+%$/.test(name) ? Number(name.slice(0, -1)) / 100 : NaN;
  if (fraction <= 1) return ({ number }) => callExpr("percentile_approx", number, doubleExpr(fraction));
  const names = [...STATISTICS.keys()].join(", ");
  throw plans.illegalArgument(`${name} is not a recognised statistic. Use ${names}, or a percentile such as 75%.`);
}

/** A row of text for each statistic, of every column that holds numbers or text. */
export function summary(plan: Plan, names: readonly string[], context: Context): Plan {
  const columns = plan.output.filter(({ type }) => plans.isNumeric(type) || type.kind === "string");
  const rows = names.map((name) => {
    const statistic = statisticNamed(name);
    const cells = columns.map((attribute) => {
      const column = plans.boundExpr(attribute, plan);
      const { type } = attribute;
      return statistic({
        plan,
        type,
        column,
        number: type.kind === "string" ? castExpr(column, DOUBLE, true) : column,
      });
    });
    const fields = [literalExpr(name), ...cells].flatMap((cell, i) => [literalExpr(`c${i}`), asNullableText(cell)]);
    return callExpr("named_struct", ...fields);
  });
  const table = aliasExpr(
    callExpr("inline", callExpr("array", ...rows)),
    "summary",
    ...columns.map(({ label }) => label),
  );
  return columns.length > 0
    ? plans.aggregate(plan, [], [table], context)
    : plans.select(plans.range(0n, 1n, 1n, 1), [table], context);
}

function asNullableText(cell: Expr): Expr {
  return callExpr("when", callExpr("=", literalExpr(0), literalExpr(0)), castExpr(cell, STRING));
}
