import { type Batch, countBytes, countRows, item, joinBatches } from "../engine/index.ts";
import type { Evaluation } from "../plan/index.ts";
import { Cutter, type Piece, pieceColumn } from "./pieces.ts";
import { type Printed, returnedColumns } from "./protocol.ts";
import { SpentBatches } from "./spent-batches.ts";
import { type Outcome, type Reader, type StageContext, Task } from "./task.ts";

/** The input comes one partition after another, so only those that fit in the read-ahead run side by side. */
const MAX_AHEAD_BYTES = 128 * 2 ** 20;
/** The read-ahead grows with what the reader has taken, so one who stops early has caused little work. */
const AHEAD_PER_BYTE_TAKEN = 64;
/** Results may be far larger than their input. Past this, only the piece that the reader waits for is run. */
const MAX_UNREAD_BYTES = 128 * 2 ** 20;
/** Finished pieces are joined up to this size, since the reader may run a query for each batch. */
const SMALL_OUTPUT_BYTES = 2 ** 16;

/** One piece's outcomes that have not been read. */
type Entry = Outcome[];

/** One evaluation under way: hands its input to tasks, and their results to the reader in input order. */
export class Stage {
  readonly #context: StageContext;
  readonly #print: (executor: number, printed: Printed) => void;
  readonly #entries: Entry[] = [];
  readonly #spent = new SpentBatches();
  readonly #sleepers: (() => void)[] = [];
  #task: Task | undefined;
  #taskCount = 0;
  #aheadBytes = 0;
  #takenBytes = 0;
  #unreadBytes = 0;
  #feeding: Promise<void> | undefined;
  #pulling = false;
  #inputEnd: { error?: unknown } | undefined;

  constructor(context: StageContext, print: (executor: number, printed: Printed) => void) {
    this.#context = context;
    this.#print = print;
    context.signal.addEventListener("abort", () => this.#wake());
  }

  async *run(input: AsyncIterable<Batch>): AsyncGenerator<Batch> {
    this.#feeding = this.#feed(input);
    for (;;) {
      this.#context.signal.throwIfAborted();
      if (this.#entries[0]?.length) {
        const { batches, bytes } = this.#takeReady();
        if (batches.length > 0) yield batches.length === 1 ? item(batches, 0) : joinBatches(batches);
        this.#aheadBytes -= bytes;
        this.#takenBytes += bytes;
        this.#wake();
      } else if (this.#entries.length === 0 && this.#inputEnd) {
        if ("error" in this.#inputEnd) throw this.#inputEnd.error;
        return;
      } else await this.#sleep();
    }
  }

  /** After the signal has aborted, waits for the input to close. One that is busy closes when its batch has come. */
  async closed(): Promise<void> {
    if (!this.#pulling) await this.#feeding;
  }

  async #feed(input: AsyncIterable<Batch>): Promise<void> {
    const { needs, signal } = this.#context;
    const cutter = new Cutter(needs.evaluation);
    try {
      this.#pulling = true;
      for await (const batch of input) {
        this.#pulling = false;
        if (!signal.aborted) this.#dispatch(cutter.cut(batch));
        while (!signal.aborted && this.#isFarAhead()) await this.#sleep();
        if (signal.aborted) return;
        this.#pulling = true;
      }
      this.#inputEnd = {};
    } catch (error) {
      this.#inputEnd = { error };
    }
    if (!signal.aborted) this.#dispatch(cutter.flush());
    this.#task?.seal();
    this.#wake();
  }

  #isFarAhead(): boolean {
    return this.#aheadBytes > Math.min(MAX_AHEAD_BYTES, this.#takenBytes * AHEAD_PER_BYTE_TAKEN);
  }

  #dispatch(pieces: readonly Piece[]): void {
    for (const piece of pieces) {
      if (this.#task?.partition !== piece.partition) {
        this.#task?.seal();
        this.#task = new Task(piece.partition, this.#taskCount++, this.#context);
      }
      const entry: Entry = [];
      this.#entries.push(entry);
      this.#aheadBytes += piece.bytes;
      this.#task.add(piece, this.#readerOf(entry));
    }
  }

  #readerOf(entry: Entry): Reader {
    const isAwaited = (): boolean => entry === this.#entries[0] && entry.length === 0;
    const isBehind = (): boolean => this.#unreadBytes > MAX_UNREAD_BYTES && !isAwaited();
    return {
      isBehind,
      caughtUp: async (): Promise<void> => {
        while (!this.#context.signal.aborted && isBehind()) await this.#sleep();
      },
      settle: (outcome): void => {
        entry.push(outcome);
        this.#unreadBytes += countBytes(outcome.batch ?? []);
        this.#wake();
      },
    };
  }

  /** Takes the finished pieces at the front. A failure is thrown only once the reader has had every row before it. */
  #takeReady(): { batches: Batch[]; bytes: number } {
    const batches: Batch[] = [];
    let bytes = 0;
    let outputBytes = 0;
    for (let entry = this.#entries[0]; entry?.[0] && outputBytes < SMALL_OUTPUT_BYTES; entry = this.#entries[0]) {
      const { piece, isPartial, executor, printed, batch = [], error } = entry[0];
      if (error && batches.length > 0) break;
      entry.shift();
      if (!isPartial) this.#entries.shift();
      this.#unreadBytes -= countBytes(batch);
      this.#print(executor, printed);
      if (error) throw error;
      const output = outputOf(this.#context.needs.evaluation, piece, batch);
      this.#spent.add(piece);
      if (countRows(output) > 0) batches.push(output);
      bytes += piece.bytes;
      outputBytes += countBytes(output);
    }
    return { batches, bytes };
  }

  #sleep(): Promise<void> {
    return new Promise((resolve) => this.#sleepers.push(resolve));
  }

  #wake(): void {
    for (const resolve of this.#sleepers.splice(0)) resolve();
  }
}

/** Sets an executor's results beside the columns that stayed on the driver. */
function outputOf(evaluation: Evaluation, piece: Piece, results: Batch): Batch {
  if (evaluation.kind === "groups") return results;
  const returned = returnedColumns(evaluation);
  return evaluation.output.map((column) =>
    column < evaluation.input.length ? pieceColumn(piece, column) : item(results, returned.indexOf(column)),
  );
}
