import { bytesOf, getBit, item, setBit, type Slice } from "../arrow/chunk.ts";
import { bytesPerValue } from "../arrow/layout.ts";
import type { CApi, Pointer } from "./c-api.ts";

/** DuckDB holds a string in four words: its length, then either all its bytes, or the first four and an address. */
const STRING_WORDS = 4;
const MAX_INLINE_BYTES = 12;
/** A list is an offset and a length, of 64 bits each. */
const LIST_WORDS = 4;

/** Copies rows from Arrow's buffers to the start of a DuckDB vector. */
export function writeVector(api: CApi, vector: Pointer, slice: Slice): void {
  const { chunk, start, end } = slice;
  const { layout } = chunk;
  if (start === end) return;
  const data = api.call.duckdb_vector_get_data(vector);
  switch (layout.kind) {
    case "boolean": {
      const [bits, bytes] = [bytesOf(chunk), api.view(Uint8Array, data, end - start)];
      for (let row = start; row < end; row++) bytes[row - start] = Number(getBit(bits, row));
      break;
    }
    case "decimal":
      writeDecimals(api, data, slice, layout.precision);
      break;
    case "string":
    case "binary":
      writeStrings(api, vector, slice);
      break;
    case "array":
    case "map":
      writeLists(api, vector, slice);
      break;
    case "struct":
      chunk.children.forEach((field, i) => {
        writeVector(api, api.call.orig$duckdb_struct_vector_get_child(vector, BigInt(i)), { ...slice, chunk: field });
      });
      break;
    default: {
      const width = bytesPerValue(layout.kind);
      api.view(Uint8Array, data, (end - start) * width).set(bytesOf(chunk).subarray(start * width, end * width));
    }
  }
  if (chunk.nullCount > 0) writeValidity(api, vector, slice);
}

function writeValidity(api: CApi, vector: Pointer, { chunk, start, end }: Slice): void {
  api.call.duckdb_vector_ensure_validity_writable(vector);
  const bits = api.view(Uint8Array, api.call.duckdb_vector_get_validity(vector), (end - start + 7) >> 3).fill(0);
  for (let row = start; row < end; row++) if (getBit(chunk.validity, row)) setBit(bits, row - start);
}

/** DuckDB keeps only as many of the low bytes as the precision needs. */
function writeDecimals(api: CApi, data: Pointer, { chunk, start, end }: Slice, precision: number): void {
  const width = precision <= 4 ? 2 : precision <= 9 ? 4 : precision <= 18 ? 8 : 16;
  const [source, target] = [bytesOf(chunk), api.view(Uint8Array, data, (end - start) * width)];
  const stride = bytesPerValue("decimal");
  for (let row = start, at = 0; row < end; row++) {
    for (let byte = 0; byte < width; byte++) target[at++] = source[row * stride + byte] ?? 0;
  }
}

function writeStrings(api: CApi, vector: Pointer, { chunk, start, end }: Slice): void {
  const { offsets } = chunk;
  const first = item(offsets, start);
  const text = bytesOf(chunk).subarray(first, item(offsets, end));
  // All the bytes go in as one string, so that the vector owns them, and the rows then point into it. It is padded so
  // that it is never inline, and so that three whole words can be read from the start of any row.
  const padded = text.length + MAX_INLINE_BYTES + 1;
  api.withMemory(padded, (copy) => {
    api.view(Uint8Array, copy, padded).fill(0, text.length).set(text);
    api.call.orig$duckdb_vector_assign_string_element_len(vector, 0n, copy, BigInt(padded));
  });
  const words = api.view(Int32Array, api.call.duckdb_vector_get_data(vector), (end - start) * STRING_WORDS);
  const address = item(words, 2);
  const bytes = api.view(DataView, address, padded);
  for (let row = start, at = 0; row < end; row++, at += STRING_WORDS) {
    const from = (offsets[row] ?? 0) - first;
    const size = (offsets[row + 1] ?? 0) - first - from;
    const isInline = size <= MAX_INLINE_BYTES;
    words[at] = size;
    words[at + 1] = lowBytes(bytes.getInt32(from, true), size);
    words[at + 2] = isInline ? lowBytes(bytes.getInt32(from + 4, true), size - 4) : address + from;
    words[at + 3] = isInline ? lowBytes(bytes.getInt32(from + 8, true), size - 8) : 0;
  }
}

/** DuckDB compares inline strings as words, so the bytes after the end must be zero. */
function lowBytes(word: number, count: number): number {
  return count >= 4 ? word : count <= 0 ? 0 : word & ((1 << (8 * count)) - 1);
}

function writeLists(api: CApi, vector: Pointer, { chunk: { offsets, children }, start, end }: Slice): void {
  const elements = { chunk: item(children, 0), start: item(offsets, start), end: item(offsets, end) };
  const count = BigInt(elements.end - elements.start);
  api.call.orig$duckdb_list_vector_reserve(vector, count);
  api.call.orig$duckdb_list_vector_set_size(vector, count);
  const words = api.view(Int32Array, api.call.duckdb_vector_get_data(vector), (end - start) * LIST_WORDS).fill(0);
  for (let row = start, at = 0; row < end; row++, at += LIST_WORDS) {
    words[at] = item(offsets, row) - elements.start;
    words[at + 2] = item(offsets, row + 1) - item(offsets, row);
  }
  writeVector(api, api.call.duckdb_list_vector_get_child(vector), elements);
}
