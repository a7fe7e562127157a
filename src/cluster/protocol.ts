import type { CodeUnit, Location } from "../closure/index.ts";
import type { Batch } from "../engine/index.ts";
import type { Evaluation, Payload, UserFunction } from "../plan/index.ts";

/** A run of one task's rows. */
export interface PieceRequest {
  readonly stage: number;
  readonly task: number;
  readonly rows: number;
  /** The evaluation's `sentColumns`. It is empty when the request is for the rows that the last reply left. */
  readonly batch: Batch;
}

/** What an executor needs for a piece and has not been sent yet. */
export interface Supplies {
  readonly units: readonly CodeUnit[];
  readonly broadcasts: readonly Payload[];
  readonly evaluation: Evaluation | undefined;
}

export interface PieceReply {
  /** The evaluation's `returnedColumns`, or a grouped map's whole output. */
  readonly batch?: Batch;
  /** Results end early once they are large. The executor keeps the remaining rows for the task's next request. */
  readonly rowsLeft?: number;
  readonly failure?: Failure;
  readonly printed: Printed;
}

/** An error as plain data, since a structured clone keeps neither its name nor its fields. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly location?: Location;
}

export interface PrintedLine {
  readonly stream: "stdout" | "stderr";
  readonly text: string;
}

export interface Printed {
  readonly lines: readonly PrintedLine[];
  /** How many more came after the cap. */
  readonly dropped: number;
  /** Kindling's own notices about what the UDFs did. */
  readonly notices?: readonly string[];
}

export const NOTHING_PRINTED: Printed = { lines: [], dropped: 0 };

/** How many console lines one action's UDFs may print. */
export const MAX_PRINTED_LINES = 200;

/** The input columns that executors read. The others never leave the driver. */
export function sentColumns(evaluation: Evaluation): number[] {
  const read =
    evaluation.kind === "groups"
      ? [evaluation.partition, evaluation.group, ...evaluation.args]
      : evaluation.calls.flatMap(({ args, guard }) => (guard === undefined ? args : [guard, ...args]));
  return [...new Set(read)].filter((column) => column < evaluation.input.length);
}

/** The results that the output names. One that only feeds a later call never leaves the executor. */
export function returnedColumns(evaluation: Evaluation & { kind: "rows" }): number[] {
  return [...new Set(evaluation.output)].filter((column) => column >= evaluation.input.length);
}

export function calleesOf(evaluation: Evaluation): (UserFunction | string)[] {
  return evaluation.kind === "groups" ? [evaluation.callee] : evaluation.calls.map((call) => call.callee);
}
