import { applyFix, newCell, newCellId } from "../../notebook/index.ts";
import type { Cell, Fix, Notebook, Rules } from "../../notebook/index.ts";
import {
  findCell,
  indexOfCell,
  insertCell,
  isCode,
  moveCell,
  removeCell,
  updateCell,
  withoutOutputs,
} from "./edits.ts";
import { KernelConnection, type StartKernel } from "./kernel-connection.ts";
import { KernelOverview } from "./kernel-overview.ts";
import { NotebookStore } from "./notebook-store.ts";
import { Observable } from "./observable.ts";
import { RunQueue } from "./run-queue.ts";

/** Something that just happened, which the page words in the reader's language. */
export type Notice =
  | { readonly kind: "deleted" | "fixOutdated" | "restarted" | "stopped" | "reset" | "loaded" }
  | { readonly kind: "halted"; readonly cellId: string }
  | { readonly kind: "fixed"; readonly fix: Fix };

export function offersUndo(notice: Notice | undefined): boolean {
  return notice !== undefined && ["deleted", "fixed", "reset", "loaded"].includes(notice.kind);
}

/** An open notebook with its kernel, and everything that a reader can do to them. No DOM. */
export class Session extends Observable {
  readonly store: NotebookStore;
  readonly kernel: KernelConnection;
  readonly queue: RunQueue;
  readonly overview: KernelOverview;
  #notice?: Notice;

  constructor(notebook: Notebook, startKernel: StartKernel) {
    super();
    this.store = new NotebookStore(notebook);
    this.kernel = new KernelConnection(startKernel);
    this.queue = new RunQueue(this.store, this.kernel);
    this.overview = new KernelOverview(this.kernel, this.queue);
    for (const part of [this.store, this.kernel, this.queue, this.overview]) part.subscribe(() => this.notify());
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

  setSource(id: string, source: string): void {
    this.store.update((notebook) => updateCell(notebook, id, (cell) => ({ ...cell, source })));
  }

  setType(id: string, type: Cell["type"]): void {
    this.#change((notebook) => updateCell(notebook, id, (cell) => ({ ...withoutOutputs(cell), type })));
  }

  setRules(rules: Rules): void {
    if (rules !== this.notebook.rules) this.#change((notebook) => ({ ...notebook, rules }));
  }

  /** Adds a cell after another, or at the top, and gives its id. */
  add(type: Cell["type"], afterId?: string, source = ""): string {
    const cell = newCell(type, source);
    this.#change((notebook) => insertCell(notebook, afterId ? indexOfCell(notebook, afterId) + 1 : 0, cell));
    return cell.id;
  }

  move(id: string, by: number): void {
    this.#change((notebook) => moveCell(notebook, id, by));
  }

  remove(id: string): void {
    this.#change((notebook) => removeCell(notebook, id), { kind: "deleted" });
  }

  /** Puts another version in the notebook's place: the published one, or one that another tab saved. */
  replace(notebook: Notebook, kind: "reset" | "loaded"): void {
    this.queue.cancelWaiting();
    // New cells, or undoing would take them for ones that this step left alone.
    this.#change(() => ({ ...notebook, cells: notebook.cells.map((cell) => ({ ...cell })) }), { kind });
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
    this.#dismissRunNotice();
    await this.queue.run([id]);
  }

  async runAll(): Promise<void> {
    this.#dismissRunNotice();
    const cellId = await this.#runCode(this.notebook.cells);
    if (cellId !== undefined) this.#announce({ kind: "halted", cellId });
  }

  /** Mends the error in a cell as one step of the history, then runs again from the first cell that matters. */
  async fix(failedId: string, fix: Fix): Promise<void> {
    const before = this.notebook;
    const fixed = applyFix(before, fix, newCellId);
    if (!fixed) {
      this.#announce({ kind: "fixOutdated" });
      return;
    }
    const old = new Set(before.cells);
    // Edited code should no longer fail. Under the other rules it is the same code, and fails again on the way back.
    const mend = (cell: Cell): Cell =>
      old.has(cell) && cell.id !== failedId
        ? cell
        : { ...withoutOutputs(cell), raises: cell.raises && fix.edits.length === 0 };
    const cells = fixed.cells.map(mend);
    this.#change(() => ({ ...fixed, cells }), { kind: "fixed", fix });

    const isAffected = (cell: Cell): boolean => !old.has(cell) || cell.id === fix.rerunFrom;
    // After a restart, the variables of the cells above are gone too.
    const isLive = this.queue.runOf(failedId, findCell(before, failedId)?.submission) !== undefined;
    await this.#runCode(cells.slice(isLive ? cells.findIndex(isAffected) : 0, cells.findLastIndex(isAffected) + 1));
  }

  /** Starts the kernel ahead of the first run. A failure shows in its state. */
  warmUp(): void {
    this.kernel.connect().catch(() => undefined);
  }

  /** Drops the waiting cells. A cell that has begun can only be ended together with its kernel. */
  interrupt(): void {
    if (!this.queue.executing) {
      this.queue.cancelWaiting();
      return;
    }
    this.restart();
    this.#announce({ kind: "stopped" });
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

  /** A notice that offers Undo outlasts a run, since running is how one tries a change. */
  #dismissRunNotice(): void {
    if (!offersUndo(this.#notice)) this.dismissNotice();
  }

  #runCode(cells: readonly Cell[]): Promise<string | undefined> {
    return this.queue.run(cells.filter(isCode).map((cell) => cell.id));
  }

  /** Every change replaces the notice, so that the Undo in a notice always means what the notice says. */
  #change(edit: (notebook: Notebook) => Notebook, notice?: Notice): void {
    this.store.change(edit);
    this.#announce(notice);
  }

  #announce(notice: Notice | undefined): void {
    this.#notice = notice;
    this.notify();
  }
}
