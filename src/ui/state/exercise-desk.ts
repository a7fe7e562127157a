import type { Verdict } from "../../kernel/index.ts";
import { cellsOf, checkRequest, hasCode, progressOf, withProgress } from "../../notebook/index.ts";
import type { Cell, Exercise, Notebook } from "../../notebook/index.ts";
import type { NotebookStore } from "./notebook-store.ts";
import { Observable } from "./observable.ts";
import type { RunQueue } from "./run-queue.ts";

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

    const ask = (): Promise<Verdict | undefined> =>
      this.#queue.ask(first.id, (kernel) => kernel.check(checkRequest(notebook, exercise)));
    const [failedId, answer] = await Promise.all([
      this.#queue.run(this.#dueCells(first, name).map(({ id }) => id)),
      ask(),
    ]);
    // An error above empties the queue, as Stop does.
    const verdict = answer ?? (failedId === undefined ? undefined : await ask()) ?? STOPPED;
    this.#checking.delete(name);
    this.#verdicts.set(name, { verdict, question: questionOf(notebook, exercise) });
    if (verdict.outcome !== "stopped" && this.verdictOf(name)) {
      this.#store.update((now) => withProgress(now, name, { solved: verdict.outcome === "passed" }));
    }
    this.notify();
    return failedId;
  }

  /** All of its cells, unless they have just run in a row. On a new kernel, they need the cells above them too. */
  #dueCells(first: Cell, name: string): Cell[] {
    const { notebook } = this.#store;
    const isComing = (cell: Cell): boolean => this.#queue.statusOf(cell.id) !== "idle";
    const own = cellsOf(notebook, name).filter(hasCode);
    const isCurrent = (cell: Cell, index: number): boolean => {
      const run = this.#queue.runOf(cell.id, cell.submission);
      if (run?.source !== cell.source || run.rules !== notebook.rules) return false;
      return run.submission - index === own[0]?.submission;
    };
    const isStale = !own.every((cell, index) => isComing(cell) || isCurrent(cell, index));
    if (!isStale && !own.some(({ outputs }) => outputs.some(({ type }) => type === "error"))) return [];
    const above = notebook.cells
      .slice(0, notebook.cells.indexOf(first))
      .filter((cell) => hasCode(cell) && !isComing(cell) && !this.#queue.runOf(cell.id, cell.submission));
    return isStale || above.length > 0 ? [...above, ...own] : [];
  }
}

function questionOf(notebook: Notebook, exercise: Exercise): string {
  return JSON.stringify(checkRequest(notebook, exercise));
}
