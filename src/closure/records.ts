import type { Declaration } from "../compiler/index.ts";
import type { Location, RuleSet } from "./contracts.ts";
import type { Refusal } from "./refusal.ts";

/** A top-level name that the next cell would see. */
export interface Variable {
  readonly name: string;
  readonly submission: number;
  readonly kind: Declaration["keyword"];
  /** Undefined if its declaration never ran. */
  readonly value: unknown;
}

export interface Taken {
  /** For a hidden link, the submission or closure object that it points at. */
  readonly name: string;
  readonly kind: "field" | "local" | "member" | "link" | "code";
  readonly type: string;
  /** Whether the UDF's code names it. */
  readonly used: boolean;
  readonly location?: Location;
}

/** What one call of `broadcast()` packed, or tried to. */
export interface BroadcastRecord {
  readonly name: string;
  readonly calls: readonly Location[];
  readonly type: string;
  /** The payload's size, unless it was refused. */
  readonly bytes?: number;
}

/** What one call of `udf()` took, or tried to. */
export interface CaptureRecord {
  readonly name: string;
  readonly rules: RuleSet;
  /** The call, innermost first: in a factory, the factory's line and then its caller's. */
  readonly calls: readonly Location[];
  /** Where the function is written, unless it is a built-in. */
  readonly definition?: Location;
  /** The target's type, or "nothing". The portable rules have no target. */
  readonly target: string;
  readonly taken: readonly Taken[];
  /** The payload's size, unless it was refused. */
  readonly bytes?: number;
  readonly refusal?: Refusal;
}
