import type { Verdict } from "../../kernel/index.ts";
import { cellsOf, checkRequest, hasCode, progressOf, withProgress } from "../../notebook/index.ts";
import type { Cell, Exercise, Notebook } from "../../notebook/index.ts";
import type { NotebookStore } from "./notebook-store.ts";
import { Observable } from "./observable.ts";
import type { Run, RunQueue } from "./run-queue.ts";

const STOPPED: Verdict = { outcome: "stopped", findings: [] };

/** Checks a notebook's exercises, and keeps the verdicts and the learner's progress. */
export class ExerciseDesk extends Observable {
  readonly #store: NotebookStore;
  readonly #queue: RunQueue;
  readonly #checking = new Set<string>();
  readonly #verdicts = new Map<string, { readonly verdict: Verdict; readonly question: string }>();

  constructor(store: NotebookStore, queue: RunQueue) {
    super();
    this.#store = store;
    this.#queue = queue;
  }

  isChecking(name: string): boolean {
    return this.#checking.has(name);
  }

  /** A verdict is shown for as long as all that it judged reads as it did. */
  verdictOf(name: string): Verdict | undefined {
    const { notebook } = this.#store;
    const given = this.#verdicts.get(name);
    const exercise = notebook.exercises?.find((each) => each.name === name);
    return given && exercise && given.question === questionOf(notebook, exercise) ? given.verdict : undefined;
  }

  showHint({ name, hints }: Exercise): void {
    const shown = Math.min((progressOf(this.#store.notebook, name).hints ?? 0) + 1, hints.length);
    this.#store.update((notebook) => withProgress(notebook, name, { hints: shown }));
  }

  /**
   * Judges the cells as they now read. The verdict owes nothing to this kernel, where they run only so that their
   * outputs are up to date. Resolves with a cell above that failed there.
   */
  async check(exercise: Exercise): Promise<string | undefined> {
    const { name } = exercise;
    const { notebook } = this.#store;
    const [first] = cellsOf(notebook, name);
    if (!first || this.#checking.has(name)) return undefined;
    this.#checking.add(name);
    this.#verdicts.delete(name);
    this.notify();

    const [failedId, verdict = STOPPED] = await Promise.all([
      this.#queue.run(this.#dueCells(first, name).map(({ id }) => id)),
      this.#queue.ask(first.id, (kernel) => kernel.check(checkRequest(notebook, exercise))),
    ]);
    this.#checking.delete(name);
    this.#verdicts.set(name, { verdict, question: questionOf(notebook, exercise) });
    if (verdict.outcome !== "stopped" && !verdict.isUnfinished && this.verdictOf(name)) {
      this.#store.update((now) => withProgress(now, name, { solved: verdict.outcome === "passed" }));
    }
    this.notify();
    return failedId;
  }

  /** Those of its cells that can run again, unless they have just run in a row. On a new kernel, the cells above too. */
  #dueCells(first: Cell, name: string): Cell[] {
    const { notebook } = this.#store;
    const isComing = (cell: Cell): boolean => this.#queue.statusOf(cell.id) !== "idle";
    const own = cellsOf(notebook, name).filter(hasCode);
    const repeatable = own.slice(this.#countLasting(own));
    const start = repeatable[0]?.submission ?? 0;
    const isStale = !repeatable.every(
      (cell, index) => isComing(cell) || this.#currentRun(cell)?.submission === start + index,
    );
    if (!isStale && !own.some(hasError)) return [];
    const above = notebook.cells
      .slice(0, notebook.cells.indexOf(first))
      .filter((cell) => hasCode(cell) && !isComing(cell) && !this.#queue.runOf(cell.id, cell.submission));
    if (above.length > 0) return [...above, ...own];
    return isStale ? repeatable : [];
  }

  /** How many cells at the start are done with, because a second run would insert a row or create a table again. */
  #countLasting(cells: readonly Cell[]): number {
    let count = 0;
    for (const [index, cell] of cells.entries()) {
      const run = this.#currentRun(cell);
      if (!run || hasError(cell) || run.submission < (cells[index - 1]?.submission ?? 0)) break;
      if (cell.type === "sql" || run.effects?.writesRows) count = index + 1;
    }
    return count;
  }

  /** The run behind a cell's outputs, if it was of the present text under the present rules. */
  #currentRun({ id, source, submission }: Cell): Run | undefined {
    const run = this.#queue.runOf(id, submission);
    return run?.source === source && run.rules === this.#store.notebook.rules ? run : undefined;
  }
}

function hasError({ outputs }: Cell): boolean {
  return outputs.some(({ type }) => type === "error");
}

function questionOf(notebook: Notebook, exercise: Exercise): string {
  return JSON.stringify(checkRequest(notebook, exercise));
}
