import type { CodeUnit } from "../closure/index.ts";
import type { Evaluator, EvaluatorJob } from "../engine/index.ts";
import type { Payload } from "../plan/index.ts";
import { sparkException } from "./errors.ts";
import type { SpawnExecutor } from "./host.ts";
import { type ConsoleLine, JobConsole } from "./job-console.ts";
import { JobLog } from "./job-log.ts";
import type { JobReport } from "./job-report.ts";
import { Job } from "./job.ts";
import { executorCount, Pool } from "./pool.ts";
import { Shipments } from "./shipments.ts";

export interface ClusterOptions {
  readonly spawnExecutor: SpawnExecutor;
  readonly cores: number;
  readonly onJob: (report: JobReport) => void;
  readonly onConsole: (line: ConsoleLine) => void;
}

/** The driver's side of the executors. Code and broadcasts reach a worker with the first piece that it gets after. */
export class Cluster implements Evaluator {
  readonly #options: ClusterOptions;
  readonly #pool: Pool;
  readonly #shipments = new Shipments();
  readonly #jobs = new Set<Job>();
  #jobCount = 0;
  #stageCount = 0;

  constructor(options: ClusterOptions) {
    this.#options = options;
    this.#pool = new Pool(executorCount(options.cores), options.spawnExecutor);
  }

  /** Starts the workers ahead of their first task. If one cannot start, that task says so. */
  warmUp(): void {
    this.#pool.warmUp();
  }

  ship(unit: CodeUnit): void {
    this.#shipments.ship(unit);
  }

  isShipped(submission: number): boolean {
    return this.#shipments.isShipped(submission);
  }

  /** Frees the code of a submission that no payload needs any more. */
  forget(submission: number): void {
    this.#shipments.forget(submission);
  }

  broadcast(payload: Payload): void {
    this.#shipments.addBroadcast(payload);
  }

  /** Frees a broadcast on the executors. After `unpersist` it is sent again when needed; after `destroy`, never. */
  async release(id: number, how: "unpersist" | "destroy"): Promise<void> {
    if (how === "destroy") this.#shipments.destroyBroadcast(id);
    await Promise.all(this.#pool.connections.map((connection) => connection.dropBroadcast(id)));
  }

  startJob(label: string): EvaluatorJob {
    const job: Job = new Job({
      pool: this.#pool,
      shipments: this.#shipments,
      log: new JobLog(++this.#jobCount, label, this.#options.onJob),
      console: new JobConsole(this.#options.onConsole),
      nextStageId: () => ++this.#stageCount,
      onEnd: () => this.#jobs.delete(job),
    });
    this.#jobs.add(job);
    return job;
  }

  /** Makes running jobs reject at once. A worker in a busy loop hears no message, so busy ones are replaced. */
  cancel(reason: Error = sparkException("The job was cancelled.")): void {
    for (const job of this.#jobs) job.cancel(reason);
    this.#pool.replaceBusy("its job was cancelled");
  }

  dispose(): void {
    for (const job of this.#jobs) job.cancel(sparkException("The executors have been shut down."));
    this.#pool.dispose();
  }
}
