import { driverOnly } from "../../closure/index.ts";
import type { ChartData, ChartKind, ChartRequest } from "../../notebook/index.ts";
import { columnsNamed, describeValue, illegalArgument, nearest, unresolvedColumn } from "../../plan/index.ts";
import { expectInteger, expectString, INSPECT, isPlainObject } from "../arguments.ts";
import type { Driver } from "../backend.ts";
import { addRefusals, addSpellings } from "../spellings.ts";
import { planOf, stateOf } from "../frame/base.ts";
import type { ChartFrame } from "./rows.ts";
import { prepareChart } from "./prepare.ts";

export interface PlotOptions {
  readonly x?: string;
  /** Each of several columns is a series. A bar chart or a line without one counts rows. */
  readonly y?: string | readonly string[];
  /** A column with a value for each series. */
  readonly color?: string;
  readonly title?: string;
  /** For a histogram: how many bins of equal width. */
  readonly bins?: number;
}

type Arguments = [x: string | PlotOptions, y?: PlotOptions["y"] | PlotOptions, options?: PlotOptions];

const OPTIONS = ["x", "y", "color", "title", "bins"];
const MAX_BINS = 1000;

/** A chart of a DataFrame. However often a cell asks for it, the cell shows it once. */
export class Chart {
  readonly #driver: Driver;
  readonly #compute: () => Promise<ChartData>;

  constructor(driver: Driver, compute: () => Promise<ChartData>) {
    this.#driver = driver;
    this.#compute = compute;
  }

  show(): Promise<void> {
    return this.#driver.showChart(this.#compute);
  }

  [INSPECT](): string {
    return "Chart";
  }
}

/** Awaiting it shows it, and gives the same chart without a `then`. */
export class AwaitableChart extends Chart implements PromiseLike<Chart> {
  readonly #settled: Chart;

  constructor(driver: Driver, compute: () => Promise<ChartData>) {
    super(driver, compute);
    this.#settled = new Chart(driver, compute);
  }

  then<A = Chart, B = never>(
    onShown?: ((chart: Chart) => A | PromiseLike<A>) | null,
    onFailed?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.show()
      .then(() => this.#settled)
      .then(onShown, onFailed);
  }
}

/** `df.plot`. Each call takes the columns in order, or options by name, or both. */
export class PlotAccessor {
  readonly #frame: ChartFrame;

  constructor(frame: ChartFrame) {
    this.#frame = frame;
  }

  /** A bar for each value of `x`, as high as the sum of `y`. */
  bar(...args: Arguments): AwaitableChart {
    return this.#chart("bar", args, ["x", "y"]);
  }

  /** A line through the mean of `y` at each `x`. */
  line(...args: Arguments): AwaitableChart {
    return this.#chart("line", args, ["x", "y"]);
  }

  /** A dot for each row, or for a sample of a large table. */
  scatter(...args: Arguments): AwaitableChart {
    return this.#chart("scatter", args, ["x", "y"]);
  }

  /** How many rows fall in each range of `x`. */
  histogram(...args: [x: string | PlotOptions, bins?: number | PlotOptions, options?: PlotOptions]): AwaitableChart {
    return this.#chart("histogram", args, ["x", "bins"]);
  }

  #chart(kind: ChartKind, args: readonly unknown[], inOrder: readonly string[]): AwaitableChart {
    const plain = args.filter((arg) => arg !== undefined && !isPlainObject(arg));
    if (plain.length > inOrder.length) {
      throw illegalArgument(`plot.${kind}() takes ${inOrder.join(" and ")}, and then options by name in an object.`);
    }
    const options = {
      ...Object.fromEntries(inOrder.map((name, i) => [name, plain[i]])),
      ...args.find(isPlainObject),
    };
    const compute = prepareChart(this.#frame, requestOf(this.#frame, kind, options));
    return new AwaitableChart(stateOf(this.#frame).driver, compute);
  }
}

function requestOf(frame: ChartFrame, kind: ChartKind, options: Readonly<Record<string, unknown>>): ChartRequest {
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown !== undefined) {
    const suggestion = nearest(unknown, OPTIONS, 1).join();
    throw illegalArgument(`plot.${kind}() has no option \`${unknown}\`. Did you mean \`${suggestion}\`?`);
  }
  const { x, y = [], color, title, bins } = options;
  if (bins !== undefined && (kind !== "histogram" || expectInteger(bins, "The number of bins", 1) > MAX_BINS)) {
    throw illegalArgument(`\`bins\` is for a histogram, and at most ${MAX_BINS}.`);
  }
  return {
    kind,
    x: positionOf(frame, x, "x"),
    y: [y].flat().map((name) => positionOf(frame, name, "y")),
    color: color === undefined ? undefined : positionOf(frame, color, "color"),
    title: title === undefined ? undefined : expectString(title, "The title"),
    bins: bins === undefined ? undefined : Number(bins),
  };
}

function positionOf(frame: ChartFrame, name: unknown, option: string): number {
  if (typeof name !== "string") {
    throw illegalArgument(`A chart's \`${option}\` must be the name of a column, but got ${describeValue(name)}.`);
  }
  const { output } = planOf(frame);
  const [column, twin] = columnsNamed(output, name.replace(/^`(.*)`$/s, "$1"));
  if (!column) throw unresolvedColumn([name], output);
  if (twin) throw illegalArgument(`More than one column is called \`${name}\`. Rename one before charting it.`);
  return output.indexOf(column);
}

const KINDS = "The charts are bar, line, scatter and histogram.";

addSpellings(PlotAccessor, { hist: "histogram" });
addRefusals(PlotAccessor, "DataFrame.plot", { area: KINDS, barh: KINDS, box: KINDS, kde: KINDS, pie: KINDS });
driverOnly(PlotAccessor, "PlotAccessor");
driverOnly(Chart, "Chart");
