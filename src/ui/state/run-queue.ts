import type { JobReport } from "../../cluster/index.ts";
import type { FileProgress } from "../../engine/index.ts";
import type { CellEffects, CellEvent, Inspection, KernelClient } from "../../kernel/index.ts";
import { isCode, mayFail, type Cell, type Output, type Rules } from "../../notebook/index.ts";
import { findCell, updateCell, withOutput, withoutOutputs } from "./edits.ts";
import type { KernelConnection } from "./kernel-connection.ts";
import { type LiveTable, liveTable } from "./live-table.ts";
import type { NotebookStore } from "./notebook-store.ts";
import { Observable } from "./observable.ts";

export type CellStatus = "idle" | "queued" | "running";

/** One run of a cell on the present kernel. */
export interface Run {
  readonly submission: number;
  readonly cellId: string;
  readonly source: string;
  readonly rules: Rules;
  readonly exercise?: string;
  readonly jobs: readonly JobReport[];
  /** The large file that the cell is waiting for. */
  readonly progress?: FileProgress;
  /** Known once it has ended. */
  readonly effects?: CellEffects;
}

interface Ticket {
  readonly cellId: string;
  /** Done in place of running the cell. */
  readonly work?: (client: KernelClient) => Promise<void>;
  /** Takes the id of the cell if it failed unexpectedly. */
  readonly settle: (failedId?: string) => void;
}

/** How many replaced runs an undo can bring back with their jobs. The kernel can inspect as many. */
const RECENT_RUNS = 100;

/** Runs cells one at a time and writes their outputs into the store. An unexpected error empties the queue. */
export class RunQueue extends Observable {
  readonly #store: NotebookStore;
  readonly #kernel: KernelConnection;
  readonly #runs = new Map<number, Run>();
  /** The present kernel's handles on the DataFrames behind tables. */
  #frames = new WeakMap<Output, LiveTable>();
  #waiting: Ticket[] = [];
  #current?: Ticket;
  #stage: "waiting" | "sent" | "begun" | "stopping" = "waiting";

  constructor(store: NotebookStore, kernel: KernelConnection) {
    super();
    this.#store = store;
    this.#kernel = kernel;
    kernel.subscribe(() => {
      if (kernel.state.phase === "failed") this.reset();
    });
  }

  get busy(): boolean {
    return this.#current !== undefined;
  }

  /** Whether the kernel is inside a cell, rather than idle or still loading. */
  get executing(): boolean {
    return this.#stage === "begun" || this.#stage === "stopping";
  }

  get currentId(): string | undefined {
    return this.#current?.cellId;
  }

  statusOf(cellId: string): CellStatus {
    const runsIt = (ticket: Ticket | undefined): boolean => ticket?.cellId === cellId && !ticket.work;
    if (runsIt(this.#current)) return this.executing ? "running" : "queued";
    return this.#waiting.some(runsIt) ? "queued" : "idle";
  }

  /** Outputs that were saved in a file, or that an earlier kernel gave, have no run. */
  runOf(cellId: string, submission: number | undefined): Run | undefined {
    const run = submission === undefined ? undefined : this.#runs.get(submission);
    return run?.cellId === cellId ? run : undefined;
  }

  /** Oldest first, with the latest run of every cell among them. */
  get runs(): Run[] {
    return [...this.#runs.values()];
  }

  async inspect(run: Run): Promise<Inspection | undefined> {
    return (await this.#kernel.connect()).inspect(run.submission);
  }

  /** A table that was saved in a file, or that an earlier kernel gave, is not live. */
  tableOf(output: Output): LiveTable | undefined {
    return this.#frames.get(output);
  }

  /** Resolves when each of the cells has run or has been dropped, with the id of the one that failed unexpectedly. */
  async run(cellIds: readonly string[]): Promise<string | undefined> {
    const ended = cellIds.map(
      (cellId) => new Promise<string | undefined>((settle) => this.#waiting.push({ cellId, settle })),
    );
    if (this.#current) this.notify();
    else this.#advance();
    return (await Promise.all(ended)).find((failedId) => failedId !== undefined);
  }

  /** Asks the kernel in turn with the cells, so that Stop reaches it. A question that is dropped gives undefined. */
  ask<T>(cellId: string, question: (client: KernelClient) => Promise<T>): Promise<T | undefined> {
    return new Promise((resolve) => {
      const work = (client: KernelClient): Promise<void> => question(client).then(resolve);
      this.#waiting.push({ cellId, work, settle: () => resolve(undefined) });
      if (!this.#current) this.#advance();
    });
  }

  /** Drops the cells that the kernel has not been given. */
  cancelWaiting(): void {
    for (const ticket of this.#waiting.splice(0)) ticket.settle();
    if (this.#stage === "waiting") this.#advance();
    else this.notify();
  }

  /** Stops the running cell and drops the others. Resolves when the kernel has stopped. */
  interrupt(): Promise<void> {
    const stopped = this.#stage === "waiting" ? Promise.resolve() : this.#kernel.interrupt();
    // A kernel that is still loading cannot answer, and will not begin the cell.
    this.#stage = this.executing ? "stopping" : "waiting";
    this.cancelWaiting();
    return stopped;
  }

  /** Drops every cell and forgets every run, for when the kernel has gone. */
  reset(): void {
    this.#runs.clear();
    this.#frames = new WeakMap();
    this.#stage = "waiting";
    this.cancelWaiting();
  }

  #advance(): void {
    this.#current?.settle();
    this.#stage = "waiting";
    this.#current = this.#waiting.shift();
    this.notify();
    if (this.#current) void this.#serve(this.#current);
  }

  async #serve(ticket: Ticket): Promise<void> {
    try {
      const client = await this.#kernel.connect();
      if (this.#current !== ticket) return;
      const mayGoOn = await this.#submit(client, ticket);
      if (this.#current !== ticket) return;
      if (!mayGoOn) {
        ticket.settle(ticket.cellId);
        this.cancelWaiting();
      }
      this.#advance();
    } catch (error) {
      if (this.#current !== ticket) return;
      this.#kernel.fail(error);
    }
  }

  async #submit(client: KernelClient, ticket: Ticket): Promise<boolean> {
    if (ticket.work) {
      this.#stage = "begun";
      this.notify();
      return ticket.work(client).then(() => true);
    }
    const { notebook } = this.#store;
    const cell = findCell(notebook, ticket.cellId);
    if (!cell || !isCode(cell)) return true;
    this.#updateCell(cell.id, withoutOutputs);
    if (cell.source.trim() === "") return true;

    this.#stage = "sent";
    let submission = 0;
    const { id: cellId, type: language, source, exercise } = cell;
    const request = { cellId, language, source, exercise, rules: notebook.rules };
    const onEvent = (event: CellEvent): void => {
      if (this.#current !== ticket) return;
      if (event.type === "started") [submission, this.#stage] = [event.submission, "begun"];
      this.#record(cell, notebook.rules, submission, event);
    };
    const { failed, effects } = await client.run(request, onEvent);
    if (this.#current === ticket) this.#updateRun(submission, (run) => ({ ...run, effects }));
    // What waits after a Stop was asked for since, and runs.
    return !failed || mayFail(cell) || this.#isStopping;
  }

  get #isStopping(): boolean {
    return this.#stage === "stopping";
  }

  #record({ id, source, exercise }: Cell, rules: Rules, submission: number, event: CellEvent): void {
    switch (event.type) {
      case "started":
        this.#addRun({ submission, cellId: id, source, rules, exercise, jobs: [] });
        this.#updateCell(id, (cell) => ({ ...cell, submission }));
        this.notify();
        return;
      case "output": {
        const connect = (): Promise<KernelClient> => this.#kernel.connect();
        if (event.frame !== undefined) this.#frames.set(event.output, liveTable(connect, event.frame));
        // An undo while the cell runs puts older outputs back, and those must not gain new ones.
        this.#updateCell(id, (cell) => (cell.submission === submission ? withOutput(cell, event.output) : cell));
        return;
      }
      case "job":
        this.#updateRun(submission, (run) => ({ ...run, jobs: withJob(run.jobs, event.job), progress: undefined }));
        return;
      case "progress":
        this.#updateRun(submission, (run) => ({ ...run, progress: event.progress }));
        return;
    }
  }

  #addRun(run: Run): void {
    const runs = [...this.#runs.set(run.submission, run).values()];
    const latest = new Map(runs.map((each) => [each.cellId, each]));
    const replaced = runs.filter((each) => latest.get(each.cellId) !== each);
    for (const { submission } of replaced.slice(0, -RECENT_RUNS)) this.#runs.delete(submission);
  }

  #updateRun(submission: number, update: (run: Run) => Run): void {
    const run = this.#runs.get(submission);
    if (run) this.#runs.set(submission, update(run));
    this.notify();
  }

  #updateCell(id: string, update: (cell: Cell) => Cell): void {
    this.#store.update((notebook) => updateCell(notebook, id, update));
  }
}

function withJob(jobs: readonly JobReport[], job: JobReport): readonly JobReport[] {
  const index = jobs.findIndex(({ id }) => id === job.id);
  return index < 0 ? [...jobs, job] : jobs.with(index, job);
}
