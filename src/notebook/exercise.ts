import type { CellDraft, CellToReplay, CheckRequest, Exercise, Progress } from "./exercise-model.ts";
import { isCode, mayFail, newCell, type Cell, type Notebook } from "./notebook.ts";

/** The exercises that still have cells, in the order of those. */
export function exercisesIn({ cells, exercises = [] }: Notebook): Exercise[] {
  const names = new Set(cells.map((cell) => cell.exercise));
  return [...names].flatMap((name) => exercises.find((exercise) => exercise.name === name) ?? []);
}

export function cellsOf({ cells }: Notebook, name: string): Cell[] {
  return cells.filter((cell) => cell.exercise === name);
}

export function progressOf({ progress = {} }: Notebook, name: string): Progress {
  return (Object.hasOwn(progress, name) ? progress[name] : undefined) ?? {};
}

export function withProgress(notebook: Notebook, name: string, change: Progress): Notebook {
  return { ...notebook, progress: { ...notebook.progress, [name]: { ...progressOf(notebook, name), ...change } } };
}

/** Puts new cells in the place of an exercise's present ones. */
export function withAttempt(notebook: Notebook, name: string, drafts: readonly CellDraft[]): Notebook {
  const start = notebook.cells.findIndex((cell) => cell.exercise === name);
  if (start < 0) return notebook;
  const attempt = drafts.map(({ type, source }) => ({ ...newCell(type, source), exercise: name }));
  return { ...notebook, cells: notebook.cells.toSpliced(start, cellsOf(notebook, name).length, ...attempt) };
}

export function readsAs(cells: readonly Cell[], drafts: readonly CellDraft[]): boolean {
  const isSame = (cell: Cell, i: number): boolean => cell.type === drafts[i]?.type && cell.source === drafts[i].source;
  return cells.length === drafts.length && cells.every(isSame);
}

/**
 * Makes each exercise one unbroken run: a cell between two of its cells joins it, and a cell that another exercise cuts
 * off leaves it. Gives back the same notebook if that is already so.
 */
export function withWholeExercises(notebook: Notebook): Notebook {
  const unseen = new Set(notebook.exercises?.map(({ name }) => name));
  const names = notebook.cells.map((): string | undefined => undefined);
  let last = -1;
  for (const [index, { exercise }] of notebook.cells.entries()) {
    if (exercise === undefined) continue;
    if (exercise === names[last]) names.fill(exercise, last, index + 1);
    else if (unseen.delete(exercise)) names[index] = exercise;
    else continue;
    last = index;
  }
  if (notebook.cells.every((cell, index) => cell.exercise === names[index])) return notebook;
  return { ...notebook, cells: notebook.cells.map((cell, index) => inExercise(cell, names[index])) };
}

export function inExercise(cell: Cell, exercise: string | undefined): Cell {
  return cell.exercise === exercise ? cell : { ...cell, exercise };
}

export function hasCode({ type, source }: Cell): boolean {
  return (type === "typescript" || type === "sql") && source.trim() !== "";
}

/** All that a verdict depends on, but for the data files. */
export function checkRequest(notebook: Notebook, { name, check, judgesErrors, starter }: Exercise): CheckRequest {
  const start = notebook.cells.findIndex((cell) => cell.exercise === name);
  const replay = {
    above: toReplay(notebook.cells.slice(0, Math.max(0, start))),
    attempt: toReplay(cellsOf(notebook, name)),
    starter: toReplay(starter.map(({ type, source }, index) => ({ ...newCell(type, source), id: `starter ${index}` }))),
  };
  const cellIds = replay.attempt.map(({ cellId }) => cellId);
  return { exercise: name, source: check, judgesErrors, cellIds, rules: notebook.rules, replay };
}

function toReplay(cells: readonly Cell[]): CellToReplay[] {
  return cells
    .filter(isCode)
    .filter(hasCode)
    .map((cell) => ({ cellId: cell.id, language: cell.type, source: cell.source, mayFail: mayFail(cell) }));
}
