import type { Context, UserFunction } from "../plan/index.ts";
import type { Driver } from "./backend.ts";

/** What a session and all its DataFrames share. */
export class SessionState {
  readonly udfs = new Map<string, UserFunction>();
  readonly context: Context = { udf: (name) => this.udfs.get(name) };

  constructor(readonly driver: Driver) {}
}
