// One call to the text codec costs about as much as a hundred characters, so a run of rows is coded as one text.

import { unsupported } from "../../plan/index.ts";
import { joinBytes } from "../bytes.ts";
import { item } from "./chunk.ts";
import { allocate } from "./spare-buffers.ts";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();
const LONE_SURROGATE = /\p{Surrogate}/gu;
const MAX_BYTES_PER_UNIT = 3;
/** A run ends with the row that takes it past this length, since a JavaScript string cannot hold every chunk. */
const RUN_LENGTH = 2 ** 20;
const MAX_OFFSET = 2 ** 31 - 1;

/** Text is encoded here first, since its size in bytes is not known. Memory that is never written costs nothing. */
let scratch: Uint8Array | undefined;
const SCRATCH_BYTES = 4 * RUN_LENGTH;

type Strings = readonly (string | null)[];

/** Writes the `count` strings that `offsets` marks in `bytes` to `out`. */
export function decodeStrings(bytes: Uint8Array, offsets: Int32Array, count: number, out: unknown[]): void {
  for (let start = 0, end = 0; start < count; start = end) {
    const limit = (offsets[start] ?? 0) + RUN_LENGTH;
    while (end < count && (offsets[end] ?? 0) < limit) end++;
    decodeRun(bytes, offsets, start, end, out);
  }
}

function decodeRun(bytes: Uint8Array, offsets: Int32Array, start: number, end: number, out: unknown[]): void {
  const first = offsets[start] ?? 0;
  const last = offsets[end] ?? 0;
  const text = decoder.decode(bytes.subarray(first, last));
  const ascii = text.length === last - first;
  for (let row = start, byte = first, unit = 0; row < end; row++) {
    const from = unit;
    const next = offsets[row + 1] ?? 0;
    if (ascii) unit = next - first;
    else for (; byte < next; byte++) unit += unitsBegunBy(bytes[byte] ?? 0);
    out[row] = text.slice(from, unit);
  }
}

/** A null takes no bytes. UTF-8 cannot hold half of a surrogate pair, so a lone one becomes U+FFFD. */
export function encodeStrings(strings: Strings): { values: Uint8Array; offsets: Int32Array } {
  const offsets = allocate(Int32Array, strings.length + 1).fill(0, 0, 1);
  const runs: Uint8Array[] = [];
  for (let start = 0, end = 0, base = 0; start < strings.length; start = end) {
    // This is quicker than `join`.
    let text = "";
    while (end < strings.length && text.length < RUN_LENGTH) {
      text += strings[end] ?? "";
      offsets[++end] = text.length;
    }
    const bytes = toUtf8(text);
    if (base + bytes.length > MAX_OFFSET) {
      throw unsupported("A batch of rows with over 2 GB of text", "Use repartition() to make smaller ones.");
    }
    if (!toByteOffsets(offsets.subarray(start + 1, end + 1), bytes, base)) {
      return encodeStrings(strings.map((each) => each?.replace(LONE_SURROGATE, "\uFFFD") ?? null));
    }
    runs.push(bytes);
    base += bytes.length;
  }
  return { values: runs.length === 1 ? item(runs, 0) : joinBytes(runs), offsets };
}

/** Turns the rows' ends from UTF-16 units into bytes. It fails where two halves of a pair were in neighbouring rows. */
function toByteOffsets(ends: Int32Array, bytes: Uint8Array, base: number): boolean {
  const ascii = bytes.length === ends.at(-1);
  for (let row = 0, byte = 0, unit = 0; row < ends.length; row++) {
    const end = ends[row] ?? 0;
    if (ascii) byte = unit = end;
    while (unit < end) {
      const lead = bytes[byte] ?? 0;
      byte += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      unit += unitsBegunBy(lead);
    }
    if (unit > end) return false;
    ends[row] = base + byte;
  }
  return true;
}

/** In Chromium `encodeInto` takes half the time of `encode`. */
function toUtf8(text: string): Uint8Array {
  if (MAX_BYTES_PER_UNIT * text.length > SCRATCH_BYTES) return encoder.encode(text);
  scratch ??= new Uint8Array(SCRATCH_BYTES);
  const { written } = encoder.encodeInto(text, scratch);
  const bytes = allocate(Uint8Array, written);
  bytes.set(scratch.subarray(0, written));
  return bytes;
}

/** How many UTF-16 units the character has that starts with this byte. A byte inside a character starts none. */
function unitsBegunBy(byte: number): number {
  return byte < 0x80 ? 1 : byte < 0xc0 ? 0 : byte < 0xf0 ? 1 : 2;
}
