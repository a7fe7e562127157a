import {
  type Buffers,
  bytesOf,
  type Chunk,
  getBit,
  item,
  makeBitmap,
  makeChunk,
  NO_BYTES,
  setBit,
  type Slice,
  type Validity,
} from "./chunk.ts";
import { bytesPerValue, FIXED_ARRAYS } from "./layout.ts";
import { allocate } from "./spare-buffers.ts";

/** Copies one or more slices of a column, end to end, into buffers of their own. No value is decoded. */
export function gather(slices: readonly Slice[]): Chunk {
  const { chunk } = item(slices, 0);
  return makeChunk(chunk.layout, gatherValidity(slices), gatherBuffers(slices, chunk));
}

function gatherBuffers(slices: readonly Slice[], { layout: { kind }, children }: Chunk): Buffers {
  switch (kind) {
    case "boolean":
      return { values: gatherBits(slices, bytesOf).bits };
    case "string":
    case "binary": {
      const { offsets, contents } = gatherOffsets(slices);
      return { offsets, values: gatherBytes(contents, 1) };
    }
    case "array":
    case "map": {
      const { offsets, contents } = gatherOffsets(slices);
      return { offsets, children: [gatherChild(contents, 0)] };
    }
    case "struct":
      return { children: children.map((_, i) => gatherChild(slices, i)) };
    default: {
      const { buffer, length } = gatherBytes(slices, bytesPerValue(kind));
      const type = FIXED_ARRAYS[kind];
      return { values: new type(buffer, 0, length / type.BYTES_PER_ELEMENT) };
    }
  }
}

function totalLength(slices: readonly Slice[]): number {
  return slices.reduce((sum, { start, end }) => sum + end - start, 0);
}

function gatherChild(slices: readonly Slice[], index: number): Chunk {
  return gather(slices.map(({ chunk, start, end }) => ({ chunk: item(chunk.children, index), start, end })));
}

function gatherValidity(slices: readonly Slice[]): Validity {
  const length = totalLength(slices);
  if (slices.every(({ chunk }) => chunk.nullCount === 0)) return { length, nullCount: 0, validity: NO_BYTES };
  const { bits, ones } = gatherBits(slices, (chunk) => {
    if (chunk.nullCount === chunk.length) return NO_BYTES;
    return chunk.nullCount > 0 ? chunk.validity : makeBitmap(chunk.length).fill(0xff);
  });
  return { length, nullCount: length - ones, validity: bits };
}

function gatherBits(
  slices: readonly Slice[],
  bitsOf: (chunk: Chunk) => Uint8Array,
): { bits: Uint8Array; ones: number } {
  const bits = makeBitmap(totalLength(slices));
  let at = 0;
  let ones = 0;
  for (const { chunk, start, end } of slices) {
    const source = bitsOf(chunk);
    for (let row = start; row < end; row++, at++) {
      if (!getBit(source, row)) continue;
      setBit(bits, at);
      ones++;
    }
  }
  return { bits, ones };
}

/** The joined offsets, and the stretches of bytes or child rows that they point into. */
function gatherOffsets(slices: readonly Slice[]): { offsets: Int32Array; contents: Slice[] } {
  const offsets = allocate(Int32Array, totalLength(slices) + 1).fill(0, 0, 1);
  let at = 0;
  const contents: Slice[] = [];
  for (const { chunk, start, end } of slices) {
    const source = chunk.offsets;
    const first = source[start] ?? 0;
    const shift = (offsets[at] ?? 0) - first;
    for (let row = start + 1; row <= end; row++) offsets[++at] = (source[row] ?? 0) + shift;
    contents.push({ chunk, start: first, end: source[end] ?? 0 });
  }
  return { offsets, contents };
}

function gatherBytes(slices: readonly Slice[], width: number): Uint8Array<ArrayBuffer> {
  const bytes = allocate(Uint8Array, totalLength(slices) * width);
  let at = 0;
  for (const { chunk, start, end } of slices) {
    bytes.set(bytesOf(chunk).subarray(start * width, end * width), at);
    at += (end - start) * width;
  }
  return bytes;
}
