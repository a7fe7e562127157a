import type { Verdict } from "../../kernel/index.ts";
import { cellsOf, checkRequest, hasCode, progressOf, withProgress } from "../../notebook/index.ts";
import type { Cell, Exercise } from "../../notebook/index.ts";
import type { NotebookStore } from "./notebook-store.ts";
import { Observable } from "./observable.ts";
import type { RunQueue } from "./run-queue.ts";

/** Checks a notebook's exercises, and keeps the verdicts and the learner's progress. */
export class ExerciseDesk extends Observable {
  readonly #store: NotebookStore;
  readonly #queue: RunQueue;
  readonly #checking = new Set<string>();
  readonly #verdicts = new Map<string, { readonly verdict: Verdict; readonly runs: string }>();

  constructor(store: NotebookStore, queue: RunQueue) {
    super();
    this.#store = store;
    this.#queue = queue;
  }

  isChecking(name: string): boolean {
    return this.#checking.has(name);
  }

  /** A verdict lasts until the cells that it judged run again or are replaced. */
  verdictOf(name: string): Verdict | undefined {
    const given = this.#verdicts.get(name);
    return given?.runs === this.#runsOf(name) ? given.verdict : undefined;
  }

  showHint({ name, hints }: Exercise): void {
    const shown = Math.min((progressOf(this.#store.notebook, name).hints ?? 0) + 1, hints.length);
    this.#store.update((notebook) => withProgress(notebook, name, { hints: shown }));
  }

  /** Judges the code as it now reads, so what has not run in that form runs first. Resolves with a failed cell above. */
  async check(exercise: Exercise): Promise<string | undefined> {
    const { name } = exercise;
    const [first] = cellsOf(this.#store.notebook, name);
    if (!first || this.#checking.has(name)) return undefined;
    this.#checking.add(name);
    this.#verdicts.delete(name);
    this.notify();

    const running = this.#queue.run(this.#dueCells(first, name).map(({ id }) => id));
    const verdict = await this.#queue.ask(first.id, (kernel) =>
      kernel.check(checkRequest(this.#store.notebook, exercise)),
    );
    this.#checking.delete(name);
    // The cells may have been replaced meanwhile, as by Start over.
    if (cellsOf(this.#store.notebook, name).some(({ id }) => id === first.id)) this.#record(name, verdict);
    this.notify();
    return running;
  }

  #record(name: string, verdict: Verdict = { outcome: "stopped", findings: [] }): void {
    this.#verdicts.set(name, { verdict, runs: this.#runsOf(name) });
    if (verdict.outcome === "stopped") return;
    this.#store.update((notebook) => withProgress(notebook, name, { solved: verdict.outcome === "passed" }));
  }

  /** The cells from the first that is out of date. On a new kernel, they need the lesson's cells above them too. */
  #dueCells(first: Cell, name: string): Cell[] {
    const { notebook } = this.#store;
    const isComing = (cell: Cell): boolean => this.#queue.statusOf(cell.id) !== "idle";
    const own = cellsOf(notebook, name).filter(hasCode);
    const stale = own.findIndex((cell, index) => {
      const run = this.#queue.runOf(cell.id, cell.submission);
      const isCurrent = run?.source === cell.source && run.rules === notebook.rules && run.exercise === name;
      const isInOrder = (cell.submission ?? 0) > (own[index - 1]?.submission ?? 0);
      return !isComing(cell) && !(isCurrent && isInOrder);
    });
    const hasFailed = own.some(({ outputs }) => outputs.some(({ type }) => type === "error"));
    if (stale < 0 && !hasFailed) return [];
    const above = notebook.cells
      .slice(0, notebook.cells.indexOf(first))
      .filter((cell) => hasCode(cell) && !isComing(cell) && !this.#queue.runOf(cell.id, cell.submission))
      .filter(({ exercise }) => exercise === undefined || progressOf(notebook, exercise).solved);
    if (above.length > 0) return [...above, ...own];
    return stale < 0 ? [] : own.slice(stale);
  }

  #runsOf(name: string): string {
    return JSON.stringify(cellsOf(this.#store.notebook, name).map(({ id, submission }) => [id, submission]));
  }
}
