import type { Fix, Output, Place } from "../../notebook/index.ts";

/** What an output needs from the cell that shows it. */
export interface OutputContext {
  /** The address that relative links resolve against. */
  readonly base: string;
  readonly expectsError: boolean;
  /** The text that ran at a place, if the present kernel ran it. */
  sourceAt(place: Place): string | undefined;
  reveal(place: Place): void;
  /** Every row of the DataFrame behind a table, as CSV for a spreadsheet. */
  exportTable(output: Output): Promise<Blob>;
  applyFix(fix: Fix): void;
}
