import { CHART_MIME, chartText, TREE_MIME, valueTree } from "../notebook/index.ts";
import type { ChartData, DisplayOutput } from "../notebook/index.ts";
import { describeValue } from "../plan/index.ts";
import { Chart, DataFrame, type Driver } from "../spark/index.ts";
import type { Actions } from "./actions.ts";
import { inspectValue } from "./format.ts";
import type { FrameHandles } from "./frame-handles.ts";
import type { Outlet } from "./outlet.ts";
import { frameData } from "./table-data.ts";

type Data = DisplayOutput["data"];
type Shown = Promise<void> | undefined;

/** The `display` function of cells. What it must wait for, the cell waits for too. */
export interface Display {
  (value: unknown, format?: "markdown" | "html" | "text" | "text/markdown" | "text/html" | "text/plain"): Shown;
  markdown(text: string): Shown;
  html(text: string): Shown;
}

const FORMATS = new Map([
  ["markdown", "text/markdown"],
  ["html", "text/html"],
  ["text", "text/plain"],
]);
const CUSTOM_INSPECT = Symbol.for("nodejs.util.inspect.custom");
/** Their contents are not in their properties. */
const OPAQUE = [Date, RegExp, Error, Promise, WeakMap, WeakSet, ArrayBuffer, DataView, URL, Number, String, Boolean];

/** `submission` gives the number of the cell that is running. */
export function createDisplay(
  outlet: Outlet,
  actions: Actions,
  frames: FrameHandles,
  submission: () => number,
): { display: Display; showChart: Driver["showChart"] } {
  const charts = new WeakMap<object, { submission: number; shown: Promise<void> }>();
  let waiting: { submission: number; done: Promise<unknown> } | undefined;

  /** Outputs keep the order of the calls, so that a heading stays above its table. */
  function showInTurn(data: Data | Promise<Data>, frame?: DataFrame): Promise<void> {
    const earlier = waiting?.submission === submission() ? waiting.done : undefined;
    const shown = Promise.all([data, earlier]).then(([ready]) =>
      outlet.show({ type: "display", data: ready }, frame && frames.hold(frame)),
    );
    const done: Promise<unknown> = Promise.allSettled([earlier, shown]).then(() => {
      if (waiting?.done === done) waiting = undefined;
    });
    waiting = { submission: submission(), done };
    return actions.track(shown);
  }

  function show(data: Data): Shown {
    if (waiting) return showInTurn(data);
    outlet.show({ type: "display", data });
    return undefined;
  }

  function showChart(compute: () => Promise<ChartData>): Promise<void> {
    const known = charts.get(compute);
    if (known?.submission === submission()) return known.shown;
    const shown = showInTurn(compute().then((chart) => ({ [CHART_MIME]: chart, "text/plain": chartText(chart) })));
    charts.set(compute, { submission: submission(), shown });
    return shown;
  }

  function display(value: unknown, format?: unknown): Shown {
    if (value instanceof Promise) return actions.trackThen(value, (ready) => display(ready, format));
    // forEach(display) passes an index.
    if (format !== undefined && typeof format !== "number") return show(textData(value, format));
    if (value instanceof Chart) return value.show();
    if (value instanceof DataFrame) return showInTurn(frameData(value), value);
    return show(typeof value === "string" ? { "text/plain": value } : valueData(value));
  }
  display.markdown = (text: string): Shown => display(text, "markdown");
  display.html = (text: string): Shown => display(text, "html");
  return { display, showChart };
}

function textData(text: unknown, format: unknown): Data {
  const [name, type] = [...FORMATS].find((names) => names.some((known) => known === format)) ?? [];
  if (name === undefined || type === undefined) {
    throw new TypeError(`display() got the format ${describeValue(format)}, expected "markdown", "html" or "text".`);
  }
  if (typeof text !== "string")
    throw new TypeError(`Got ${describeValue(text)} to show as ${name}, expected a string.`);
  return { [type]: text, "text/plain": text };
}

export function valueData(value: unknown): Data {
  const text = inspectValue(value);
  return opens(value) ? { [TREE_MIME]: valueTree(value, leafText), "text/plain": text } : { "text/plain": text };
}

function opens(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return !(CUSTOM_INSPECT in value) && !OPAQUE.some((type) => value instanceof type);
}

function leafText(value: unknown): string | undefined {
  return opens(value) ? undefined : inspectValue(value, { depth: 0, breakLength: Infinity });
}
