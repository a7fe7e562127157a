import { callExpr, DOUBLE, estimateRows, type Expr, type Plan } from "../../plan/index.ts";
import { castExpr } from "../arguments.ts";

/** Up to this many cells, a statistic is worth a trip to the executors. */
const MAX_EXACT_CELLS = 100_000;

/** An aggregate of numbers. On a small table it is summed in Spark's own order, so that even the last digit agrees. */
export function momentExpr(plan: Plan, name: "avg" | "stddev" | "covar_samp", x: Expr, y?: Expr): Expr {
  if (estimateRows(plan) * plan.output.length > MAX_EXACT_CELLS) return callExpr(name, ...(y ? [x, y] : [x]));
  const point = [callExpr("spark_partition_id"), x, y ?? x].map((value) => castExpr(value, DOUBLE));
  const points = callExpr("collect_list", callExpr("when", callExpr("isnotnull", x), callExpr("array", ...point)));
  return callExpr(`$partial_${name}`, points);
}
