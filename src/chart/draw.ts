import {
  axisX,
  barX,
  barY,
  dot,
  line,
  type Markish,
  plot,
  type PlotOptions,
  rectY,
  ruleX,
  ruleY,
  text,
} from "@observablehq/plot";
import {
  type ChartData,
  chartNotes,
  type ChartPoint,
  chartText,
  escapeHtml,
  numberText,
  placeText,
} from "../notebook/index.ts";
import { PLOT_HEIGHT } from "./size.ts";

interface Canvas {
  readonly document: Document;
  readonly width: number;
  /** A file carries its own title and notes, and has no pointer to follow. */
  readonly isFile: boolean;
}

/** Each has a contrast of 3 to 1 on the light background and on the dark one. */
const COLORS = [
  "#3f7fd4",
  "#d9691e",
  "#2f9668",
  "#c9528f",
  "#8a6bd1",
  "#1f93a3",
  "#a8841a",
  "#d64b4b",
  "#6f8f2a",
  "#85858c",
];
const FONT_SIZE = 12;
const CHARACTER_WIDTH = 6.8;
const LINE_HEIGHT = 18;
const FILE_WIDTH = 720;
const MAX_LABEL = 24;
const SERIES_ORDER = new Intl.Collator("en", { numeric: true });

/** One `<svg>` that takes its text color from its parent. Labels become text nodes and nothing else. */
export function drawChart(chart: ChartData, { document, width, isFile }: Canvas): Element {
  const series = [...new Set(chart.points.flatMap((point) => point.series ?? []))];
  series.sort(compareSeries);
  const colors = new Map(series.map((name, i) => [name, COLORS[i % COLORS.length]]));
  const paint = ({ series = "" }: ChartPoint): string | undefined => colors.get(series) ?? COLORS[0];
  const { height = PLOT_HEIGHT, marginLeft = 56, marks = [], ...scales } = layOut(chart, width, paint, !isFile);

  const captions = isFile ? [...(chart.title ? [chart.title] : []), ...chartNotes(chart)] : [];
  const legend = flow(
    series.map((name) => `● ${shorten(name)}`),
    width,
  );
  const headerHeight = LINE_HEIGHT * (captions.length + (legend.at(-1)?.row ?? -1) + 1);
  const marginTop = headerHeight + 28;
  const write = (words: string, left: number, row: number, style: object): Markish =>
    text([words], {
      frameAnchor: "top-left",
      dx: left - marginLeft + 2,
      dy: row * LINE_HEIGHT - marginTop + 4,
      ...style,
    });
  const header = [
    ...captions.map((words, row) => write(words, 0, row, { fontWeight: row === 0 && chart.title ? 600 : 400 })),
    ...legend.flatMap(({ label, left, row }, i) => [
      write(label.slice(0, 1), left, captions.length + row, { fill: COLORS[i % COLORS.length] }),
      write(label.slice(2), left + 14, captions.length + row, {}),
    ]),
  ];
  return plot({
    document,
    width,
    height: height + headerHeight,
    marginTop,
    marginLeft,
    marginBottom: 40,
    color: { type: "identity" },
    ...scales,
    // Nearer than by default, where the edge cuts off descenders.
    x: { labelOffset: 35, ...scales.x },
    // Plot would put this label above the margin, among the header's lines.
    y: { ...scales.y, label: null },
    marks: [...marks, ...header, write(scales.y?.label ?? "", 0, headerHeight / LINE_HEIGHT, {})],
  });
}

/** A picture for notebooks' files. It has its own background, since it cannot know the viewer's. */
export function chartSvg(chart: ChartData, document: Document): string {
  const svg = drawChart(chart, { document, width: FILE_WIDTH, isFile: true });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("font-size", String(FONT_SIZE));
  svg.setAttribute("style", "color:#23211f;background:#fff");
  const title = document.createElementNS("http://www.w3.org/2000/svg", "title");
  title.textContent = chartText(chart);
  svg.prepend(title);
  return toXml(svg);
}

/** Written here because `outerHTML` is HTML, and a light DOM has no XMLSerializer. */
function toXml(node: Node): string {
  const escape = (raw: string): string => escapeHtml(raw.replace(/[^\P{Cc}\t\n]|[\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD"));
  if (node.nodeType !== node.ELEMENT_NODE) return escape(node.textContent ?? "");
  const { localName, attributes, childNodes } = node as Element;
  const written = [...attributes].map(({ name, value }) => ` ${name}="${escape(value)}"`).join("");
  return `<${localName}${written}>${[...childNodes].map(toXml).join("")}</${localName}>`;
}

function layOut(chart: ChartData, width: number, paint: (point: ChartPoint) => unknown, tip: boolean): PlotOptions {
  const { kind, scale } = chart;
  const points = [...chart.points];
  const x = (point: ChartPoint): string | number => point.x;
  const y = (point: ChartPoint): number => point.y;
  const describe = (point: ChartPoint): string =>
    [`${chart.x}: ${placeText(point, scale)}`, `${chart.y}: ${numberText(point.y)}`, point.series ?? []]
      .flat()
      .join("\n");
  const hints = tip ? { tip, title: describe } : {};
  const domain = scale === "category" ? [...new Set(points.map((point) => String(point.x)))] : [];
  // Bars are stacked in the order given, which must be the legend's in every bar.
  if (kind === "bar" || kind === "histogram") points.sort((a, b) => compareSeries(a.series, b.series));
  // A line joins its points in the order given, and a series may meet the categories in an order of its own.
  const ranks = new Map<unknown, number>(domain.map((label, rank) => [label, rank]));
  points.sort((a, b) => (ranks.get(a.x) ?? 0) - (ranks.get(b.x) ?? 0));
  const labelWidth = CHARACTER_WIDTH * Math.max(0, ...domain.map((label) => shorten(label).length)) + 12;
  const labelsThatFit = Math.max(Math.floor((width - 76) / labelWidth), 1);
  const values = { label: chart.y, grid: true, nice: true, tickFormat: tickText };

  if (kind === "bar" && domain.length > labelsThatFit) {
    const marginLeft = Math.min(labelWidth + 4, width * 0.45);
    const room = Math.floor((marginLeft - 15) / CHARACTER_WIDTH);
    return {
      height: 68 + 20 * domain.length,
      marginLeft,
      x: { ...values, ticks: (width - marginLeft) / 80, labelArrow: "none" },
      y: { type: "band", domain, label: chart.x, tickSize: 0, tickFormat: (label: string) => shorten(label, room) },
      marks: [barX(points, { x: y, y: x, fill: paint, ...hints }), ruleX([0])],
    };
  }
  const marks = {
    bar: () => [barY(points, { x, y, fill: paint, ...hints }), ruleY([0])],
    histogram: () => [
      rectY(points, { x1: x, x2: "end", y, fill: paint, insetLeft: 0.5, insetRight: 0.5, ...hints }),
      ruleY([0]),
    ],
    scatter: () => [dot(points, { x, y, fill: paint, r: points.length > 500 ? 2 : 3, fillOpacity: 0.75, ...hints })],
    line: () => [
      line(points, { x, y, z: (point: ChartPoint) => point.series ?? "", stroke: paint, ...hints }),
      points.length <= 60 ? dot(points, { x, y, fill: paint, r: 2.5 }) : null,
    ],
  }[kind]();
  const axis = { label: chart.x, labelAnchor: "center", labelArrow: "none" } as const;
  if (scale === "category") {
    const ticks = domain.filter((_, i) => i % Math.ceil(domain.length / labelsThatFit) === 0);
    return {
      x: { type: kind === "bar" ? "band" : "point", domain },
      y: values,
      marks: [axisX(ticks, { ...axis, tickFormat: (label: string) => shorten(label) }), ...marks],
    };
  }
  const along = scale === "time" ? ({ type: "utc" } as const) : ({ type: "linear", tickFormat: tickText } as const);
  return { x: { ...axis, ...along }, y: values, marks };
}

function compareSeries(a = "", b = ""): number {
  // Names such as "1" and "01" are equal to the collator.
  return SERIES_ORDER.compare(a, b) || Number(a > b) - Number(a < b);
}

/** Four digits stay plain, since they are so often a year. */
function tickText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return Number(value.toPrecision(12)).toExponential();
  if (size < 1e4) return numberText(value);
  return value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 12 });
}

function shorten(label: string, most = MAX_LABEL): string {
  const line = label.replace(/\s+/g, " ");
  // Labels that begin alike often differ at the end.
  return line.length > most ? `${line.slice(0, most - 5)}…${line.slice(-4)}` : line;
}

/** Sets labels side by side, on as many rows as they need. */
function flow(labels: readonly string[], width: number): { label: string; left: number; row: number }[] {
  let [next, row] = [0, 0];
  return labels.map((label) => {
    const size = label.length * CHARACTER_WIDTH + 16;
    if (next > 0 && next + size > width) [next, row] = [0, row + 1];
    next += size;
    return { label, left: next - size, row };
  });
}
