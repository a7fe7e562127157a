import { msg, str } from "@lit/localize";
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { CHART_KINDS, type ChartData, type ChartRequest, type TableData } from "../../notebook/index.ts";
import { LocalizedElement } from "../locale/index.ts";
import { type LiveTable, messageOf } from "../state/index.ts";
import { controls, renderStopped } from "../styles/index.ts";
import { choicesFor, suggestChart } from "./chart-choices.ts";
import { chartName } from "./chart.ts";

const NONE = -1;

/** A chart of all of a live table's rows, with pickers for its kind and columns. */
@customElement("kindling-chart-tab")
export class ChartTab extends LocalizedElement {
  static override styles = [
    controls,
    css`
      .pickers {
        display: flex;
        flex-wrap: wrap;
        gap: 6px 14px;
        margin: 8px 12px;
        font-size: 0.8em;
      }

      label,
      p {
        color: var(--muted);
      }

      select {
        max-width: 11em;
        margin-inline-start: 4px;
        border-color: var(--border);
        color: var(--text);
      }

      p,
      p.stopped {
        margin: 8px 12px;
        font-size: 0.8em;
        overflow-wrap: anywhere;
      }

      p[role="alert"] {
        color: var(--danger);
      }
    `,
  ];

  @property({ attribute: false }) table?: TableData;
  @property({ attribute: false }) live?: LiveTable;
  @state() private request?: ChartRequest;
  @state() private chart?: ChartData;
  @state() private failure?: string;
  @state() private busy = false;

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("table") || !this.table) return;
    this.chart = undefined;
    void this.#ask(suggestChart(this.table));
  }

  protected override render(): TemplateResult {
    const { table, request, chart } = this;
    const drawn = chart ? html`<kindling-chart .chart=${chart} aria-busy=${this.busy}></kindling-chart>` : nothing;
    if (!this.live)
      return html`${drawn}
        <p>${msg("Run the cell again to chart this table.")}</p>`;
    if (!table || !request) return html`<p>${msg("No column of this table can be charted.")}</p>`;
    return html`${this.#renderPickers(table, request)} ${drawn}
    ${this.busy ? html`<p role="status">${msg("Computing the chart…")}</p>` : nothing}
    ${chart || this.busy || this.failure ? nothing : renderStopped(() => void this.#ask(request))}
    ${this.failure ? html`<p role="alert">${this.failure}</p>` : nothing}`;
  }

  #renderPickers(table: TableData, request: ChartRequest): TemplateResult {
    const { kind, x, y, color = NONE } = request;
    const choices = choicesFor(table, kind);
    const named = (positions: readonly number[]): Option[] => positions.map((i) => [i, table.columns[i]?.name ?? ""]);
    const kinds = CHART_KINDS.flatMap((one, i): Option[] => (suggestChart(table, one) ? [[i, chartName(one)]] : []));
    const change = (changes: Partial<ChartRequest>): void => void this.#ask({ ...request, ...changes });
    const counts: Option[] = kind === "scatter" ? [] : [[NONE, msg("Number of rows")]];
    return html`<div class="pickers">
      ${picker(msg("Kind"), kinds, CHART_KINDS.indexOf(kind), (i) => void this.#ask(suggestChart(table, CHART_KINDS[i], request)))}
      ${picker(msg("X"), named(choices.x), x, (i) => change({ x: i }))}
      ${
        kind === "histogram"
          ? nothing
          : picker(msg("Y"), [...counts, ...named(choices.y)], y[0] ?? NONE, (i) =>
              change({ y: i === NONE ? [] : [i] }),
            )
      }
      ${picker(msg("Color"), [[NONE, msg("None")], ...named(choices.color)], color, (i) => change({ color: i === NONE ? undefined : i }))}
    </div>`;
  }

  async #ask(request: ChartRequest | undefined): Promise<void> {
    this.request = request;
    this.failure = undefined;
    if (!request || !this.live) return;
    this.busy = true;
    const answer = await this.live.chart(request).then(
      (chart) => ({ chart, failure: undefined }),
      (error: unknown) => ({ chart: undefined, failure: msg(str`No chart. ${messageOf(error)}`) }),
    );
    if (this.request === request) Object.assign(this, answer, { busy: false });
  }
}

type Option = readonly [value: number, label: string];

function picker(
  label: string,
  options: readonly Option[],
  chosen: number,
  choose: (value: number) => void,
): TemplateResult {
  const onChange = (event: Event): void => choose(Number((event.target as HTMLSelectElement).value));
  return html`<label>
    ${label}
    <select aria-label=${label} @change=${onChange}>
      ${options.map(([value, text]) => html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`)}
    </select>
  </label>`;
}
