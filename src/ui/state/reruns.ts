import type { CellEffects } from "../../kernel/index.ts";
import { hasCode, type Cell, type ErrorOutput, type Fix } from "../../notebook/index.ts";
import type { Run } from "./run-queue.ts";

const NO_EFFECTS: CellEffects = { declares: [], reads: [], holds: [], changes: [], writesRows: false };
/** The error for a variable, a SQL function or a table that some cell stopped before making. */
const MISSING_NAME = /^'(.+?)' has no value|^\[(?:UNRESOLVED_ROUTINE|TABLE_OR_VIEW_NOT_FOUND)\][^`]*`(.+?)`/;

/** A cell, and what the present kernel knows of it. */
interface Entry extends CellEffects {
  readonly cell: Cell;
  readonly hasRun: boolean;
}

export interface Repair {
  readonly failedId: string;
  /** The cells that must run in any case, the one that failed among them. */
  readonly ids: ReadonlySet<string>;
  readonly fix?: Fix;
}

/**
 * The cells to run for a repair, in the notebook's order: its own, those that hold a value which these make anew, and
 * those that failed for the same cause. `runs` are the present kernel's, oldest first.
 */
export function cellsToRepair(cells: readonly Cell[], runs: readonly Run[], repair: Repair): Cell[] {
  const entries = entriesOf(cells, runs);
  const due = affectedIds(entries, repair.ids, repair.fix);
  // If an error dates from before a restart, the variables of the cells above it are gone too.
  const end = entries.findLastIndex(
    ({ cell, hasRun }) => !hasRun && (cell.id === repair.failedId || (due.has(cell.id) && errorOf(cell))),
  );
  return entries.flatMap(({ cell, hasRun }, index) => (due.has(cell.id) || (index < end && !hasRun) ? cell : []));
}

function affectedIds(entries: readonly Entry[], ids: ReadonlySet<string>, fix: Fix | undefined): ReadonlySet<string> {
  const due: Cell[] = [];
  /** The names whose nearest declaration is in a cell that is due. */
  const renewed = new Set<string>();
  const isRenewed = (name: string): boolean => renewed.has(name);

  for (const [index, entry] of entries.entries()) {
    const { cell, declares, reads, holds, changes, writesRows } = entry;
    const isNeeded = (name: string): boolean => isReadBy(ids, name, entries.slice(index + 1));
    // A second run would write its rows again, or add to a value that has not started afresh.
    const wouldRepeat = writesRows || !changes.every(isRenewed);
    const isStale = holds.some(isRenewed) && (!wouldRepeat || [...declares, ...changes].some(isNeeded));
    const isHidden = declares.some((name) => isRenewed(name) && isNeeded(name));
    const error = due.length > 0 && !writesRows ? errorOf(cell) : undefined;
    // A broken rule that a lesson expects stays for the reader to study.
    const isLesson = cell.raises && error?.diagnosis !== undefined;
    const isMended = error && !isLesson && (reads.some(isRenewed) || offers(error, fix) || missesNameOf(due, error));
    const isDue = ids.has(cell.id) || isStale || isHidden || isMended;
    if (isDue) due.push(cell);
    for (const name of declares) renewed[isDue ? "add" : "delete"](name);
  }
  // The cells that have joined may need more of those above them.
  const all = new Set([...ids, ...due.map(({ id }) => id)]);
  return all.size > ids.size ? affectedIds(entries, all, fix) : all;
}

/**
 * Undo puts a cell's text back, but the kernel still has the names of the run that was undone. These are the cells
 * that must run before those of `ids`, for the names in those to mean what the notebook says.
 */
export function cellsToCatchUp(cells: readonly Cell[], runs: readonly Run[], ids: ReadonlySet<string>): Cell[] {
  const outdated = outdatedNames(cells, runs);
  if (outdated.size === 0) return [];
  const wanted = new Set<string>();
  const due: Cell[] = [];
  for (const { cell, declares, reads } of entriesOf(cells, runs).reverse()) {
    const isDue = !ids.has(cell.id) && declares.some((name) => wanted.has(name) && outdated.has(name));
    if (isDue) due.unshift(cell);
    for (const name of declares) wanted.delete(name);
    if (isDue || ids.has(cell.id)) for (const name of reads) wanted.add(name);
  }
  return due;
}

/** The names whose values come from a run that was undone, or from one that holds such a value. */
function outdatedNames(cells: readonly Cell[], runs: readonly Run[]): Set<string> {
  const byId = new Map(cells.map((cell) => [cell.id, cell]));
  const latest = new Map(runs.map((run) => [run.cellId, run]));
  const isUndone = (run: Run, index: number): boolean => {
    const cell = byId.get(run.cellId);
    if (!cell || cell.source === run.source) return false;
    if (latest.get(cell.id) === run) return cell.submission !== undefined && cell.submission !== run.submission;
    // The cell has run again since, with a text that it had before.
    return runs.slice(0, index).some(({ cellId, source }) => cellId === cell.id && source === cell.source);
  };
  const names = new Set<string>();
  for (const [index, run] of runs.entries()) {
    const { declares, holds } = run.effects ?? NO_EFFECTS;
    const isOutdated = isUndone(run, index) || holds.some((name) => names.has(name));
    for (const name of declares) names[isOutdated ? "add" : "delete"](name);
  }
  return names;
}

function entriesOf(cells: readonly Cell[], runs: readonly Run[]): Entry[] {
  const latest = new Map(runs.map((run) => [run.cellId, run]));
  const numbered = new Map(runs.map((run) => [run.submission, run]));
  return cells.filter(hasCode).map((cell) => {
    const shown = numbered.get(cell.submission ?? 0);
    const run = shown?.cellId === cell.id ? shown : latest.get(cell.id);
    const effects = run?.effects ?? NO_EFFECTS;
    // Of text that has not run, any word may be a name.
    const reads = run?.source === cell.source ? effects.reads : wordsOf(cell.source);
    return { ...effects, reads, cell, hasRun: run !== undefined };
  });
}

/** Whether one of `ids` reads the name before another cell declares it. */
function isReadBy(ids: ReadonlySet<string>, name: string, below: readonly Entry[]): boolean {
  const isReader = ({ cell, reads }: Entry): boolean => ids.has(cell.id) && reads.includes(name);
  const first = below.find((entry) => entry.declares.includes(name) || isReader(entry));
  return first !== undefined && isReader(first);
}

export function errorOf({ outputs }: Cell): ErrorOutput | undefined {
  return outputs.filter((output) => output.type === "error").find(({ ename }) => ename !== "Interrupted");
}

function offers({ diagnosis }: ErrorOutput, fix: Fix | undefined): boolean {
  const isSame = ({ kind, edits }: Fix): boolean =>
    kind === fix?.kind && JSON.stringify(edits) === JSON.stringify(fix.edits);
  return diagnosis?.fixes.some(isSame) ?? false;
}

function missesNameOf(cells: readonly Cell[], { evalue }: ErrorOutput): boolean {
  const [, variable, sqlName] = MISSING_NAME.exec(evalue) ?? [];
  const name = (variable ?? sqlName)?.toLowerCase();
  return name !== undefined && cells.some(({ source }) => wordsOf(source.toLowerCase()).includes(name));
}

function wordsOf(source: string): string[] {
  return source.match(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu) ?? [];
}
