import {
  applyFix,
  hasCode,
  isCode,
  newCell,
  newCellId,
  withAttempt,
  withProgress,
  withWholeExercises,
} from "../../notebook/index.ts";
import type { Cell, Exercise, Fix, Notebook, Rules } from "../../notebook/index.ts";
import { findCell, indexOfCell, insertCell, withoutOutputs } from "./edits.ts";
import { ExerciseDesk } from "./exercise-desk.ts";
import { KernelConnection, type StartKernel } from "./kernel-connection.ts";
import { KernelOverview } from "./kernel-overview.ts";
import { NotebookStore } from "./notebook-store.ts";
import { Observable } from "./observable.ts";
import { cellsToCatchUp, cellsToRepair, errorOf } from "./reruns.ts";
import { RunQueue } from "./run-queue.ts";

/** How long a Stop may take before a restart is offered. */
const STOP_PATIENCE_MS = 2000;
/** How often a run's progress is shown. A cell that is quicker than this is drawn once, with no flicker. */
const PROGRESS_MS = 100;

/** Something that just happened, which the page words in the reader's language. */
export type Notice =
  | { readonly kind: "deleted" | "cut"; readonly count: number }
  | { readonly kind: "fixOutdated" | "saved" | "restarted" | "reset" | "loaded" | "startedOver" | "usedSolution" }
  | { readonly kind: "missingPanel" | "restored" }
  | { readonly kind: "fixRenewed" }
  | { readonly kind: "stuck" | "fixOrphaned"; readonly cellId: string }
  /** With a fix, it is the run after that fix which halted. */
  | { readonly kind: "halted"; readonly cellId: string; readonly fix?: Fix }
  | { readonly kind: "fixed"; readonly fix: Fix };

export function offersUndo(notice: Notice | undefined): boolean {
  const kinds = ["deleted", "cut", "fixed", "reset", "loaded", "restored", "startedOver", "usedSolution"];
  return notice !== undefined && (kinds.includes(notice.kind) || "fix" in notice);
}

/** An open notebook with its kernel, and everything that a reader can do to them. No DOM. */
export class Session extends Observable {
  readonly store: NotebookStore;
  readonly kernel: KernelConnection;
  readonly queue: RunQueue;
  readonly overview: KernelOverview;
  readonly desk: ExerciseDesk;
  #notice?: Notice;
  #progressTimer?: ReturnType<typeof setTimeout>;

  constructor(notebook: Notebook, startKernel: StartKernel) {
    super();
    this.store = new NotebookStore(notebook);
    this.kernel = new KernelConnection(startKernel);
    this.queue = new RunQueue(this.store, this.kernel);
    this.overview = new KernelOverview(this.kernel, this.queue);
    this.desk = new ExerciseDesk(this.store, this.queue);
    for (const part of [this.kernel, this.desk]) part.subscribe(() => this.notify());
    for (const part of [this.store, this.queue, this.overview]) part.subscribe(() => this.#notifyCalmly());
  }

  get notebook(): Notebook {
    return this.store.notebook;
  }

  get notice(): Notice | undefined {
    return this.#notice;
  }

  dismissNotice(): void {
    this.#announce(undefined);
  }

  noteSaved(): void {
    this.#announce({ kind: "saved" });
  }

  noteMissingPanel(): void {
    this.#announce({ kind: "missingPanel" });
  }

  setSource(id: string, source: string): void {
    this.store.type(id, source);
  }

  /** One step of the history. It replaces the notice, so that the Undo in a notice always means what the notice says. */
  change(edit: (notebook: Notebook) => Notebook, notice?: Notice): void {
    this.store.change((notebook) => withWholeExercises(edit(notebook)));
    this.#announce(notice);
  }

  setRules(rules: Rules): void {
    if (rules !== this.notebook.rules) this.change((notebook) => ({ ...notebook, rules }));
  }

  /** Adds a cell after another, or at the top, and gives its id. */
  add(type: Cell["type"], afterId?: string, source = ""): string {
    const cell = newCell(type, source);
    this.change((notebook) => insertCell(notebook, afterId ? indexOfCell(notebook, afterId) + 1 : 0, cell));
    return cell.id;
  }

  /** Puts another version in the notebook's place: the published one, one that another tab saved, or an earlier one. */
  replace(notebook: Notebook, kind: "reset" | "loaded" | "restored"): void {
    this.queue.cancelWaiting();
    // New cells, or undoing would take them for ones that this step left alone.
    this.change(() => ({ ...notebook, cells: notebook.cells.map((cell) => ({ ...cell })) }), { kind });
  }

  undo(): void {
    this.store.undo();
    this.dismissNotice();
  }

  redo(): void {
    this.store.redo();
    this.dismissNotice();
  }

  async run(id: string): Promise<void> {
    await this.runCells(this.notebook.cells.filter((cell) => cell.id === id));
  }

  /** Resolves with the id of the cell that failed unexpectedly. If that kept others from running, a notice says so. */
  async runCells(cells: readonly Cell[]): Promise<string | undefined> {
    this.#dismissRunNotice();
    const all = this.#withUndone(cells);
    const cellId = await this.#runCode(all);
    if (cellId !== undefined && all.length > 1) this.#announce({ kind: "halted", cellId });
    return cellId;
  }

  async runAll(): Promise<void> {
    await this.runCells(this.notebook.cells);
  }

  /** Mends the error in a cell as one step of the history, then runs the cells that this affects. */
  async fix(failedId: string, fix: Fix): Promise<void> {
    const before = this.notebook;
    const fixed = applyFix(before, fix, newCellId);
    if (!fixed) return this.#renewFixes(failedId, fix);
    const old = new Set(before.cells);
    // Edited code should no longer fail. Under the other rules it is the same code, and fails again on the way back.
    const mend = (cell: Cell): Cell =>
      old.has(cell) && cell.id !== failedId
        ? cell
        : { ...withoutOutputs(cell), raises: cell.raises && fix.edits.length === 0 };
    const cells = fixed.cells.map(mend);
    const ids = idsOf([
      ...this.#withUndone(before.cells.filter(({ id }) => id === failedId || id === fix.rerunFrom)),
      ...cells.filter((cell) => !old.has(cell)),
    ]);
    const notice: Notice = { kind: "fixed", fix };
    const due = cellsToRepair(cells, this.queue.runs, { failedId, ids, fix });
    // The other errors that it mends go in the same step, so that Undo brings them back.
    const cleared = cells.map((cell) => (due.includes(cell) && errorOf(cell) ? withoutOutputs(cell) : cell));
    this.change(() => ({ ...fixed, cells: cleared }), notice);

    const cellId = await this.#runCode(due);
    if (cellId !== undefined) this.#announce({ kind: "halted", cellId, ...(this.#notice === notice && { fix }) });
  }

  async check(exercise: Exercise): Promise<void> {
    this.#dismissRunNotice();
    const cellId = await this.desk.check(exercise);
    if (cellId !== undefined) this.#announce({ kind: "halted", cellId });
  }

  startOver({ name, starter }: Exercise): void {
    const fresh = { hints: 0, solved: false };
    this.change((notebook) => withProgress(withAttempt(notebook, name, starter), name, fresh), { kind: "startedOver" });
  }

  useSolution({ name, solution }: Exercise): void {
    this.change((notebook) => withAttempt(notebook, name, solution), { kind: "usedSolution" });
  }

  /** Starts the kernel ahead of the first run. A failure shows in its state. */
  warmUp(): void {
    this.kernel.connect().catch(() => undefined);
  }

  /** Stops the running cell and drops the waiting ones. If the kernel does not answer, a restart is offered. */
  interrupt(): void {
    const cellId = this.queue.currentId;
    if (cellId === undefined) return;
    const stuck: Notice = { kind: "stuck", cellId };
    const offer = setTimeout(() => {
      const isSlowToLoad = this.kernel.state.phase === "loading" && !this.queue.executing;
      if (!isSlowToLoad) this.#announce(stuck);
    }, STOP_PATIENCE_MS);
    void this.queue.interrupt().then(() => {
      clearTimeout(offer);
      if (this.#notice === stuck) this.dismissNotice();
    });
  }

  /** The way out of a cell that Stop cannot reach. */
  async restartAndRunAbove(id: string): Promise<void> {
    await this.#restartAndRun(Math.max(0, indexOfCell(this.notebook, id)));
  }

  /** The way to be rid of what a deleted cell declared. */
  async restartAndRunThrough(id: string): Promise<void> {
    await this.#restartAndRun(indexOfCell(this.notebook, id) + 1);
  }

  restart(): void {
    this.shutDown();
    this.warmUp();
    this.#announce({ kind: "restarted" });
  }

  /** Ends the workers. The next run starts new ones. */
  shutDown(): void {
    this.queue.reset();
    this.kernel.stop();
  }

  protected override notify(): void {
    clearTimeout(this.#progressTimer);
    this.#progressTimer = undefined;
    super.notify();
  }

  #notifyCalmly(): void {
    if (this.queue.busy) this.#progressTimer ??= setTimeout(() => this.notify(), PROGRESS_MS);
    else this.notify();
  }

  /** A notice that offers Undo outlasts a run, since running is how one tries a change. */
  #dismissRunNotice(): void {
    if (this.#notice && !offersUndo(this.#notice)) this.dismissNotice();
  }

  /** For a fix that no longer fits. Running the failed cell alone would offer it again, if it is another that changed. */
  async #renewFixes(failedId: string, { edits }: Fix): Promise<void> {
    const { cells } = this.notebook;
    const changed = edits.filter(
      ({ cellId, before }) => cellId !== failedId && findCell(this.notebook, cellId)?.source !== before,
    );
    const remaining = cells.filter((cell) => hasCode(cell) && changed.some(({ cellId }) => cellId === cell.id));
    if (changed.length === 0 || remaining.length < changed.length) {
      this.#announce(changed.length === 0 ? { kind: "fixOutdated" } : { kind: "fixOrphaned", cellId: failedId });
      return;
    }

    const ids = idsOf(this.#withUndone(cells.filter((cell) => cell.id === failedId || remaining.includes(cell))));
    this.#announce({ kind: "fixRenewed" });
    const cellId = await this.#runCode(cellsToRepair(cells, this.queue.runs, { failedId, ids }));
    if (cellId !== undefined && cellId !== failedId) this.#announce({ kind: "halted", cellId });
  }

  async #restartAndRun(count: number): Promise<void> {
    this.shutDown();
    this.warmUp();
    this.dismissNotice();
    const cellId = await this.#runCode(this.notebook.cells.slice(0, count));
    if (cellId !== undefined) this.#announce({ kind: "halted", cellId });
  }

  /** The cells, after those above that they need and that an Undo has put back. */
  #withUndone(cells: readonly Cell[]): Cell[] {
    return [...cellsToCatchUp(this.notebook.cells, this.queue.runs, idsOf(cells)), ...cells];
  }

  #runCode(cells: readonly Cell[]): Promise<string | undefined> {
    return this.queue.run(cells.filter(isCode).map((cell) => cell.id));
  }

  #announce(notice: Notice | undefined): void {
    this.#notice = notice;
    this.notify();
  }
}

function idsOf(cells: readonly Cell[]): Set<string> {
  return new Set(cells.map(({ id }) => id));
}
