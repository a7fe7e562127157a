import type { DataType } from "./types.ts";

/** A serialized function or value, and what an executor must hold to rebuild it. */
export interface Payload {
  /** Unique within a kernel. A broadcast's payload has the broadcast's id. */
  readonly id: number;
  /** The variable that the UDF was put in, or else its function's name. */
  readonly name?: string;
  readonly bytes: Uint8Array;
  /** The submission whose code holds the function itself, if any does. */
  readonly home?: number;
  /** The other submissions whose code the bytes refer to. */
  readonly submissions: readonly number[];
  readonly broadcasts: readonly number[];
}

export interface UserFunction {
  readonly name: string;
  /** What one call takes: a row's values, a batch's vectors, or a group's rows. */
  readonly mode: "row" | "vector" | "grouped";
  readonly returnType: DataType;
  readonly payload: Payload;
}
