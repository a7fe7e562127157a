import type { Notebook } from "../../notebook/index.ts";
import { Observable } from "./observable.ts";

interface Change {
  readonly before: Notebook;
  readonly after: Notebook;
}

type Edit = (notebook: Notebook) => Notebook;

const HISTORY_LIMIT = 200;

/** The open notebook, as an immutable value, and the history of its changes. */
export class NotebookStore extends Observable {
  #notebook: Notebook;
  #done: Change[] = [];
  #undone: Change[] = [];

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

  /** Edits outside the history: outputs, and typing, which the cell's editor undoes by itself. */
  update(edit: Edit): void {
    this.#notebook = edit(this.#notebook);
    this.notify();
  }

  /** Edits as one step that can be undone. */
  change(edit: Edit): void {
    const before = this.#notebook;
    const after = edit(before);
    if (after === before) return;
    this.#done = [...this.#done, { before, after }].slice(-HISTORY_LIMIT);
    this.#undone = [];
    this.update(() => after);
  }

  undo(): void {
    this.#revertLast(this.#done, this.#undone);
  }

  redo(): void {
    this.#revertLast(this.#undone, this.#done);
  }

  #revertLast(from: Change[], to: Change[]): void {
    const change = from.pop();
    if (!change) return;
    const before = this.#notebook;
    const after = revert(before, change);
    to.push({ before, after });
    this.update(() => after);
  }
}

/** Puts back only what the change touched, so that what was typed or printed in other cells since then stays. */
function revert(current: Notebook, { before, after }: Change): Notebook {
  const untouched = new Set(after.cells);
  const now = new Map(current.cells.map((cell) => [cell.id, cell]));
  return {
    ...current,
    rules: before.rules === after.rules ? current.rules : before.rules,
    cells: before.cells.map((cell) => (untouched.has(cell) ? (now.get(cell.id) ?? cell) : cell)),
  };
}
