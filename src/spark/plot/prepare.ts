import type { ChartData, ChartNote, ChartRequest } from "../../notebook/index.ts";
import { illegalArgument } from "../../plan/index.ts";
import { planOf, stateOf } from "../frame/base.ts";
import { binned, byCategory, type Extent, lineThrough, type Read, sampled } from "./reduce.ts";
import { type ChartFrame, chartRows, expr } from "./rows.ts";

const MAX_SERIES = 10;

/** Checks a request now, and gives the action that computes its chart in the engine. */
export function prepareChart(source: ChartFrame, request: ChartRequest): () => Promise<ChartData> {
  const { frame, x, labels, hasSeries } = chartRows(source, request);
  const { kind, title } = request;
  const { driver } = stateOf(source);
  const read: Read = (rows) => driver.backend.collect(planOf(rows), "plot");
  const isCategory = labels.scale === "category";
  // NaN is greater than infinity in Spark, so this leaves it out too.
  const drawable = (isCategory ? ["y"] : ["x", "y"]).map((name) => `abs(${name}) < double('Infinity')`).join(" AND ");

  async function compute(): Promise<ChartData> {
    const bounds = isCategory ? [] : [`min(IF(${drawable}, x, NULL))`, `max(IF(${drawable}, x, NULL))`];
    const [summary = []] = await read(frame.selectExpr("count(*)", `count_if(${drawable})`, ...bounds));
    const [total = 0, count = 0, min = 0, max = 0] = summary.map(Number);
    if (!Number.isFinite(max - min)) throw illegalArgument(`The values of \`${x.name}\` are too far apart to chart.`);
    const kept = frame.filter(drawable);
    const [rows, merged] = hasSeries ? await withFewSeries(kept, read) : [kept, []];
    const extent: Extent = { rows, read, count, min, max, x, counts: request.y.length === 0 };
    const reduce = {
      bar: byCategory,
      line: isCategory ? byCategory : lineThrough,
      scatter: sampled,
      histogram: binned,
    };
    const { points, notes } = count === 0 ? { points: [], notes: [] } : await reduce[kind](extent, request);
    if (!points.every(({ y }) => Number.isFinite(y))) throw illegalArgument(`\`${labels.y}\` is too large to chart.`);
    const skipped: ChartNote[] = count < total ? [{ kind: "skipped", count: total - count, total }] : [];
    return {
      kind,
      ...(title !== undefined && { title }),
      ...labels,
      points: hasSeries ? points : points.map(({ series, ...point }) => point),
      notes: [...notes, ...merged, ...skipped],
    };
  }
  return () => driver.enqueue(compute);
}

/** More colors than a legend can tell apart become one series. */
async function withFewSeries(rows: ChartFrame, read: Read): Promise<[ChartFrame, ChartNote[]]> {
  const sizes = rows.groupBy("series").count();
  const [[found] = []] = await read(sizes.selectExpr("count(*)"));
  const total = Number(found);
  if (total <= MAX_SERIES) return [rows, []];
  const commonest = await read(sizes.orderBy(expr("`count`").desc(), "series").limit(MAX_SERIES - 1));
  const isCommon = expr("series").isin(...commonest.map(([name]) => name));
  return [
    rows.withColumn("common", isCommon).withColumn("series", expr("IF(common, series, '(other)')")),
    [{ kind: "merged", count: commonest.length, total }],
  ];
}
