import { type Batch, countBytes } from "../engine/index.ts";
import { SparkError } from "../plan/index.ts";
import type { Connection, Needs } from "./connection.ts";
import { ExecutorLost, fromFailure, sparkException } from "./errors.ts";
import { OUT_OF_MEMORY } from "./host.ts";
import type { AttemptLog, StageLog } from "./job-log.ts";
import { type Piece, pieceColumn, splitPiece } from "./pieces.ts";
import type { Pool } from "./pool.ts";
import { NOTHING_PRINTED, type PieceReply, type Printed, sentColumns } from "./protocol.ts";

/** Spark's default for `spark.task.maxFailures`. */
const MAX_ATTEMPTS = 4;
const MAX_REPLAY_BYTES = 256 * 2 ** 20;
/** How long a piece that nobody waits for any more may keep its executor. */
const ABANDONED_GRACE_MS = 2000;

/** What the tasks of one stage share. */
export interface StageContext {
  readonly id: number;
  readonly pool: Pool;
  readonly needs: Needs;
  readonly log: StageLog;
  /** Aborts when no more results are wanted. */
  readonly signal: AbortSignal;
}

export interface Outcome {
  /** The rows that it answers, which are only the first of a piece if `isPartial`. */
  readonly piece: Piece;
  readonly isPartial: boolean;
  readonly executor: number;
  readonly printed: Printed;
  readonly batch?: Batch;
  readonly error?: Error;
}

/** Whoever takes one piece's outcomes. */
export interface Reader {
  settle(outcome: Outcome): void;
  /** Whether so many results wait to be read that no more should be made. */
  isBehind(): boolean;
  caughtUp(): Promise<void>;
}

interface Attempt {
  readonly number: number;
  readonly connection: Connection;
  readonly log: AttemptLog;
  /** How many rows the executor has been sent and has not answered. */
  rowsLeft: number;
}

/**
 * One partition's pieces, run in order on one executor. A UDF may keep state for the length of its task, so after
 * an executor's death the next runs the earlier pieces again, and their results are thrown away.
 */
export class Task {
  readonly #stage: StageContext;
  readonly #id: number;
  readonly #queue: { piece: Piece; reader: Reader }[] = [];
  #finished: Piece[] = [];
  #finishedBytes = 0;
  #seat: number | undefined;
  #attempt: Attempt | undefined;
  #error: Error | undefined;
  #sealed = false;

  constructor(
    readonly partition: number,
    id: number,
    stage: StageContext,
  ) {
    this.#id = id;
    this.#stage = stage;
  }

  add(piece: Piece, reader: Reader): void {
    if (this.#queue.push({ piece, reader }) === 1) void this.#drain();
  }

  /** Says that no more pieces will come. */
  seal(): void {
    this.#sealed = true;
    if (this.#queue.length > 0 || !this.#attempt) return;
    this.#finished = [];
    this.#attempt.connection.endTask(this.#stage.id, this.#id);
    this.#attempt.log.end("done");
  }

  /** Holds the seat only while there is work, since the next piece may have to come from another stage's task. */
  async #drain(): Promise<void> {
    const { pool, signal } = this.#stage;
    const seat = await pool.acquire(this.#seat);
    this.#seat = seat;
    for (let next = this.#queue[0]; next && !signal.aborted; next = this.#queue[0]) {
      if (next.reader.isBehind()) {
        pool.release(seat);
        await next.reader.caughtUp();
        await pool.acquire(seat);
        continue;
      }
      const outcome = await this.#outcome(seat, next.piece);
      if (outcome.isPartial) [, next.piece] = splitPiece(next.piece, outcome.piece.rows);
      else this.#queue.shift();
      next.reader.settle(outcome);
    }
    pool.release(seat);
    if (this.#sealed) this.seal();
  }

  async #outcome(seat: number, whole: Piece): Promise<Outcome> {
    let piece = whole;
    let reply: PieceReply = { printed: NOTHING_PRINTED };
    try {
      if (this.#error) throw this.#error;
      reply = await this.#runWithRetries(seat, whole);
      if (reply.failure) throw fromFailure(reply.failure);
      if (reply.rowsLeft) [piece] = splitPiece(whole, whole.rows - reply.rowsLeft);
      this.#finishedBytes += piece.bytes;
      if (this.#finishedBytes <= MAX_REPLAY_BYTES) this.#finished.push(piece);
      else this.#finished = [];
    } catch (error) {
      this.#error = error instanceof Error ? error : new Error(String(error));
      this.#attempt?.log.end("failed");
    }
    const executor = this.#attempt?.connection.id ?? 0;
    return {
      piece,
      isPartial: piece !== whole,
      executor,
      printed: reply.printed,
      batch: reply.batch,
      error: this.#error,
    };
  }

  async #runWithRetries(seat: number, piece: Piece): Promise<PieceReply> {
    for (;;) {
      try {
        const current = this.#attempt;
        if (current && !current.connection.death) return await this.#send(current, piece);
        const attempt = await this.#beginAttempt(seat);
        for (const earlier of this.#finished) {
          do {
            const reply = await this.#send(attempt, earlier);
            if (reply.failure) return reply;
          } while (attempt.rowsLeft > 0);
        }
        return await this.#send(attempt, piece);
      } catch (error) {
        if (!(error instanceof ExecutorLost) || this.#stage.signal.aborted) throw error;
      }
    }
  }

  async #beginAttempt(seat: number): Promise<Attempt> {
    const previous = this.#attempt;
    if (previous) {
      previous.log.end("failed");
      this.#checkRetry(previous.number, previous.connection.death?.message ?? "");
    }
    const connection = this.#stage.pool.connect(seat);
    await connection.ready();
    this.#stage.signal.throwIfAborted();
    const number = (previous?.number ?? 0) + 1;
    const log = this.#stage.log.begin(this.partition, connection.id, number);
    this.#attempt = { number, connection, log, rowsLeft: 0 };
    return this.#attempt;
  }

  #checkRetry(attempts: number, death: string): void {
    const task = `The task for partition ${this.partition} of ${this.#stage.log.label}`;
    if (death.endsWith(OUT_OF_MEMORY)) {
      const advice = "Look for a loop that never ends, or for a list that grows with every row.";
      throw new SparkError("SparkOutOfMemoryError", `[OUT_OF_MEMORY] ${task} was given up. ${death}. ${advice}`);
    }
    if (attempts >= MAX_ATTEMPTS) throw sparkException(`${task} failed ${attempts} times. ${death}`);
    if (this.#finishedBytes > MAX_REPLAY_BYTES) {
      const limit = `${MAX_REPLAY_BYTES / 2 ** 20} MB`;
      throw sparkException(`${task} has read over ${limit}, too much to run again; use more partitions. ${death}`);
    }
  }

  async #send(attempt: Attempt, piece: Piece): Promise<PieceReply> {
    const { connection, log, rowsLeft } = attempt;
    const { id: stage, needs, signal } = this.#stage;
    signal.throwIfAborted();
    const rows = rowsLeft || piece.rows;
    const batch = rowsLeft > 0 ? [] : sentColumns(needs.evaluation).map((column) => pieceColumn(piece, column));
    const sent = countBytes(batch);

    let timer: ReturnType<typeof setTimeout> | undefined;
    const abandon = (): void => {
      timer = setTimeout(() => connection.kill("it was still busy with work that was given up"), ABANDONED_GRACE_MS);
    };
    signal.addEventListener("abort", abandon);
    try {
      const reply = await connection.run({ stage, task: this.#id, rows, batch }, needs);
      attempt.rowsLeft = reply.rowsLeft ?? 0;
      if (!reply.failure) log.advance(rows - attempt.rowsLeft, sent + countBytes(reply.batch ?? []));
      return reply;
    } finally {
      signal.removeEventListener("abort", abandon);
      clearTimeout(timer);
    }
  }
}
