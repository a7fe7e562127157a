import { msg, str } from "@lit/localize";
import { inExercise, isCode, newCell, type Cell } from "../../notebook/index.ts";
import { copyOf, mergeCells, moveSpan, removeSpan, replaceSpan, splitCell, updateSpan } from "../state/index.ts";
import type { Span } from "../state/index.ts";
import type { Target } from "./command.ts";

/** Shared by the notebooks of a page, so that cells can go from one to another. */
let clipboard: readonly Cell[] = [];

export function canPaste(): boolean {
  return clipboard.length > 0;
}

export function countOf({ session }: Target): number {
  return session.notebook.cells.length;
}

export async function runSpan({ session, navigation, page }: Target, span: Span): Promise<void> {
  navigation.showText(span);
  const cells = session.notebook.cells.slice(span.start, span.end).filter(isCode);
  if (cells.length === 0) return;
  const failedId = await session.runCells(cells);
  const error = session.notebook.cells.find(({ id }) => id === failedId)?.outputs.find(({ type }) => type === "error");
  page.say(error ? msg("The cell failed. Its error is below it.") : msg("The run has ended."));
}

export function runAndAdvance(target: Target): void {
  if (target.span.end === countOf(target)) {
    runAndInsert(target);
    return;
  }
  void runSpan(target, target.span);
  target.navigation.select(target.span.end);
}

export function runAndInsert(target: Target): void {
  void runSpan(target, target.span);
  insert(target, target.span.end);
  target.navigation.edit(target.span.end);
}

/** A key leaves the new cell selected, as in Jupyter. Whoever clicks wants to type. */
export function insert(target: Target, index: number): void {
  const { session, navigation, page, cells, via } = target;
  const cell = inExercise(newCell(cells.at(-1)?.type === "sql" ? "sql" : "typescript"), exerciseAt(target, index));
  session.change((notebook) => replaceSpan(notebook, { start: index, end: index }, [cell]));
  if (via === "key") navigation.select(index);
  else navigation.edit(index);
  page.say(msg("Cell added."));
}

/** What is put above or below the selection joins the exercise of the cell that it touches. */
function exerciseAt({ cells, span }: Target, index: number): string | undefined {
  return cells.at(index === span.start ? 0 : -1)?.exercise;
}

export function remove(target: Target, kind: "deleted" | "cut" = "deleted"): void {
  const { session, navigation, span, cells } = target;
  session.change((notebook) => removeSpan(notebook, span), { kind, count: cells.length });
  navigation.select(Math.min(span.start, countOf(target) - 1));
}

export function copy({ cells, page }: Target): void {
  clipboard = cells;
  page.say(msg("Copied."));
}

export function cut(target: Target): void {
  clipboard = target.cells;
  remove(target, "cut");
}

export function paste(target: Target, index: number): void {
  const { session, navigation, page } = target;
  const copies = clipboard.map((cell) => inExercise(copyOf(cell), exerciseAt(target, index)));
  session.change((notebook) => replaceSpan(notebook, { start: index, end: index }, copies));
  navigation.select(index + clipboard.length - 1, index);
  page.say(msg("Pasted."));
}

export function move(target: Target, by: number): void {
  const { session, navigation, page, span, head, anchor } = target;
  session.change((notebook) => moveSpan(notebook, span, by));
  navigation.select(head + by, anchor + by);
  page.say(msg(str`Moved to place ${span.start + by + 1} of ${countOf(target)}.`));
}

export function split({ session, navigation, page, head }: Target): void {
  const [cell, offset] = [session.notebook.cells[head], navigation.cursorIn(head)];
  if (!cell || offset === undefined) return;
  session.change((notebook) => replaceSpan(notebook, { start: head, end: head + 1 }, splitCell(cell, offset)));
  navigation.edit(head + 1, "start");
  page.say(msg("Cell split."));
}

/** A single cell merges with the one below. */
export function merge({ session, navigation, page, span: { start, end } }: Target): void {
  const span = { start, end: Math.max(end, start + 2) };
  const [first, ...others] = session.notebook.cells.slice(span.start, span.end);
  if (!first) return;
  session.change((notebook) => replaceSpan(notebook, span, [mergeCells(first, others)]));
  navigation.select(start);
  page.say(msg("Cells merged."));
}

export function update({ session, page, span }: Target, edit: (cell: Cell) => Cell, done: string): void {
  session.change((notebook) => updateSpan(notebook, span, edit));
  page.say(done);
}

/** Undoes or redoes, and goes to the first cell that differs, so that the reader sees what happened. */
export function travel(target: Target, way: "undo" | "redo"): void {
  const { session, navigation, page, head } = target;
  const before = session.notebook.cells;
  session[way]();
  const { cells } = session.notebook;
  const changed = cells.findIndex((cell, index) => cell !== before[index]);
  navigation.select(changed >= 0 ? changed : Math.min(head, cells.length - 1));
  page.say(way === "undo" ? msg("Undone.") : msg("Redone."));
}
