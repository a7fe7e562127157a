import { type Chunk, item } from "./chunk.ts";
import { gather } from "./gather.ts";

/** An Arrow record batch: one chunk for each column, all of one length. Without rows it may have no chunks. */
export type Batch = readonly Chunk[];

/** Whoever makes a batch ends it once it has reached this size, however few rows it has. */
export const MAX_BATCH_BYTES = 16 * 2 ** 20;

export function countRows(batch: Batch): number {
  return batch[0]?.length ?? 0;
}

export function countBytes(batch: Batch): number {
  return viewsOf(batch).reduce((sum, { byteLength }) => sum + byteLength, 0);
}

/** What a message must transfer to move the batch without a copy. */
export function buffersOf(batch: Batch): ArrayBufferLike[] {
  // Empty views are shared by all chunks.
  return [...new Set(viewsOf(batch).flatMap((view) => (view.byteLength > 0 ? view.buffer : [])))];
}

/** Copies batches of the same columns, end to end, into one. */
export function joinBatches(batches: readonly Batch[]): Batch {
  return (batches[0] ?? []).map((_, column) =>
    gather(batches.map((batch) => ({ chunk: item(batch, column), start: 0, end: countRows(batch) }))),
  );
}

/** A copy of the rows from `start` up to `end`. */
export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  return batch.map((chunk) => gather([{ chunk, start, end }]));
}

function viewsOf(chunks: readonly Chunk[]): ArrayBufferView[] {
  return chunks.flatMap(({ validity, offsets, values, children }) => [validity, offsets, values, ...viewsOf(children)]);
}
