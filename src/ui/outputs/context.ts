import type { Fix, Output, Place } from "../../notebook/index.ts";
import type { LiveTable } from "../state/index.ts";

/** What an output needs from the cell that shows it. */
export interface OutputContext {
  /** The address that relative links resolve against. */
  readonly base: string;
  readonly expectsError: boolean;
  /** The text that ran at a place, if the present kernel ran it. */
  sourceAt(place: Place): string | undefined;
  reveal(place: Place): void;
  /** The DataFrame behind a table, if the present kernel showed it. */
  tableOf(output: Output): LiveTable | undefined;
  applyFix(fix: Fix): void;
}
