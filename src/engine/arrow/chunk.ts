import type { Layout } from "./layout.ts";

/** Consecutive rows of one column in Arrow's buffers, as plain data that a message can carry. */
export interface Chunk extends Validity {
  readonly layout: Layout;
  readonly values: ArrayBufferView & ArrayLike<number | bigint>;
  readonly offsets: Int32Array;
  /** A struct's fields, an array's elements, or a map's entries as a struct of key and value. */
  readonly children: readonly Chunk[];
}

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

const NO_BUFFERS: Required<Buffers> = { values: NO_BYTES, offsets: new Int32Array(0), children: [] };

export function makeChunk(layout: Layout, validity: Validity, buffers: Buffers): Chunk {
  return { layout, ...validity, ...NO_BUFFERS, ...buffers };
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

/** An element that must be there. */
export function item<T>(items: ArrayLike<T>, index: number): T {
  const found = items[index];
  if (found === undefined) throw new RangeError(`Expected an item at position ${index}, got ${items.length} items.`);
  return found;
}
