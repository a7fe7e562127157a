import {
  type Batch,
  type Chunk,
  gather,
  item,
  readRecords,
  type RecordBatch,
  recordLength,
  wordsOf,
} from "../engine/index.ts";
import type { Evaluation, EvenSlices } from "../plan/index.ts";

/** The first piece is small, so that a reader who wants only a few rows has them at once. */
const FIRST_ROWS = 1024;
const MAX_ROWS = 32_768;
const MAX_BYTES = 4 * 2 ** 20;

interface Span {
  readonly record: RecordBatch;
  readonly start: number;
  readonly end: number;
}

/** Consecutive rows of one partition that make one trip to an executor. They stay in the batches they came in. */
export interface Piece {
  readonly partition: number;
  readonly spans: readonly Span[];
  readonly rows: number;
  /** Its share of the memory of those batches. */
  readonly bytes: number;
}

export function pieceColumn(piece: Piece, column: number): Chunk {
  return gather(piece.spans.map(({ record, start, end }) => ({ chunk: item(record, column), start, end })));
}

function sliceAt(position: number, { rows, count }: EvenSlices): number {
  return position >= rows ? count - 1 : Number((BigInt(position + 1) * BigInt(count) - 1n) / BigInt(rows));
}

function endOfSlice(slice: number, { rows, count }: EvenSlices): number {
  return slice === count - 1 ? Infinity : Number((BigInt(slice + 1) * BigInt(rows)) / BigInt(count));
}

/** Cuts a stage's input into pieces, never through a group. The cuts depend on the input alone. */
export class Cutter {
  readonly #evaluation: Evaluation;
  #open: { partition: number; spans: Span[]; rows: number; bytes: number } | undefined;
  #maxRows = FIRST_ROWS;
  /** How many rows came in earlier records. */
  #position = 0;

  constructor(evaluation: Evaluation) {
    this.#evaluation = evaluation;
  }

  /** The pieces that are complete once this batch has come. */
  cut(batch: Batch): Piece[] {
    const records = readRecords(batch);
    const rowBytes = batch.byteLength / records.reduce((sum, record) => sum + recordLength(record), 0);
    const pieces = records.flatMap((record) => this.#cutRecord(record, rowBytes));
    // The last group may go on in the next batch.
    return this.#evaluation.kind === "groups" ? pieces : [...pieces, ...this.flush()];
  }

  flush(): Piece[] {
    const piece = this.#open;
    if (!piece) return [];
    this.#open = undefined;
    this.#maxRows = MAX_ROWS;
    return [piece];
  }

  #cutRecord(record: RecordBatch, rowBytes: number): Piece[] {
    const length = recordLength(record);
    const pieces: Piece[] = [];
    for (let start = 0, end: number; start < length; start = end) {
      const partition = this.#partitionAt(record, start);
      const full = this.#room(rowBytes) <= 0 && !this.#continuesGroup(record, start);
      if (full || this.#open?.partition !== partition) pieces.push(...this.flush());

      const limit = Math.min(length, start + Math.max(1, this.#room(rowBytes)));
      end = this.#endOfGroup(record, this.#endOfPartition(record, partition, start, limit));

      this.#open ??= { partition, spans: [], rows: 0, bytes: 0 };
      this.#open.spans.push({ record, start, end });
      this.#open.rows += end - start;
      this.#open.bytes += Math.ceil((end - start) * rowBytes);
    }
    this.#position += length;
    return pieces;
  }

  #partitionAt(record: RecordBatch, row: number): number {
    const { partition: given } = this.#evaluation;
    if (typeof given === "number") return item(wordsOf(item(record, given)), row);
    return sliceAt(this.#position + row, given);
  }

  /** The first row after `start` that is not in its `partition`, or else `limit`. */
  #endOfPartition(record: RecordBatch, partition: number, start: number, limit: number): number {
    const { partition: given } = this.#evaluation;
    if (typeof given !== "number") return Math.min(limit, endOfSlice(partition, given) - this.#position);
    const partitions = wordsOf(item(record, given));
    let end = start + 1;
    while (end < limit && partitions[end] === partition) end++;
    return end;
  }

  /** How many more rows the open piece takes. */
  #room(rowBytes: number): number {
    const { rows = 0, bytes = 0 } = this.#open ?? {};
    return Math.min(this.#maxRows - rows, Math.floor((MAX_BYTES - bytes) / rowBytes));
  }

  #continuesGroup(record: RecordBatch, row: number): boolean {
    const last = this.#open?.spans.at(-1);
    if (this.#evaluation.kind !== "groups" || !last) return false;
    const { group } = this.#evaluation;
    return item(last.record, group).values[last.end - 1] === item(record, group).values[row];
  }

  /** Moves `end` on past the rows that are in the same group as the row before it. */
  #endOfGroup(record: RecordBatch, end: number): number {
    if (this.#evaluation.kind !== "groups") return end;
    const { values: groups, length } = item(record, this.#evaluation.group);
    const { values: partitions } = item(record, this.#evaluation.partition);
    let row = end;
    while (row < length && groups[row] === groups[end - 1] && partitions[row] === partitions[end - 1]) row++;
    return row;
  }
}
