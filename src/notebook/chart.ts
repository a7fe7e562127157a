import { isJson } from "./format.ts";
import { isCount } from "./table.ts";

export const CHART_MIME = "application/vnd.kindling.chart.v1+json";
export const CHART_KINDS = ["bar", "line", "scatter", "histogram"] as const;

export type ChartKind = (typeof CHART_KINDS)[number];

/** What to chart. Columns go by position, since two may share a name. */
export interface ChartRequest {
  readonly kind: ChartKind;
  readonly x: number;
  /** Each of several is a series. With none, rows are counted. */
  readonly y: readonly number[];
  readonly color?: number;
  readonly title?: string;
  readonly bins?: number;
}

/** A chart as it is stored: numbers and labels, and nothing that could be run. */
export interface ChartData {
  readonly kind: ChartKind;
  readonly title?: string;
  readonly x: string;
  readonly y: string;
  readonly color?: string;
  readonly scale: "number" | "time" | "category";
  readonly points: readonly ChartPoint[];
  readonly notes: readonly ChartNote[];
}

export interface ChartPoint {
  /** A label, a number, or milliseconds since 1970 in UTC, as the chart's scale says. */
  readonly x: string | number;
  /** Where a histogram's bin ends. */
  readonly end?: number;
  readonly y: number;
  readonly series?: string;
}

/** One way in which the points are not simply the rows: `count` of something stand for `total`. */
export interface ChartNote {
  readonly kind: keyof typeof NOTES;
  readonly count: number;
  readonly total: number;
}

const NOTES = {
  summed: (_count: string, total: string) => `Each bar is a sum, over ${total} rows in all.`,
  averaged: (count: string, total: string) => `${total} rows are averaged into ${count} points.`,
  binned: (count: string, total: string) => `${total} rows are counted in ${count} bins.`,
  sampled: (count: string, total: string) => `A random sample of ${count} of ${total} rows.`,
  largest: (count: string, total: string) => `Only the largest ${count} of ${total} categories are shown.`,
  merged: (count: string, total: string) => `The ${count} commonest of ${total} series have their own color.`,
  skipped: (count: string, total: string) => `Left out for a null or non-finite value: ${count} of ${total} rows.`,
} satisfies Record<string, (count: string, total: string) => string>;

const NAMES = { bar: "Bar chart", line: "Line chart", scatter: "Scatter plot", histogram: "Histogram" };
const MAX_STORED_POINTS = 20_000;
const MAX_TIME = 8.64e15;
const SHOWN_DIGITS = 12;

export function isChartData(value: unknown): value is ChartData {
  if (!isJson(value)) return false;
  const { kind, title = "", x, y, color = "", scale, points, notes } = value;
  if (!CHART_KINDS.some((known) => known === kind)) return false;
  if (![title, x, y, color].every((text) => typeof text === "string")) return false;
  if (scale === "category" ? kind !== "bar" && kind !== "line" : kind === "bar") return false;
  if (scale !== "category" && scale !== "number" && scale !== "time") return false;
  const isPlace = (place: unknown): boolean =>
    scale === "category"
      ? typeof place === "string"
      : Number.isFinite(place) && (scale === "number" || Math.abs(Number(place)) <= MAX_TIME);
  const isPoint = (point: unknown): boolean =>
    isJson(point) &&
    isPlace(point.x) &&
    (kind === "histogram" ? isPlace(point.end) : point.end === undefined) &&
    Number.isFinite(point.y) &&
    typeof (point.series ?? "") === "string";
  if (!Array.isArray(points) || points.length > MAX_STORED_POINTS || !points.every(isPoint)) return false;
  return Array.isArray(notes) && notes.every(isNote);
}

function isNote(note: unknown): boolean {
  if (!isJson(note) || typeof note.kind !== "string") return false;
  return Object.hasOwn(NOTES, note.kind) && isCount(note.count) && isCount(note.total);
}

/** A value without the noise that sums and means leave in a double's last digits. Whole digits and cents all stay. */
export function numberText(value: number): string {
  const wholeDigits = Math.floor(Math.log10(Math.abs(value))) + 1;
  return String(Number(value.toPrecision(Math.min(Math.max(SHOWN_DIGITS, wholeDigits + 2), 17))));
}

/** A point's place along the x axis, in words. */
export function placeText({ x, end }: ChartPoint, scale: ChartData["scale"]): string {
  const text = (place: string | number): string => {
    if (typeof place === "string") return place;
    if (scale !== "time") return numberText(place);
    return new Date(place)
      .toISOString()
      .replace(/(T00:00:00)?\.000Z$|Z$/, "")
      .replace("T", " ");
  };
  return end === undefined ? text(x) : `${text(x)} – ${text(end)}`;
}

/** The notes in English, for files and the command line. */
export function chartNotes({ notes }: ChartData): string[] {
  return notes.map(({ kind, count, total }) => NOTES[kind](count.toLocaleString("en"), total.toLocaleString("en")));
}

/** One line that stands for the chart where it cannot be drawn. */
export function chartText(chart: ChartData): string {
  const { kind, title, x, y, color, points } = chart;
  const subject = `${kind === "histogram" ? x : `${y} by ${x}`}${color === undefined ? "" : `, colored by ${color}`}`;
  const size = `${points.length.toLocaleString("en")} ${kind === "bar" || kind === "histogram" ? "bar" : "point"}`;
  const headline = `${NAMES[kind]} of ${subject} (${size}${points.length === 1 ? "" : "s"}).`;
  return [title ? `${title}: ${headline}` : headline, ...chartNotes(chart)].join(" ");
}
