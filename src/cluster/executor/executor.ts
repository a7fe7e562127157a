import { transfer } from "comlink";
import { type CodeLoader, createLoader } from "../../closure/index.ts";
import { type Batch, buffersOf, recycle } from "../../engine/index.ts";
import {
  Decimal,
  type Evaluation,
  Interval,
  type Payload,
  Row,
  SparkError,
  Timestamp,
  type UserFunction,
} from "../../plan/index.ts";
import { sparkException, toFailure } from "../errors.ts";
import type { PieceReply, PieceRequest, Supplies } from "../protocol.ts";
import { ConsoleRecorder, type CreateConsole } from "./console.ts";
import { groupRunner } from "./groups.ts";
import { rowRunner } from "./rows.ts";
import type { Runner } from "./runner.ts";
import { type Callable, errorText, Udf } from "./udf.ts";

/** Enough for the results of the next piece. */
const SPARE_BYTES = 2 * 2 ** 20;

interface OpenTask {
  readonly runner: Runner;
  /** The piece that has been answered only in part. */
  unfinished?: { readonly input: Batch; readonly parts: ReturnType<Runner> };
}

/** What an executor worker exposes. The driver sends it one piece at a time. */
export class Executor {
  readonly #console: ConsoleRecorder;
  readonly #loader: CodeLoader;
  readonly #stages = new Map<number, { evaluation: Evaluation; tasks: Map<number, OpenTask> }>();
  readonly #broadcasts = new Map<number, Payload>();
  #onClose: (() => void) | undefined;
  #closed = false;

  readonly #findBroadcast = (id: number): Payload => {
    const payload = this.#broadcasts.get(id);
    if (!payload) throw sparkException(`Attempted to use Broadcast(${id}) after it was destroyed.`);
    return payload;
  };

  constructor(createConsole: CreateConsole) {
    this.#console = new ConsoleRecorder(createConsole);
    this.#loader = createLoader({ console: this.#console.console, Row, Decimal, Timestamp, Interval });
    // A browser tells nobody that a worker has closed itself, so the driver is asked to end it instead.
    globalThis.close = (): void => {
      this.#closed = true;
      this.#onClose?.();
    };
  }

  ping(): true {
    return true;
  }

  run(request: PieceRequest, supplies: Supplies): Promise<PieceReply | "closed"> {
    return new Promise((resolve, reject) => {
      this.#onClose = (): void => resolve("closed");
      if (this.#closed) resolve("closed");
      else this.#reply(request, supplies).then(resolve, reject);
    });
  }

  /** An error that a UDF left behind, in a timer or a promise, goes to the cell with the next reply. */
  reportUncaught(error: unknown): void {
    const location = this.#loader.locate(error);
    const place = location ? ` (cell ${location.submission}, line ${location.line})` : "";
    this.#console.record("stderr", `Uncaught ${errorText(error)}${place}`);
  }

  endTask(stage: number, task: number): void {
    this.#stages.get(stage)?.tasks.delete(task);
  }

  endStage(stage: number): void {
    this.#stages.delete(stage);
  }

  dropCode(submission: number): void {
    this.#loader.unload(submission);
  }

  dropBroadcast(id: number): void {
    this.#broadcasts.delete(id);
  }

  async #reply(request: PieceRequest, { units, broadcasts, evaluation }: Supplies): Promise<PieceReply> {
    try {
      if (evaluation) this.#stages.set(request.stage, { evaluation, tasks: new Map() });
      for (const payload of broadcasts) this.#broadcasts.set(payload.id, payload);
      for (const unit of units) this.#loader.load(unit);
      const task = this.#task(request);
      const { input, parts } = task.unfinished ?? {
        input: request.batch,
        parts: task.runner(request.batch, request.rows),
      };
      const { batch = [], rowsLeft = 0 } = (await parts.next()).value ?? {};
      task.unfinished = rowsLeft > 0 ? { input, parts } : undefined;
      if (rowsLeft === 0) recycle(buffersOf(input), SPARE_BYTES);
      return transfer({ batch, rowsLeft, printed: this.#console.take() }, buffersOf(batch));
    } catch (error) {
      return { failure: toFailure(error), printed: this.#console.take() };
    }
  }

  #task({ stage: id, task }: PieceRequest): OpenTask {
    const stage = this.#stages.get(id);
    if (!stage) throw new Error(`Got a piece of stage ${id}, which is not open.`);
    let open = stage.tasks.get(task);
    if (!open) {
      const { evaluation } = stage;
      const revive = (callee: UserFunction): Udf => this.#revive(callee);
      open = { runner: evaluation.kind === "rows" ? rowRunner(evaluation, revive) : groupRunner(evaluation, revive) };
      stage.tasks.set(task, open);
    }
    return open;
  }

  #revive(callee: UserFunction): Udf {
    try {
      const fn = this.#loader.revive(callee.payload, this.#findBroadcast);
      return new Udf(callee, fn as Callable, this.#loader);
    } catch (error) {
      // Anything but a broken rule comes from the user's own code, such as a static initializer.
      throw error instanceof SparkError ? error : Udf.failedToLoad(callee, error, this.#loader);
    }
  }
}
