import { Batch as ArrowBatch, type DataType as ArrowType } from "@uwdata/flechette";

/** Consecutive rows of one column, in Arrow's buffers. */
export type Chunk = ArrowBatch<unknown>;

/** The rows from `start` up to `end` of a chunk. */
export interface Slice {
  readonly chunk: Chunk;
  readonly start: number;
  readonly end: number;
}

export interface Validity {
  readonly length: number;
  readonly nullCount: number;
  readonly validity: Uint8Array;
}

export type Buffers = Partial<Pick<Chunk, "values" | "offsets" | "children">>;

export const NO_BYTES = new Uint8Array(0);

export function makeChunk(type: ArrowType, validity: Validity, buffers: Buffers): Chunk {
  return new ArrowBatch({ type, ...validity, ...buffers });
}

export function makeBitmap(length: number): Uint8Array {
  return new Uint8Array((length + 7) >> 3);
}

export function getBit(bits: Uint8Array, index: number): boolean {
  return ((bits[index >> 3] ?? 0) & (1 << (index & 7))) !== 0;
}

export function setBit(bits: Uint8Array, index: number): void {
  bits[index >> 3] = (bits[index >> 3] ?? 0) | (1 << (index & 7));
}

export function bytesOf({ values }: Chunk): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** The values as 32-bit words, low word first, which reads wide integers without making a bigint of each. */
export function wordsOf({ values }: Chunk): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.byteLength >> 2);
}

/** Only Arrow's large types have 64-bit offsets, and no Spark type is stored as one. */
export function offsetsOf(chunk: Chunk): Int32Array {
  return chunk.offsets as Int32Array;
}

/** An element that must be there. */
export function item<T>(items: ArrayLike<T>, index: number): T {
  const found = items[index];
  if (found === undefined) throw new RangeError(`Expected an item at position ${index}, got ${items.length} items.`);
  return found;
}
