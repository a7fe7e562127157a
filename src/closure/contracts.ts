import type { Payload } from "../plan/index.ts";

/** What a cell ships to the executors: its functions and classes, without its top-level statements. */
export interface CodeUnit {
  readonly submission: number;
}

/** The executor's half of the trip. */
export interface CodeLoader {
  load(unit: CodeUnit): void;
  /** Rebuilds a function or value afresh. `broadcast` gives the value of each broadcast that it holds. */
  revive(payload: Payload, broadcast: (id: number) => unknown): unknown;
  /** Where in the user's text an error was thrown, if it was thrown there. */
  locate(error: unknown): { submission: number; line: number; column: number } | undefined;
}
