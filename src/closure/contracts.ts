import type { ShippedSite, Tester } from "../compiler/index.ts";
import type { Payload } from "../plan/index.ts";

export type RuleSet = "dotnet" | "portable";

/** The names that every cell sees and no submission owns, such as `col` and `console`. */
export type Statics = Readonly<Record<string, unknown>>;

/** What compiled cells call once they have found a Column in use as a truth value. Each returns that Column, or throws. */
export interface TruthChecks {
  readonly Column: abstract new (...args: never[]) => unknown;
  /** A call's result is tested. `owner` is the function that was called, or the object whose method was. */
  checkCallOf(column: unknown, tester: Tester, owner: unknown): unknown;
  /** The same, in an optional chain, where only the method's name is known. */
  checkMethod(column: unknown, tester: Tester, name: unknown): unknown;
  /** `left && right` gives `right`, a Column. */
  checkAnd(left: unknown, right: unknown, submission: number, line: number): unknown;
  /** `left || right` gives `left`, a Column. `path` is a variable and the keys from it to `right`, if it is written so. */
  checkOr(left: unknown, submission: number, line: number, ...path: unknown[]): unknown;
}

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
