import { cellsOf, inExercise, newCell, newCellId, type Cell, type Notebook } from "../../notebook/index.ts";
import { withoutOutputs } from "./edits.ts";

/** Neighbouring cells, from `start` up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A notebook always keeps one cell, so that there is somewhere to type. */
export function replaceSpan(notebook: Notebook, { start, end }: Span, replacement: readonly Cell[]): Notebook {
  const cells = notebook.cells.toSpliced(start, end - start, ...replacement);
  return { ...notebook, cells: cells.length > 0 ? cells : [newCell("typescript")] };
}

/** An exercise whose only cells go keeps an empty one, and its frame with it. Deleting that too deletes the exercise. */
export function removeSpan(notebook: Notebook, span: Span): Notebook {
  const gone = notebook.cells.slice(span.start, span.end);
  const name = gone[0]?.exercise;
  const isWhole = name !== undefined && cellsOf(notebook, name).length === gone.length;
  const keepsFrame = isWhole && gone.every((cell) => cell.exercise === name) && gone.some((cell) => cell.source !== "");
  return replaceSpan(notebook, span, keepsFrame ? [inExercise(newCell("typescript"), name)] : []);
}

/** Gives back the same notebook if no cell changes. */
export function updateSpan(notebook: Notebook, span: Span, update: (cell: Cell) => Cell): Notebook {
  const before = notebook.cells.slice(span.start, span.end);
  const after = before.map(update);
  return after.every((cell, index) => cell === before[index]) ? notebook : replaceSpan(notebook, span, after);
}

/**
 * Gives back the same notebook if the cells have nowhere to go. They join the exercise of the cell that they pass, or
 * leave their own if that has none. Whole exercises move as they are, and never into another.
 */
export function moveSpan(notebook: Notebook, { start, end }: Span, by: number): Notebook {
  const { cells } = notebook;
  if (start + by < 0 || end + by > cells.length) return notebook;
  const others = cells.toSpliced(start, end - start);
  const moving = cells.slice(start, end);
  const [above, below] = [others[start + by - 1]?.exercise, others[start + by]?.exercise];
  const isWhole = ({ exercise }: Cell): boolean =>
    exercise !== undefined && !others.some((other) => other.exercise === exercise);
  const movesExercise = moving.some(isWhole);
  if (movesExercise && above !== undefined && above === below) return notebook;
  const joined = movesExercise ? undefined : by > 0 ? above : below;
  const moved = moving.map((cell) => (isWhole(cell) ? cell : inExercise(cell, joined)));
  return { ...notebook, cells: others.toSpliced(start + by, 0, ...moved) };
}

export function withType(cell: Cell, type: Cell["type"]): Cell {
  if (cell.type === type) return cell;
  return { ...withoutOutputs(cell), type, language: undefined, raises: cell.raises && type !== "markdown" };
}

export function asHeading(cell: Cell, level: number): Cell {
  const source = `${"#".repeat(level)} ${cell.source.replace(/^\s*(#{1,6}( +|$))?/, "")}`;
  return source === cell.source && cell.type === "markdown" ? cell : { ...withType(cell, "markdown"), source };
}

export function cleared(cell: Cell): Cell {
  return cell.outputs.length === 0 && cell.submission === undefined ? cell : withoutOutputs(cell);
}

export function copyOf(cell: Cell): Cell {
  return { ...cell, id: newCellId() };
}

/** The line breaks at the cut are dropped. */
export function splitCell(cell: Cell, offset: number): [Cell, Cell] {
  const bare = withoutOutputs(cell);
  return [
    { ...bare, source: cell.source.slice(0, offset).replace(/\n+$/, "") },
    { ...copyOf(bare), source: cell.source.slice(offset).replace(/^\n+/, "") },
  ];
}

/** The result has the first cell's type. */
export function mergeCells(first: Cell, others: readonly Cell[]): Cell {
  const cells = [first, ...others];
  const sources = cells.map(({ source }) => source).filter((source) => source !== "");
  const attachments = cells.flatMap(({ extra }) => Object.entries(extra?.attachments ?? {}));
  return {
    ...inExercise(withoutOutputs(first), cells.find(({ exercise }) => exercise !== undefined)?.exercise),
    source: sources.join("\n\n"),
    raises: first.type !== "markdown" && cells.some(({ raises }) => raises),
    extra: attachments.length > 0 ? { ...first.extra, attachments: Object.fromEntries(attachments) } : first.extra,
  };
}
