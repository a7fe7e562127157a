import { type Remote, transfer, wrap } from "comlink";
import type { CodeUnit } from "../closure/index.ts";
import { buffersOf } from "../engine/index.ts";
import type { Evaluation, Payload } from "../plan/index.ts";
import { ExecutorLost, sparkException, toFailure } from "./errors.ts";
import type { Executor } from "./executor/executor.ts";
import type { ExecutorWorker, SpawnExecutor } from "./host.ts";
import type { PieceReply, PieceRequest, Supplies } from "./protocol.ts";

const START_TIMEOUT_MS = 60_000;
/** Besides the code that a piece needs, a worker keeps that of so many submissions, which it used last. */
const SPARE_UNITS = 32;

/** All that a stage's tasks need on an executor. */
export interface Needs {
  readonly units: readonly CodeUnit[];
  readonly broadcasts: readonly Payload[];
  readonly evaluation: Evaluation;
}

/** One worker from its start to its death, and what it has been sent. */
export class Connection {
  readonly #started: Promise<void>;
  readonly #waiting = new Set<(error: Error) => void>();
  readonly #units = new Set<number>();
  readonly #broadcasts = new Set<number>();
  readonly #stages = new Set<number>();
  #worker: ExecutorWorker | undefined;
  #remote: Remote<Executor> | undefined;
  #death: Error | undefined;

  constructor(
    readonly id: number,
    spawn: SpawnExecutor,
  ) {
    this.#started = this.#start(spawn);
  }

  /** Why the worker is gone, if it is. */
  get death(): Error | undefined {
    return this.#death;
  }

  /** Resolves when the worker answers, and rejects if it never will. */
  ready(): Promise<void> {
    return this.#unlessDead(this.#started);
  }

  async run(request: PieceRequest, needs: Needs): Promise<PieceReply> {
    const moved = transfer(request, buffersOf(request.batch));
    const reply = await this.#call<PieceReply | "closed">((remote) =>
      remote.run(moved, this.#takeSupplies(request.stage, needs)),
    );
    if (reply === "closed") throw this.kill("a UDF closed its worker");
    return reply;
  }

  endTask(stage: number, task: number): void {
    void this.#tell((remote) => remote.endTask(stage, task));
  }

  endStage(stage: number): void {
    if (this.#stages.delete(stage)) void this.#tell((remote) => remote.endStage(stage));
  }

  async dropBroadcast(id: number): Promise<void> {
    if (this.#broadcasts.delete(id)) await this.#tell((remote) => remote.dropBroadcast(id));
  }

  /** Ends the worker. Every call that waits on it rejects with the error that this returns. */
  kill(cause: string): Error {
    if (this.#death) return this.#death;
    const death = this.#remote
      ? new ExecutorLost(`Executor ${this.id} died: ${cause}`)
      : sparkException(`Executor ${this.id} could not start: ${cause}`);
    this.#death = death;
    this.#worker?.terminate();
    for (const reject of this.#waiting) reject(death);
    this.#waiting.clear();
    return death;
  }

  async #start(spawn: SpawnExecutor): Promise<void> {
    const timer = setTimeout(() => this.kill(`no answer in ${START_TIMEOUT_MS / 1000} seconds`), START_TIMEOUT_MS);
    try {
      this.#worker = await spawn((cause) => void this.kill(cause));
      if (this.#death) {
        this.#worker.terminate();
        return;
      }
      const remote = wrap<Executor>(this.#worker.endpoint);
      await this.#unlessDead(remote.ping());
      this.#remote = remote;
    } catch (error) {
      this.kill(toFailure(error).message);
    } finally {
      clearTimeout(timer);
    }
  }

  #takeSupplies(stage: number, needs: Needs): Supplies {
    const units = this.#takeUnits(needs.units);
    const broadcasts = needs.broadcasts.filter(({ id }) => !this.#broadcasts.has(id));
    const evaluation = this.#stages.has(stage) ? undefined : needs.evaluation;
    for (const { id } of broadcasts) this.#broadcasts.add(id);
    this.#stages.add(stage);
    return { units, broadcasts, evaluation };
  }

  #takeUnits(needed: readonly CodeUnit[]): CodeUnit[] {
    const missing = needed.filter(({ submission }) => !this.#units.delete(submission));
    for (const submission of [...this.#units].slice(0, -SPARE_UNITS)) {
      this.#units.delete(submission);
      void this.#tell((remote) => remote.dropCode(submission));
    }
    for (const { submission } of needed) this.#units.add(submission);
    return missing;
  }

  #call<T>(send: (remote: Remote<Executor>) => Promise<T>): Promise<T> {
    if (this.#death) return Promise.reject(this.#death);
    if (!this.#remote) return Promise.reject(new Error(`Executor ${this.id} is not ready.`));
    return this.#unlessDead(send(this.#remote));
  }

  /** For requests to free something, which a dead worker has done already. */
  #tell(send: (remote: Remote<Executor>) => Promise<void>): Promise<void> {
    return this.#call(send).catch(() => undefined);
  }

  /** Comlink never settles a call to a dead worker. A race with one lasting promise would keep every reply alive. */
  #unlessDead<T>(promise: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#death) reject(this.#death);
      else this.#waiting.add(reject);
      const settle = (): void => void this.#waiting.delete(reject);
      promise.then(resolve, reject).then(settle, settle);
    });
  }
}
