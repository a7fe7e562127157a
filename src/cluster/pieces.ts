import { type Batch, type Chunk, countBytes, countRows, gather, item, wordsOf } from "../engine/index.ts";
import type { Evaluation, EvenSlices } from "../plan/index.ts";

/** The first piece is small, so that a reader who wants only a few rows has them at once. */
const FIRST_ROWS = 1024;
const MAX_ROWS = 65_536;
const MAX_BYTES = 4 * 2 ** 20;

interface Span {
  readonly batch: Batch;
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

/** A copy, which can be transferred while the piece is kept for a retry. */
export function pieceColumn(piece: Piece, column: number): Chunk {
  return gather(piece.spans.map(({ batch, start, end }) => ({ chunk: item(batch, column), start, end })));
}

/** The piece's first `rows` rows, and the others. */
export function splitPiece(piece: Piece, rows: number): [Piece, Piece] {
  const [first, others]: [Span[], Span[]] = [[], []];
  let wanted = rows;
  for (const span of piece.spans) {
    const cut = Math.min(span.end, span.start + wanted);
    if (cut > span.start) first.push({ ...span, end: cut });
    if (cut < span.end) others.push({ ...span, start: cut });
    wanted -= cut - span.start;
  }
  const bytes = Math.floor((piece.bytes * rows) / piece.rows);
  return [
    { ...piece, spans: first, rows, bytes },
    { ...piece, spans: others, rows: piece.rows - rows, bytes: piece.bytes - bytes },
  ];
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
  /** How many rows came in earlier batches. */
  #position = 0;

  constructor(evaluation: Evaluation) {
    this.#evaluation = evaluation;
  }

  /** The pieces that are complete once this batch has come. */
  cut(batch: Batch): Piece[] {
    const length = countRows(batch);
    const rowBytes = countBytes(batch) / length;
    const pieces: Piece[] = [];
    for (let start = 0, end: number; start < length; start = end) {
      const partition = this.#partitionAt(batch, start);
      const full = this.#room(rowBytes) <= 0 && !this.#continuesGroup(batch, start);
      if (full || this.#open?.partition !== partition) pieces.push(...this.flush());

      const limit = Math.min(length, start + Math.max(1, this.#room(rowBytes)));
      end = this.#endOfGroup(batch, this.#endOfPartition(batch, partition, start, limit));

      this.#open ??= { partition, spans: [], rows: 0, bytes: 0 };
      this.#open.spans.push({ batch, start, end });
      this.#open.rows += end - start;
      this.#open.bytes += Math.ceil((end - start) * rowBytes);
    }
    this.#position += length;
    // The last group may go on in the next batch. In a long read, fewer and larger pieces are worth the wait.
    const waits = this.#evaluation.kind === "groups" || (length >= MAX_ROWS && this.#room(rowBytes) > 0);
    return waits ? pieces : [...pieces, ...this.flush()];
  }

  flush(): Piece[] {
    const piece = this.#open;
    if (!piece) return [];
    this.#open = undefined;
    this.#maxRows = MAX_ROWS;
    return [piece];
  }

  #partitionAt(batch: Batch, row: number): number {
    const { partition: given } = this.#evaluation;
    if (typeof given === "number") return item(wordsOf(item(batch, given)), row);
    return sliceAt(this.#position + row, given);
  }

  /** The first row after `start` that is not in its `partition`, or else `limit`. */
  #endOfPartition(batch: Batch, partition: number, start: number, limit: number): number {
    const { partition: given } = this.#evaluation;
    if (typeof given !== "number") return Math.min(limit, endOfSlice(partition, given) - this.#position);
    const partitions = wordsOf(item(batch, given));
    let end = start + 1;
    while (end < limit && partitions[end] === partition) end++;
    return end;
  }

  /** How many more rows the open piece takes. */
  #room(rowBytes: number): number {
    const { rows = 0, bytes = 0 } = this.#open ?? {};
    return Math.min(this.#maxRows - rows, Math.floor((MAX_BYTES - bytes) / rowBytes));
  }

  #continuesGroup(batch: Batch, row: number): boolean {
    const last = this.#open?.spans.at(-1);
    if (this.#evaluation.kind !== "groups" || !last) return false;
    const { group } = this.#evaluation;
    return item(last.batch, group).values[last.end - 1] === item(batch, group).values[row];
  }

  /** Moves `end` on past the rows that are in the same group as the row before it. */
  #endOfGroup(batch: Batch, end: number): number {
    if (this.#evaluation.kind !== "groups") return end;
    const { values: groups, length } = item(batch, this.#evaluation.group);
    const { values: partitions } = item(batch, this.#evaluation.partition);
    let row = end;
    while (row < length && groups[row] === groups[end - 1] && partitions[row] === partitions[end - 1]) row++;
    return row;
  }
}
