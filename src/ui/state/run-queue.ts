import type { JobReport } from "../../cluster/index.ts";
import type { FileProgress } from "../../engine/index.ts";
import type { CellEffects, CellEvent, Inspection, KernelClient } from "../../kernel/index.ts";
import { isCode, mayFail, type Cell, type Output, type Rules } from "../../notebook/index.ts";
import { findCell, updateCell, withOutput, withoutOutputs } from "./edits.ts";
import type { KernelConnection } from "./kernel-connection.ts";
import { type Ask, type LiveTable, liveTable } from "./live-table.ts";
import { messageOf } from "./message-of.ts";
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

interface RequestOptions {
  /** The cell whose output asks. */
  readonly cellId?: string;
  /** A Stop that comes while it still waits is meant for what is ahead of it, and leaves it in the queue. */
  readonly waitsThroughStop?: boolean;
}

interface Ticket {
  readonly cellId: string;
  /** Done in place of running the cell. It is no part of a run, so a cell's error does not drop it. */
  readonly work?: (client: KernelClient) => Promise<void>;
  /** Marks what the page asks for itself. */
  readonly request?: RequestOptions;
  /** Takes the id of the cell if it failed unexpectedly. */
  readonly settle: (failedId?: string) => void;
}

/** How many replaced runs an undo can bring back with their jobs. The kernel can inspect as many. */
const RECENT_RUNS = 100;

/** A request shows as busy after this long. Were it at once, Run all would turn into Stop under the pointer. */
const SLOW_REQUEST_MS = 400;

/**
 * Runs cells one at a time and writes their outputs into the store. An unexpected error drops the cells that wait. The
 * page's own requests take their turn here too, so that they show as busy and Stop reaches them.
 */
export class RunQueue extends Observable {
  readonly #store: NotebookStore;
  readonly #kernel: KernelConnection;
  readonly #runs = new Map<number, Run>();
  /** The present kernel's handles on the DataFrames behind tables. */
  #frames = new WeakMap<Output, LiveTable>();
  #waiting: Ticket[] = [];
  #current?: Ticket;
  #stage: "waiting" | "sent" | "begun" | "stopping" = "waiting";
  /** Whether the queue has not been empty for a while. */
  #isSlow = false;
  #slowTimer?: ReturnType<typeof setTimeout>;

  constructor(store: NotebookStore, kernel: KernelConnection) {
    super();
    this.#store = store;
    this.#kernel = kernel;
    kernel.subscribe(() => {
      if (kernel.state.phase === "failed") this.reset();
    });
  }

  get busy(): boolean {
    if (!this.#current) return false;
    return this.#isSlow || !this.#current.request || this.#waiting.some(({ request }) => !request);
  }

  /** Whether the kernel is inside a cell or a request, rather than idle or still loading. */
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

  /** Asks the kernel for something that the page shows. Gives undefined if it is stopped, or the kernel is restarted. */
  async request<T>(question: (client: KernelClient) => Promise<T>, request: RequestOptions): Promise<T | undefined> {
    if (!(await this.#kernel.ready())) return undefined;
    return new Promise((resolve, reject) => {
      const fail = (error: unknown): void =>
        this.#isStopping ? resolve(undefined) : reject(new Error(messageOf(error)));
      const work = (client: KernelClient): Promise<void> => question(client).then(resolve, fail);
      const settle = (): void => {
        const { state } = this.#kernel;
        if (state.phase === "failed") reject(new Error(state.message));
        else resolve(undefined);
      };
      // With no cell of its own, it counts as coming before them all.
      const cellId = request.cellId ?? this.#store.notebook.cells[0]?.id ?? "";
      this.#waiting.push({ cellId, request, work, settle });
      if (!this.#current) this.#advance();
    });
  }

  /** Drops the cells that the kernel has not been given. */
  cancelWaiting(): void {
    this.#dropUnsent(({ work }) => !work);
  }

  /** Stops the running cell and drops the others. Resolves when the kernel has stopped. */
  interrupt(): Promise<void> {
    const stopped = this.#stage === "waiting" ? Promise.resolve() : this.#kernel.interrupt();
    // A kernel that is still loading cannot answer, and will not begin the cell.
    this.#stage = this.executing ? "stopping" : "waiting";
    this.#dropUnsent(({ request }) => !request?.waitsThroughStop);
    return stopped;
  }

  /** Drops every cell and forgets every run, for when the kernel has gone. */
  reset(): void {
    this.#runs.clear();
    this.#frames = new WeakMap();
    this.#stage = "waiting";
    this.#dropUnsent(() => true);
  }

  #dropUnsent(isDropped: (ticket: Ticket) => boolean): void {
    for (const ticket of this.#waiting.filter(isDropped)) ticket.settle();
    this.#waiting = this.#waiting.filter((ticket) => !isDropped(ticket));
    if (this.#stage === "waiting" && (!this.#current || isDropped(this.#current))) this.#advance();
    else this.notify();
  }

  #advance(): void {
    this.#current?.settle();
    this.#stage = "waiting";
    this.#current = this.#waiting.shift();
    this.#watchPace();
    this.notify();
    if (this.#current) void this.#serve(this.#current);
  }

  #watchPace(): void {
    if (this.#current) {
      this.#slowTimer ??= setTimeout(() => {
        this.#isSlow = true;
        this.notify();
      }, SLOW_REQUEST_MS);
      return;
    }
    clearTimeout(this.#slowTimer);
    [this.#slowTimer, this.#isSlow] = [undefined, false];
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
        const ask: Ask = (question) => this.request(question, { cellId: id });
        if (event.frame !== undefined) this.#frames.set(event.output, liveTable(ask, event.frame));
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
