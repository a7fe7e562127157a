import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { JobReport } from "../../cluster/index.ts";
import type { FileProgress } from "../../engine/index.ts";
import { formatCount } from "../locale/index.ts";
import { formatBytes, formatDuration } from "./format.ts";

type Stage = JobReport["stages"][number];
type Task = Stage["tasks"][number];

export function renderJobProgress(job: JobReport): TemplateResult {
  const done = job.stages.flatMap((stage) => stage.tasks).filter((task) => task.state === "done");
  return html`<div class="job-progress">
    <progress
      aria-label=${msg(str`Running ${job.label}`)}
      value=${fractionDone(job, done.length) ?? nothing}
    ></progress>
    <span>${job.label}${done.length > 0 ? ` · ${summarize(done)}` : ""}</span>
  </div>`;
}

/** The engine's own work has no tasks, so before the first is done and after the last the bar has no end point. */
function fractionDone({ stages }: JobReport, done: number): number | undefined {
  const fraction = done / stages.reduce((sum, { partitions = NaN }) => sum + partitions, 0);
  return fraction > 0 && fraction < 1 ? fraction : undefined;
}

export function renderFileProgress({ path, phase, fraction }: FileProgress): TemplateResult {
  const label = phase === "reading" ? msg(str`Reading ${path}`) : msg(str`Loading ${path} into the engine`);
  return html`<div class="job-progress">
    <progress aria-label=${label} value=${fraction ?? nothing}></progress>
    <span>${label}</span>
  </div>`;
}

export function renderTimeline(job: JobReport): TemplateResult {
  const stages = job.stages.map((stage, index) => renderStage(stage, index + 1, job.elapsed));
  return html`<section class="job">
    <p><b>${job.label}</b><span>${formatDuration(job.elapsed)}</span></p>
    ${stages.length > 0 ? stages : html`<p><span>${msg("No task went to an executor.")}</span></p>`}
  </section>`;
}

function renderStage({ label, tasks }: Stage, number: number, elapsed: number): TemplateResult {
  const executors = [...new Set(tasks.map((task) => task.executor))].sort((a, b) => a - b);
  const lanes = executors.map((executor) => {
    const own = tasks.filter((task) => task.executor === executor);
    return html`<li class="lane">
      <span>${msg(str`Executor ${executor}`)}</span>
      <span class="track" aria-hidden="true">${own.map((task) => renderTask(task, elapsed))}</span>
      <span>${summarize(own)}</span>
    </li>`;
  });
  return html`<p>${msg(str`Stage ${number}: ${label}`)}</p>
    <ul>
      ${lanes}
    </ul>`;
}

function renderTask(task: Task, elapsed: number): TemplateResult {
  const share = (time: number): string => `${(100 * time) / Math.max(elapsed, 1)}%`;
  const duration = (task.state === "running" ? elapsed : task.end) - task.start;
  const name = msg(str`Partition ${task.partition}`);
  return html`<span
    class="task ${task.state}"
    style=${styleMap({ left: share(task.start), width: share(duration) })}
    title="${name} · ${summarize([task])} · ${formatDuration(duration)}"
  ></span>`;
}

function summarize(tasks: readonly Task[]): string {
  const failed = tasks.filter((task) => task.state === "failed").length;
  const rows = tasks.reduce((sum, task) => sum + task.rows, 0);
  const bytes = tasks.reduce((sum, task) => sum + task.bytes, 0);
  return [
    tasks.length === 1 ? msg("1 task") : msg(str`${tasks.length} tasks`),
    ...(failed === 0 ? [] : [failed === 1 ? msg("1 failed") : msg(str`${failed} failed`)]),
    rows === 1 ? msg("1 row") : msg(str`${formatCount(rows)} rows`),
    formatBytes(bytes),
  ].join(" · ");
}

export const jobStyles = css`
  .job-progress {
    display: grid;
    grid-template-columns: 8em 1fr;
    gap: 12px;
    align-items: center;
    margin: 8px 12px 0;
    color: var(--muted);
    font-size: 0.8em;
  }

  .job {
    font-size: 0.82em;
    font-variant-numeric: tabular-nums;
  }

  .job + .job {
    margin-top: 12px;
  }

  .job p {
    display: flex;
    justify-content: space-between;
    margin: 0 0 2px;
  }

  .job span {
    color: var(--muted);
  }

  .job ul {
    display: grid;
    grid-template-columns: auto minmax(4em, 1fr) auto;
    gap: 2px 12px;
    margin: 0 0 4px;
    padding: 0;
  }

  .lane {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    align-items: center;
  }

  .track {
    position: relative;
    height: 12px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--surface);
  }

  .task {
    position: absolute;
    min-width: 3px;
    height: 100%;
    border-inline-end: 1px solid var(--background);
    background: var(--callee);
  }

  .task.failed {
    background: repeating-linear-gradient(45deg, var(--danger) 0 3px, transparent 3px 5px);
  }

  @container (width < 600px) {
    .job ul {
      grid-template-columns: auto auto;
    }

    .lane > :last-child {
      text-align: end;
    }

    .track {
      grid-area: 2 / 1 / 3 / -1;
    }
  }
`;
