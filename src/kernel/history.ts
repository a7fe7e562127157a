import type { Location } from "../closure/index.ts";
import type { Place } from "../notebook/index.ts";
import type { CellRequest } from "./protocol.ts";

/** The cell that each submission on record ran, by its number. */
export type History = ReadonlyMap<number, CellRequest>;

export function placeOf(history: History, { submission, line, column }: Location): Place | undefined {
  const cell = history.get(submission);
  return cell && { submission, cellId: cell.cellId, line, column };
}
