import type { Location } from "../closure/index.ts";
import type { Place } from "../notebook/index.ts";
import type { CellRequest } from "./protocol.ts";

/** The cell that each submission on record ran, by its number. */
export type History = ReadonlyMap<number, CellRequest>;

/** The submissions that are still the latest run of their cell, by the id of that cell. */
export function latestRuns(history: History): Map<string, number> {
  return new Map(Array.from(history, ([submission, { cellId }]) => [cellId, submission]));
}

export function placeOf(history: History, { submission, line, column }: Location): Place | undefined {
  const cell = history.get(submission);
  return cell && { submission, cellId: cell.cellId, line, column };
}
