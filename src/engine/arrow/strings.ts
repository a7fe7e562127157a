// One call to the text codec costs about as much as a hundred characters, so a chunk is coded as one text.

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();
const LONE_SURROGATE = /\p{Surrogate}/gu;
const MAX_BYTES_PER_UNIT = 3;

/** Writes the `count` strings that `offsets` marks in `bytes` to `out`, from position `at`. */
export function decodeStrings(bytes: Uint8Array, offsets: Int32Array, count: number, out: unknown[], at: number): void {
  const first = offsets[0] ?? 0;
  const last = offsets[count] ?? 0;
  const text = decoder.decode(bytes.subarray(first, last));
  const ascii = text.length === last - first;
  for (let row = 0, byte = first, unit = 0; row < count; row++) {
    const start = unit;
    const end = offsets[row + 1] ?? 0;
    if (ascii) unit = end - first;
    else {
      while (byte < end) {
        const width = sequenceWidth(bytes[byte] ?? 0);
        byte += width;
        unit += width === 4 ? 2 : 1;
      }
    }
    out[at + row] = text.slice(start, unit);
  }
}

/** A null takes no bytes. UTF-8 cannot hold half of a surrogate pair, so a lone one becomes U+FFFD. */
export function encodeStrings(strings: readonly (string | null)[]): { values: Uint8Array; offsets: Int32Array } {
  const text = strings.join("");
  const values = toUtf8(text);
  const ascii = values.length === text.length;
  const offsets = new Int32Array(strings.length + 1);
  for (let row = 0, byte = 0, unit = 0, end = 0; row < strings.length; row++) {
    end += strings[row]?.length ?? 0;
    if (ascii) byte = end;
    else {
      while (unit < end) {
        const width = sequenceWidth(values[byte] ?? 0);
        byte += width;
        unit += width === 4 ? 2 : 1;
      }
      // Two halves in neighbouring rows were joined into one character.
      if (unit > end) return encodeStrings(strings.map((each) => each?.replace(LONE_SURROGATE, "\uFFFD") ?? null));
    }
    offsets[row + 1] = byte;
  }
  return { values, offsets };
}

/** In Chromium this takes half the time of `encode`. */
function toUtf8(text: string): Uint8Array {
  const ascii = new Uint8Array(text.length);
  const { read, written } = encoder.encodeInto(text, ascii);
  if (read === text.length) return ascii;
  const bytes = new Uint8Array(written + MAX_BYTES_PER_UNIT * (text.length - read));
  bytes.set(ascii.subarray(0, written));
  return bytes.subarray(0, written + encoder.encodeInto(text.slice(read), bytes.subarray(written)).written);
}

function sequenceWidth(lead: number): number {
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}
