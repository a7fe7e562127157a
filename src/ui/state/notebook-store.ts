import type { Notebook } from "../../notebook/index.ts";
import { updateCell } from "./edits.ts";
import { Observable } from "./observable.ts";
import { revert, textChanges, type Change } from "./revert.ts";

interface Step extends Change {
  /** Whether one side holds typed text that may be nowhere else. */
  readonly holdsTyping?: boolean;
  readonly onRevert?: () => void;
}

type Edit = (notebook: Notebook) => Notebook;

const HISTORY_LIMIT = 200;

/** The open notebook, as an immutable value, and the history of its changes. */
export class NotebookStore extends Observable {
  #notebook: Notebook;
  #done: Step[] = [];
  #undone: Step[] = [];
  #reverted?: Notebook;
  #keystrokes = 0;

  constructor(notebook: Notebook) {
    super();
    this.#notebook = notebook;
  }

  get notebook(): Notebook {
    return this.#notebook;
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** Whether the notebook is as an undo or a redo left it. */
  get isReverted(): boolean {
    return this.#notebook === this.#reverted;
  }

  /** Whether the next step that way puts other text in place of this cell's, and keeps all that was typed since. */
  replacesTextOf(id: string, direction: "undo" | "redo"): boolean {
    const step = (direction === "undo" ? this.#done : this.#undone).at(-1);
    if (!step) return false;
    const { taken, given } = textChanges(step);
    return taken.length > 0 && given.some((cell) => cell.id === id) && !revert(this.#notebook, step).dropsTyping;
  }

  /** Grows with each change but typing, which only the cell that is typed in need show. */
  get revision(): number {
    return this.version - this.#keystrokes;
  }

  /** Typing is outside the history, since the cell's editor undoes it by itself. */
  type(id: string, source: string): void {
    this.#keystrokes++;
    this.update((notebook) => updateCell(notebook, id, (cell) => ({ ...cell, source })));
  }

  /** Edits outside the history, as outputs do. */
  update(edit: Edit): void {
    this.#notebook = edit(this.#notebook);
    this.notify();
  }

  /** Edits as one step that can be undone. */
  change(edit: Edit): void {
    const before = this.#notebook;
    const after = edit(before);
    if (after === before) return;
    this.#done = [...this.#done, ...detour(this.#undone), { before, after }].slice(-HISTORY_LIMIT);
    this.#undone = [];
    this.update(() => after);
  }

  /** Calls back just before each undo and redo of the last step, for state that belongs with it and is kept elsewhere. */
  onRevertOfLastStep(onRevert: () => void): void {
    const last = this.#done.pop();
    if (last) this.#done.push({ ...last, onRevert });
  }

  undo(): void {
    this.#revertLast(this.#done, this.#undone);
  }

  redo(): void {
    this.#revertLast(this.#undone, this.#done);
  }

  #revertLast(from: Step[], to: Step[]): void {
    const change = from.pop();
    if (!change) return;
    const before = this.#notebook;
    const { notebook: after, dropsTyping } = revert(before, change);
    to.push({ ...change, before, after, holdsTyping: dropsTyping || change.holdsTyping });
    change.onRevert?.();
    this.#reverted = after;
    this.update(() => after);
  }
}

/** A new change ends redo. If typed text would go with it, the way there and back joins the history instead. */
function detour(undone: readonly Step[]): Step[] {
  const farthest = undone.findIndex(({ holdsTyping }) => holdsTyping);
  const back = farthest < 0 ? [] : undone.slice(farthest);
  return [...back.map((step) => ({ ...step, before: step.after, after: step.before })).reverse(), ...back];
}
