import type { ChartData, ChartNote, ChartPoint, ChartRequest } from "../../notebook/index.ts";
import { type Field, formatValue, isDatetime, isIntegral, isNumeric, type Value } from "../../plan/index.ts";
import type { Column } from "../column.ts";
import { type ChartFrame, expr, NULL_LABEL } from "./rows.ts";

export type Read = (rows: ChartFrame) => Promise<Value[][]>;

/** The rows that can be drawn, how many they are, and the range of their `x`. */
export interface Extent {
  readonly rows: ChartFrame;
  readonly read: Read;
  readonly count: number;
  readonly min: number;
  readonly max: number;
  readonly x: Field;
  /** Whether the chart counts rows, having no `y`. */
  readonly counts: boolean;
}

type Reduced = Pick<ChartData, "points" | "notes">;

const MAX_POINTS = 2000;
const MAX_BARS = 60;
const MAX_LINE_PLACES = 1000;
const MAX_LINE_POINTS = 5000;
const FEW_ROWS = 100_000;
const LINE_BUCKETS = 500;
const USUAL_BINS = 20;
/** Keeps 0.3 in the bin that starts at 0.3, though 0.3 / 0.1 is just under 3. */
const ROUNDING_SLACK = 1e-9;

/** Text keeps the order of a table that is small enough to have been arranged. Anything else goes in its own. */
export async function byCategory({ rows, read, count, x, counts }: Extent, { kind }: ChartRequest): Promise<Reduced> {
  const most = kind === "bar" ? MAX_BARS : MAX_LINE_PLACES;
  const isArranged = !isNumeric(x.type) && !isDatetime(x.type) && count <= FEW_ROWS;
  const groups = rows
    .withColumn("position", expr(isArranged ? "monotonically_increasing_id()" : "0"))
    .groupBy("x", "series")
    .agg(expr(kind === "bar" || counts ? "sum(y)" : "avg(y)").alias("y"), expr("min(position)").alias("position"));
  const inOrder = (some: ChartFrame): ChartFrame => some.orderBy("position", "x", "series").select("x", "y", "series");

  // Most charts have few groups, and so need only this one pass.
  let found = await read(inOrder(groups).limit(most + 1));
  let [total, groupCount] = [found.length, found.length];
  if (found.length > most) {
    const categories = groups.groupBy("x").agg(expr("sum(abs(y))").alias("size"), expr("count(*)").alias("groups"));
    const [sizes = []] = await read(categories.selectExpr("count(*)", "sum(groups)"));
    [total = 0, groupCount = 0] = sizes.map(Number);
    const largest = categories.orderBy(expr("size").desc(), "x").limit(most).selectExpr("x AS kept");
    found = await read(inOrder(groups.join(largest, expr("x <=> kept"), "semi")));
  }
  const notes: ChartNote[] = [];
  if (groupCount < count && !counts) {
    notes.push({ kind: kind === "bar" ? "summed" : "averaged", count: groupCount, total: count });
  }
  if (total > most) notes.push({ kind: "largest", count: most, total });
  const label = (value: Value): string => (value === null ? NULL_LABEL : formatValue(value, x.type));
  return { points: found.map((row) => ({ ...pointOf(row), x: label(row[0] ?? null) })), notes };
}

export async function lineThrough({ rows, read, count, min, max, counts }: Extent): Promise<Reduced> {
  const inOrder = (points: ChartFrame): ChartFrame => points.select("x", "y", "series").orderBy("x", "series");
  const averaged = (points: readonly ChartPoint[]): ChartNote[] => [
    { kind: "averaged", count: points.length, total: count },
  ];
  const exact = rows.groupBy("x", "series").agg(expr(counts ? "sum(y)" : "avg(y)").alias("y"));
  // Grouping a huge column by every value is slow, and its first rows usually tell that there are too many.
  const [[places] = []] = await read(rows.limit(FEW_ROWS).selectExpr("count(DISTINCT x)"));
  if (Number(places) <= MAX_POINTS) {
    const points = (await read(inOrder(exact).limit(MAX_LINE_POINTS + 1))).map(pointOf);
    if (points.length <= MAX_LINE_POINTS)
      return { points, notes: points.length < count && !counts ? averaged(points) : [] };
  }
  const bucketed = (counts ? exact : rows)
    .withColumn("bucket", binOf(min, (max - min) / LINE_BUCKETS || 1, LINE_BUCKETS))
    .groupBy("bucket", "series")
    .agg(expr("avg(x)").alias("x"), expr("avg(y)").alias("y"));
  const points = (await read(inOrder(bucketed))).map(pointOf);
  return { points, notes: averaged(points) };
}

export async function sampled({ rows, read, count }: Extent): Promise<Reduced> {
  const some = count > MAX_POINTS ? rows.sample(MAX_POINTS / count, 1) : rows;
  const points = (await read(some.select("x", "y", "series"))).map(pointOf);
  return { points, notes: points.length < count ? [{ kind: "sampled", count: points.length, total: count }] : [] };
}

export async function binned(extent: Extent, request: ChartRequest): Promise<Reduced> {
  const { rows, read, count, min, max } = extent;
  const { start, width, bins } =
    request.bins === undefined || min === max
      ? roundBins(extent)
      : { start: min, width: (max - min) / request.bins, bins: request.bins };
  const counted = rows
    .withColumn("x", binOf(start, width, bins))
    .groupBy("x", "series")
    .count();
  const edge = (bin: number): number => Number((start + bin * width).toPrecision(15));
  const points = (await read(counted.select("x", "count", "series").orderBy("x", "series")))
    .map(pointOf)
    .map((point) => ({ ...point, x: edge(point.x), end: edge(point.x + 1) }));
  return { points, notes: [{ kind: "binned", count: bins, total: count }] };
}

/** Bins that are 1, 2 or 5 times a power of ten wide: of days for dates, and never part of a whole number. */
function roundBins({ min, max, x: { type } }: Extent): { start: number; width: number; bins: number } {
  const DAY = 86_400_000;
  const unit = type.kind === "date" || (isDatetime(type) && max - min > USUAL_BINS * DAY) ? DAY : 1;
  const isWhole = isIntegral(type) || isDatetime(type);
  const rough = Math.max((max - min) / unit / USUAL_BINS, isWhole ? 1 : 0) || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = unit * power * ([1, 2, 5].find((step) => step * power >= rough) ?? 10);
  const start = Math.floor(min / width + ROUNDING_SLACK) * width;
  return { start, width, bins: Math.max(Math.floor((max - start) / width + ROUNDING_SLACK), 0) + 1 };
}

/** The last bin includes its end. */
function binOf(start: number, width: number, bins: number): Column {
  return expr(
    `least(greatest(floor((x - double('${start}')) / double('${width}') + ${ROUNDING_SLACK}), 0), ${bins - 1})`,
  );
}

function pointOf([x, y, series]: readonly Value[]): ChartPoint & { readonly x: number } {
  return { x: Number(x), y: Number(y), series: typeof series === "string" ? series : "" };
}
