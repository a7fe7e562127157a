const MAGIC = 0x184d2204;
const FLAG = { dictionary: 1, contentSize: 8, blockChecksum: 16 };
const STORED = 0x8000_0000;
const MIN_MATCH = 4;

/** Inflates an LZ4 frame, Feather's default. Its blocks refer to earlier ones, which Parquet's decoder cannot follow. */
export function lz4Frame(input: Uint8Array, size: number): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.byteLength);
  if (view.getUint32(0, true) !== MAGIC) throw new Error("not an LZ4 frame");
  const flags = view.getUint8(4);
  const output = new Uint8Array(size);
  let at = 7 + (flags & FLAG.contentSize ? 8 : 0) + (flags & FLAG.dictionary ? 4 : 0);
  let written = 0;

  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) more = view.getUint8(at++);
    return length;
  };
  const copyLiterals = (length: number): void => {
    output.set(input.subarray(at, (at += length)), written);
    written += length;
  };

  for (let header = view.getUint32(at, true); header !== 0; header = view.getUint32(at, true)) {
    at += 4;
    const end = at + (header & ~STORED);
    if (header & STORED) copyLiterals(end - at);
    while (at < end) {
      const token = view.getUint8(at++);
      copyLiterals(lengthFrom(token >> 4));
      if (at >= end) break;
      const distance = view.getUint16(at, true);
      at += 2;
      const stop = written + lengthFrom(token & 15) + MIN_MATCH;
      if (distance === 0 || distance > written || stop > size) throw new Error("an LZ4 match is out of range");
      for (; written < stop; written++) output[written] = output[written - distance] ?? 0;
    }
    if (flags & FLAG.blockChecksum) at += 4;
  }
  if (written !== size) throw new Error("an LZ4 frame is too short");
  return output;
}
