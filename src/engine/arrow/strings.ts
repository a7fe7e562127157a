// One call to the text codec costs about as much as a hundred characters, so a chunk is coded as one text.

import { allocate } from "./spare-buffers.ts";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();
const LONE_SURROGATE = /\p{Surrogate}/gu;
const MAX_BYTES_PER_UNIT = 3;
/** Text is encoded here first, since its size in bytes is not known. Memory that is never written costs nothing. */
let scratch: Uint8Array | undefined;
const SCRATCH_BYTES = 4 * 2 ** 20;

/** Writes the `count` strings that `offsets` marks in `bytes` to `out`. */
export function decodeStrings(bytes: Uint8Array, offsets: Int32Array, count: number, out: unknown[]): void {
  const first = offsets[0] ?? 0;
  const last = offsets[count] ?? 0;
  const text = decoder.decode(bytes.subarray(first, last));
  const ascii = text.length === last - first;
  for (let row = 0, byte = first, unit = 0; row < count; row++) {
    const start = unit;
    const end = offsets[row + 1] ?? 0;
    if (ascii) unit = end - first;
    else for (; byte < end; byte++) unit += unitsBegunBy(bytes[byte] ?? 0);
    out[row] = text.slice(start, unit);
  }
}

/** A null takes no bytes. UTF-8 cannot hold half of a surrogate pair, so a lone one becomes U+FFFD. */
export function encodeStrings(strings: readonly (string | null)[]): { values: Uint8Array; offsets: Int32Array } {
  const offsets = allocate(Int32Array, strings.length + 1).fill(0, 0, 1);
  // This is quicker than `join`.
  let text = "";
  for (let row = 0; row < strings.length; row++) {
    text += strings[row] ?? "";
    offsets[row + 1] = text.length;
  }
  const values = toUtf8(text);
  if (values.length === text.length) return { values, offsets };
  for (let row = 1, byte = 0, unit = 0; row < offsets.length; row++) {
    const end = offsets[row] ?? 0;
    while (unit < end) {
      const lead = values[byte] ?? 0;
      byte += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      unit += unitsBegunBy(lead);
    }
    // Two halves in neighbouring rows were joined into one character.
    if (unit > end) return encodeStrings(strings.map((each) => each?.replace(LONE_SURROGATE, "\uFFFD") ?? null));
    offsets[row] = byte;
  }
  return { values, offsets };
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
