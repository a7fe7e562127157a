import { msg, str } from "@lit/localize";
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { loadDrawing, PLOT_HEIGHT } from "../../chart/index.ts";
import { type ChartData, type ChartNote, type ChartPoint, numberText, placeText } from "../../notebook/index.ts";
import { formatCount, LocalizedElement } from "../locale/index.ts";
import { messageOf } from "../state/index.ts";
import { controls } from "../styles/index.ts";
import { renderGrid, tableStyles } from "./table.ts";

const MIN_WIDTH = 240;

/** Draws validated chart data at the element's width. Its values can also be read as a table. */
@customElement("kindling-chart")
export class ChartView extends LocalizedElement {
  static override styles = [
    controls,
    tableStyles,
    css`
      :host {
        display: block;
        contain: inline-size;
      }

      figure {
        margin: 0 12px;
        break-inside: avoid;
      }

      /* The usual height of a picture, so that what is below does not jump when it is drawn. */
      .undrawn {
        height: ${PLOT_HEIGHT}px;
      }

      figcaption {
        font-size: 0.92em;
        font-weight: 600;
      }

      svg {
        --plot-background: var(--background);
        font: 12px var(--font);
      }

      p,
      summary {
        margin: 0;
        color: var(--muted);
        font-size: 0.78em;
        line-height: 24px;
      }

      summary {
        width: fit-content;
        cursor: pointer;
      }
    `,
  ];

  @property({ attribute: false }) chart?: ChartData;
  @state() private width = 0;
  @state() private picture?: Element;
  @state() private failure?: string;
  @state() private showsValues = false;

  readonly #resizes = new ResizeObserver(() => {
    if (this.clientWidth > 0) this.width = Math.max(this.clientWidth - 24, MIN_WIDTH);
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  protected override updated(changed: PropertyValues): void {
    if (this.chart && this.width > 0 && (changed.has("chart") || changed.has("width"))) void this.#draw(this.chart);
  }

  protected override render(): TemplateResult | typeof nothing {
    const { chart } = this;
    if (!chart) return nothing;
    const onToggle = (event: ToggleEvent): void => {
      this.showsValues = event.newState === "open";
    };
    return html`<figure>
      ${chart.title ? html`<figcaption>${chart.title}</figcaption>` : nothing}
      ${
        chart.points.length === 0
          ? html`<p>${msg("There are no rows to chart.")}</p>`
          : html`<div class=${this.picture || this.failure ? "" : "undrawn"} role="img" aria-label=${describe(chart)}>
              ${this.picture}
            </div>`
      }
      ${this.failure ? html`<p role="alert">${this.failure}</p>` : nothing}
      <p>${chart.notes.map(noteText).join(" ")}</p>
      <details @toggle=${onToggle} ?hidden=${chart.points.length === 0}>
        <summary>${msg("Values")}</summary>
        ${this.showsValues ? renderValues(chart) : nothing}
      </details>
    </figure>`;
  }

  async #draw(chart: ChartData): Promise<void> {
    try {
      const { drawChart } = await loadDrawing();
      if (chart !== this.chart) return;
      this.picture = drawChart(chart, { document, width: this.width, isFile: false });
      // Plot labels its groups, which ARIA allows only on elements with a role.
      for (const group of this.picture.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
      this.failure = undefined;
    } catch (error) {
      this.picture = undefined;
      this.failure = msg(str`The chart could not be drawn. ${messageOf(error)}`);
    }
  }
}

export function chartName(kind: ChartData["kind"]): string {
  return {
    bar: msg("Bar chart"),
    line: msg("Line chart"),
    scatter: msg("Scatter plot"),
    histogram: msg("Histogram"),
  }[kind];
}

function describe({ kind, x, y, points, scale }: ChartData): string {
  const where = (point: ChartPoint): string => `${numberText(point.y)} (${placeText(point, scale)})`;
  const lowest = where(points.reduce((a, b) => (b.y < a.y ? b : a)));
  const highest = where(points.reduce((a, b) => (b.y > a.y ? b : a)));
  return msg(str`${chartName(kind)} of ${y} by ${x}. Lowest: ${lowest}. Highest: ${highest}.`);
}

function noteText(note: ChartNote): string {
  const [count, total] = [formatCount(note.count), formatCount(note.total)];
  return {
    summed: msg(str`Each bar is a sum, over ${total} rows in all.`),
    averaged: msg(str`${total} rows are averaged into ${count} points.`),
    binned: msg(str`${total} rows are counted in ${count} bins.`),
    sampled: msg(str`A random sample of ${count} of ${total} rows.`),
    largest: msg(str`Only the largest ${count} of ${total} categories are shown.`),
    merged: msg(str`The ${count} commonest of ${total} series have their own color.`),
    skipped: msg(str`Left out for a null or non-finite value: ${count} of ${total} rows.`),
  }[note.kind];
}

function renderValues({ x, y, color = msg("Series"), points, scale }: ChartData): TemplateResult {
  const series = points[0]?.series === undefined ? [] : [{ name: color, type: "string" }];
  const columns = [{ name: x, type: "" }, { name: y, type: "double" }, ...series];
  const rows = points.map((point) => [placeText(point, scale), numberText(point.y), point.series ?? []].flat());
  return html`<div class="table">${renderGrid({ columns, rows }, { heading: ({ name }) => name })}</div>`;
}
