import type { ShippedSite } from "../compiler/index.ts";
import type { Payload } from "../plan/index.ts";

export type RuleSet = "dotnet" | "portable";

/** The names that every cell sees and no submission owns, such as `col` and `console`. */
export type Statics = Readonly<Record<string, unknown>>;

/** A position in the text that a submission ran. Lines and columns count from 1. */
export interface Location {
  readonly submission: number;
  readonly line: number;
  readonly column: number;
}

/** One call in the user's own code. */
export interface Frame extends Location {
  /** The function's name, absent at a cell's top level and in an anonymous function. */
  readonly name?: string;
}

/** What a cell ships to the executors: its functions and classes, without its top-level statements. */
export interface CodeUnit {
  readonly submission: number;
  readonly source: string;
  readonly sites: readonly ShippedSite[];
}

/** Gives the same payload for a broadcast for as long as the executor holds it. */
export type FindBroadcast = (id: number) => Payload;

/** The executor's half of the trip. */
export interface CodeLoader {
  load(unit: CodeUnit): void;
  unload(submission: number): void;
  /** Rebuilds a function or value afresh. */
  revive(payload: Payload, findBroadcast: FindBroadcast): unknown;
  /** Where in the user's text an error was thrown, if it was thrown there. */
  locate(error: unknown): Location | undefined;
}
