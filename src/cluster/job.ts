import type { Batch, EvaluatorJob } from "../engine/index.ts";
import type { Evaluation } from "../plan/index.ts";
import { sparkException } from "./errors.ts";
import type { JobConsole } from "./job-console.ts";
import type { JobLog } from "./job-log.ts";
import type { Pool } from "./pool.ts";
import { calleesOf } from "./protocol.ts";
import type { Shipments } from "./shipments.ts";
import { Stage } from "./stage.ts";

export interface JobContext {
  readonly pool: Pool;
  readonly shipments: Shipments;
  readonly log: JobLog;
  readonly console: JobConsole;
  readonly nextStageId: () => number;
  readonly onEnd: () => void;
}

/** One action's stages. */
export class Job implements EvaluatorJob {
  readonly #context: JobContext;
  readonly #running = new Set<(state: "done" | "failed") => void>();
  #stopped: Error | undefined;

  constructor(context: JobContext) {
    this.#context = context;
  }

  async *evaluate(evaluation: Evaluation, input: AsyncIterable<Batch>): AsyncGenerator<Batch> {
    if (this.#stopped) throw this.#stopped;
    const { pool, shipments, console, nextStageId } = this.#context;
    const needs = { evaluation, ...shipments.resolve(evaluation) };
    const id = nextStageId();
    const log = this.#context.log.addStage(
      stageLabel(evaluation),
      evaluation.kind === "rows" ? evaluation.partitions : undefined,
    );
    const controller = new AbortController();
    const stage = new Stage({ id, pool, needs, log, signal: controller.signal }, (executor, printed) =>
      console.print(executor, printed),
    );
    const stop = (state: "done" | "failed"): void => {
      if (!this.#running.delete(stop)) return;
      controller.abort(this.#stopped);
      log.end(state);
      for (const connection of pool.connections) connection.endStage(id);
    };
    this.#running.add(stop);
    try {
      yield* stage.run(input);
    } catch (error) {
      stop("failed");
      throw error;
    } finally {
      stop("done");
      await stage.closed();
    }
  }

  /** Makes every stage reject with `reason`, now or when it is next read. */
  cancel(reason: Error): void {
    this.#stop(reason, "failed");
  }

  end(): void {
    this.#stop(sparkException("The job has ended."), "done");
    this.#context.console.finish();
    this.#context.log.finish();
    this.#context.onEnd();
  }

  #stop(reason: Error, state: "done" | "failed"): void {
    this.#stopped ??= reason;
    for (const stop of this.#running) stop(state);
  }
}

function stageLabel(evaluation: Evaluation): string {
  const names = calleesOf(evaluation).map((callee) => (typeof callee === "string" ? callee : callee.name));
  return [...new Set(names)].join(", ");
}
