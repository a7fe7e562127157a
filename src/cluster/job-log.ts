import type { JobReport, TaskReport } from "./job-report.ts";

const REPORT_INTERVAL_MS = 250;

type Ending = "done" | "failed";
type Attempt = { -readonly [Key in keyof TaskReport]: TaskReport[Key] };

export interface AttemptLog {
  advance(rows: number, bytes: number): void;
  /** Only the first ending counts. */
  end(state: Ending): void;
}

export interface StageLog {
  readonly label: string;
  begin(partition: number, executor: number, attempt: number): AttemptLog;
  /** Ends every attempt that is still running. */
  end(state: Ending): void;
}

/** Records what a job does. It reports at the start, at the end, and a few times a second between them. */
export class JobLog {
  readonly #began = performance.now();
  readonly #stages: { label: string; partitions?: number; tasks: Attempt[] }[] = [];
  readonly #onReport: (report: JobReport) => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #finished = false;

  constructor(
    readonly id: number,
    readonly label: string,
    onReport: (report: JobReport) => void,
  ) {
    this.#onReport = onReport;
    this.#report();
  }

  addStage(label: string, partitions?: number): StageLog {
    const tasks: Attempt[] = [];
    this.#stages.push({ label, partitions, tasks });
    return {
      label,
      begin: (partition, executor, attempt) => {
        const start = this.#now();
        const task: Attempt = { partition, executor, attempt, state: "running", start, end: start, rows: 0, bytes: 0 };
        tasks.push(task);
        this.#changed();
        return { advance: (rows, bytes) => this.#advance(task, rows, bytes), end: (state) => this.#end(task, state) };
      },
      end: (state) => {
        for (const task of tasks) this.#end(task, state);
      },
    };
  }

  finish(): void {
    if (this.#finished) return;
    this.#finished = true;
    this.#report();
  }

  #advance(task: Attempt, rows: number, bytes: number): void {
    task.rows += rows;
    task.bytes += bytes;
    this.#changed();
  }

  #end(task: Attempt, state: Ending): void {
    if (task.state !== "running") return;
    task.state = state;
    task.end = this.#now();
    this.#changed();
  }

  #now(): number {
    return performance.now() - this.#began;
  }

  #changed(): void {
    if (!this.#finished) this.#timer ??= setTimeout(() => this.#report(), REPORT_INTERVAL_MS);
  }

  #report(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const elapsed = this.#now();
    const stages = this.#stages.map(({ tasks, ...stage }) => ({
      ...stage,
      tasks: tasks.map((task) => ({ ...task, end: task.state === "running" ? elapsed : task.end })),
    }));
    this.#onReport({ id: this.id, label: this.label, finished: this.#finished, elapsed, stages });
  }
}
