import type { ChartData, ChartRequest } from "../../notebook/index.ts";
import { type Field, illegalArgument, isDatetime, isNumeric, parseExpression, typeName } from "../../plan/index.ts";
import { literalExpr } from "../arguments.ts";
import { Column } from "../column.ts";
import type { FrameRows } from "../frame/rows.ts";
import type { GroupedData } from "../grouped-data.ts";

/** As much of DataFrame as a chart needs. */
export interface ChartFrame extends FrameRows {
  union(other: this): this;
  join(other: this, on: Column, how: string): this;
  groupBy(...columns: (string | Column)[]): GroupedData<this>;
}

export interface ChartRows {
  /** The columns `x` (a double, unless the scale is of categories), `y` (a double) and `series` (text). */
  readonly frame: ChartFrame;
  readonly x: Field;
  readonly labels: Pick<ChartData, "x" | "y" | "color" | "scale">;
  readonly hasSeries: boolean;
}

export const NULL_LABEL = "(null)";

/** As `F.expr`, whose module depends on DataFrame. No text of the user's is ever put in it. */
export function expr(sql: string): Column {
  return new Column(parseExpression(sql));
}

/** Brings the requested columns to one shape, and refuses those that this kind of chart cannot show. */
export function chartRows(source: ChartFrame, request: ChartRequest): ChartRows {
  const { fields } = source.schema;
  const fieldAt = (position: number): Field => {
    const field = fields[position];
    if (!field) throw illegalArgument(`The table has no column at position ${position}.`);
    return field;
  };
  const { kind } = request;
  const [x, ys] = [fieldAt(request.x), request.y.map(fieldAt)];
  const color = request.color === undefined ? undefined : fieldAt(request.color);
  const scale = kind === "bar" ? "category" : isNumeric(x.type) ? "number" : isDatetime(x.type) ? "time" : "category";
  const isContinuous = kind === "scatter" || kind === "histogram";
  if (isContinuous && scale === "category") throw wrongType(x, "x", "numbers or times", "Try a bar chart, or cast it.");
  if (["array", "map", "struct"].includes(x.type.kind))
    throw wrongType(x, "x", "single values", "Select a part of it.");
  for (const y of ys) if (!isNumeric(y.type)) throw wrongType(y, "y", "numbers", "Cast it, or choose another column.");
  if (kind === "scatter" && ys.length === 0) throw illegalArgument("A scatter plot needs a column of numbers as `y`.");
  if (kind === "histogram" && ys.length > 0) throw illegalArgument("A histogram counts rows, so it takes no `y`.");
  if (color && ys.length > 1) throw illegalArgument("A chart takes either `color` or several columns as `y`.");

  const renamed = source.toDF(fields.map((_, i) => `c${i}`));
  const place = {
    category: `c${request.x}`,
    number: asDouble(request.x, x),
    time: `CAST(unix_millis(CAST(c${request.x} AS TIMESTAMP)) AS DOUBLE)`,
  }[scale];
  const colored = color && expr(`coalesce(CAST(c${request.color ?? 0} AS STRING), '${NULL_LABEL}')`);
  const select = (y: string, name: string): ChartFrame =>
    renamed.select(
      expr(place).alias("x"),
      expr(y).alias("y"),
      (colored ?? new Column(literalExpr(name))).alias("series"),
    );
  const [first = select("1D", ""), ...others] = request.y.map((y) => select(asDouble(y, fieldAt(y)), fieldAt(y).name));
  return {
    frame: others.reduce((all, one) => all.union(one), first),
    x,
    labels: {
      x: x.name,
      y: ys.map(({ name }) => name).join(", ") || "count",
      ...(color && { color: color.name }),
      scale,
    },
    hasSeries: color !== undefined || ys.length > 1,
  };
}

/** A float goes by way of its text, or its 0.1 would become 0.10000000149011612. */
function asDouble(position: number, { type }: Field): string {
  return `CAST(${type.kind === "float" ? `CAST(c${position} AS STRING)` : `c${position}`} AS DOUBLE)`;
}

function wrongType({ name, type }: Field, option: string, wanted: string, advice: string): Error {
  return illegalArgument(
    `This chart needs ${wanted} as \`${option}\`, but \`${name}\` is ${typeName(type)}. ${advice}`,
  );
}
