import { msg, str } from "@lit/localize";
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { LocalizedElement } from "../locale/index.ts";
import { inspectionStyles, renderInspection } from "../outputs/inspection.ts";
import { jobStyles, renderFileProgress, renderJobProgress, renderTimeline } from "../outputs/jobs.ts";
import { messageOf, type Run, type Session } from "../state/index.ts";
import { controls, icon } from "../styles/index.ts";

type Panel = "inspector" | "jobs";

/** The strip under a cell that ran: its running job, and the panels for its class and its finished jobs. */
@customElement("kindling-run-details")
export class RunDetails extends LocalizedElement {
  static override styles = [
    controls,
    jobStyles,
    inspectionStyles,
    css`
      .tabs {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        color: var(--muted);
        font-size: 0.78em;
      }

      .tabs button {
        gap: 2px;
        padding-inline-start: 4px;
      }

      .tabs .icon {
        width: 12px;
      }

      [aria-expanded="true"] {
        color: var(--text);
      }

      [aria-expanded="true"] .icon {
        rotate: 90deg;
      }

      .edited {
        margin-inline-start: auto;
        color: var(--caution);
      }

      .panel {
        margin-top: 2px;
        padding: 12px 14px;
        border: 1px solid var(--border);
        border-radius: var(--radius);
      }
    `,
  ];

  @property({ attribute: false }) session?: Session;
  @property({ attribute: false }) run?: Run;
  @property({ type: Boolean }) running = false;
  @property({ type: Boolean }) inspectable = false;
  @property({ type: Boolean }) edited = false;
  @state() private panel?: Panel;
  @state() private inspection?: TemplateResult;

  protected override willUpdate(changed: PropertyValues<this>): void {
    const isAnotherRun = changed.has("run") && changed.get("run")?.submission !== this.run?.submission;
    if (isAnotherRun || changed.has("running")) void this.#inspect();
  }

  protected override render(): TemplateResult | typeof nothing {
    if (!this.run) return nothing;
    const { jobs, progress } = this.run;
    if (this.running && progress) return renderFileProgress(progress);
    if (this.running) return html`${jobs.filter((job) => !job.finished).map(renderJobProgress)}`;
    const content = this.panel === "jobs" ? jobs.length > 0 && jobs.map(renderTimeline) : this.panel && this.inspection;
    return html`<div class="tabs">
        ${this.inspectable ? this.#renderTab("inspector", msg("Inspect")) : nothing}
        ${jobs.length > 0 ? this.#renderTab("jobs", jobs.length === 1 ? msg("1 job") : msg(str`${jobs.length} jobs`)) : nothing}
        ${this.edited ? html`<span class="edited">${msg("Edited since it ran")}</span>` : nothing}
      </div>
      ${content ? html`<div class="panel">${content}</div>` : nothing}`;
  }

  #renderTab(panel: Panel, label: string): TemplateResult {
    const toggle = (): void => {
      this.panel = this.panel === panel ? undefined : panel;
      void this.#inspect();
    };
    return html`<button aria-expanded=${this.panel === panel} @click=${toggle}>${icon("open")}${label}</button>`;
  }

  /** Asks afresh each time, because later cells can make this one's code ship. */
  async #inspect(): Promise<void> {
    const { session, run } = this;
    this.inspection = undefined;
    if (this.panel !== "inspector" || this.running || !session || !run) return;
    const content = await session.queue
      .inspect(run)
      .then(
        renderInspection,
        (error: unknown) => html`${msg(str`The cell could not be inspected: ${messageOf(error)}`)}`,
      );
    if (run.submission === this.run?.submission) this.inspection = content;
  }
}
