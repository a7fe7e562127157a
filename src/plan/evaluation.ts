import type { DataType, Field } from "./types.ts";
import type { UserFunction } from "./user-function.ts";

/**
 * The executors' share of a stage. Its input arrives ordered by `partition`, a column of ints, and each
 * partition is one task. Columns are named by their position.
 */
export type Evaluation = RowEvaluation | GroupEvaluation;

/** Makes `calls` in order. Each adds a column after `input`, which later calls and `output` may name. */
export interface RowEvaluation {
  readonly kind: "rows";
  readonly input: readonly Field[];
  readonly partition: number | EvenSlices;
  /** The most tasks that there can be. An empty partition makes none. */
  readonly partitions?: number;
  readonly calls: readonly EvaluatedCall[];
  readonly output: readonly number[];
}

/** Partitions that need no column: slice `i` starts at row `floor(i * rows / count)`, as Spark cuts them. */
export interface EvenSlices {
  readonly rows: number;
  readonly count: number;
}

export interface EvaluatedCall {
  /** A user's function, or the name of a built-in that the function table computes in JavaScript. */
  readonly callee: UserFunction | string;
  readonly args: readonly number[];
  readonly type: DataType;
  /** A boolean column. Where it is not true, no call is made and the result is null. */
  readonly guard?: number;
}

/**
 * Calls `callee` once for each run of rows that share a `group` value, a bigint, with the `args` columns.
 * The output is the fields of the callee's struct type, then the partition.
 */
export interface GroupEvaluation {
  readonly kind: "groups";
  readonly input: readonly Field[];
  readonly partition: number;
  readonly group: number;
  readonly args: readonly number[];
  readonly callee: UserFunction;
}
