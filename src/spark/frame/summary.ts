import * as plans from "../../plan/index.ts";
import { aliasExpr, callExpr, type Context, DOUBLE, type Expr, type Plan } from "../../plan/index.ts";
import { castExpr, doubleExpr, literalExpr, nameExpr } from "../arguments.ts";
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
  const statistics = names.map(statisticNamed);
  const columns = plan.output.filter(({ type }) => plans.isNumeric(type) || type.kind === "string");
  const cells = columns.flatMap((attribute, i) => {
    const [column, { type }] = [plans.boundExpr(attribute, plan), attribute];
    const subject = { plan, type, column, number: type.kind === "string" ? castExpr(column, DOUBLE, true) : column };
    return statistics.map((statistic, row) =>
      aliasExpr(callExpr("$statistic_text", statistic(subject)), `c${i}_${row}`),
    );
  });
  const totals = plans.aggregate(plan, [], [callExpr("count", nameExpr("*")), ...cells], context);

  // The one row is repeated for each statistic, and each copy picks its own cells.
  const positions = callExpr("explode", callExpr("array", ...names.map((_, row) => literalExpr(row))));
  const rows = plans.withColumns(totals, [["row", positions]], context);
  const pick = (cell: (row: number) => Expr): Expr =>
    callExpr("when", ...names.flatMap((_, row) => [callExpr("=", nameExpr("row"), literalExpr(row)), cell(row)]));
  const titles = aliasExpr(
    pick((row) => literalExpr(names[row])),
    "summary",
  );
  const table = columns.map(({ label }, i) =>
    aliasExpr(
      pick((row) => nameExpr(`c${i}_${row}`)),
      label,
    ),
  );
  return plans.select(rows, [titles, ...table], context);
}
