import type { Evaluation } from "../plan/index.ts";
import type { Batch } from "./arrow/index.ts";

/** Whatever runs JavaScript over batches for the engine: the cluster. */
export interface Evaluator {
  /** `label` names the action, such as "show". */
  startJob(label: string): EvaluatorJob;
}

export interface EvaluatorJob {
  /**
   * Gives the output rows in input order, pulling only a bounded amount ahead of the reader, who may stop
   * early. It fails for missing code or a destroyed broadcast even when there is no input. The input's
   * buffers become its own.
   */
  evaluate(evaluation: Evaluation, input: AsyncIterable<Batch>): AsyncIterable<Batch>;
  end(): void;
}
