const HEADER_BYTES = 8;
const IMPORT_SECTION = 2;
const EXPORT_SECTION = 7;
/** A C++ symbol. Emscripten exports those that take 64-bit integers a second time, after `orig$`. */
const CPP_EXPORT = /^(?:orig\$)?(_Z.*)/;
const CPP_NAMES = /_Z[\w$.]+/g;

interface Section {
  readonly start: number;
  readonly content: Buffer;
  readonly end: number;
}

/**
 * DuckDB exports some 70,000 C++ symbols for extensions to link against. They are a fifth of its size and much of its
 * start-up time. No extension is ever loaded, so this keeps only those that the module itself imports.
 */
export function withoutCppExports(wasm: Buffer): Buffer<ArrayBuffer> {
  const imported = new Set(findSection(wasm, IMPORT_SECTION).content.toString("latin1").match(CPP_NAMES));
  const { start, content, end } = findSection(wasm, EXPORT_SECTION);
  const reader = new Reader(content);
  const kept: Buffer[] = [];
  for (let left = reader.number(); left > 0; left--) {
    // A name, a kind and an index.
    const from = reader.position;
    const symbol = CPP_EXPORT.exec(reader.bytes().toString("latin1"))?.[1];
    reader.number();
    reader.number();
    if (symbol === undefined || imported.has(symbol)) kept.push(content.subarray(from, reader.position));
  }
  const exports = Buffer.concat([encodeNumber(kept.length), ...kept]);
  const section = [Buffer.of(EXPORT_SECTION), encodeNumber(exports.length), exports];
  return Buffer.concat([wasm.subarray(0, start), ...section, wasm.subarray(end)]);
}

function findSection(wasm: Buffer, wanted: number): Section {
  const reader = new Reader(wasm, HEADER_BYTES);
  while (reader.position < wasm.length) {
    const start = reader.position;
    const [id, content] = [reader.number(), reader.bytes()];
    if (id === wanted) return { start, content, end: reader.position };
  }
  throw new Error(`The engine's Wasm has no section ${wanted}.`);
}

/** Numbers are LEB128: seven bits a byte, lowest first, with the eighth set on all but the last. */
function encodeNumber(value: number): Buffer {
  if (value < 0x80) return Buffer.of(value);
  return Buffer.of((value & 0x7f) | 0x80, ...encodeNumber(value >>> 7));
}

class Reader {
  constructor(
    readonly source: Buffer,
    public position = 0,
  ) {}

  number(): number {
    const byte = this.source.readUint8(this.position++);
    return byte < 0x80 ? byte : (byte & 0x7f) + 0x80 * this.number();
  }

  /** Bytes that follow their own count. */
  bytes(): Buffer {
    const length = this.number();
    this.position += length;
    return this.source.subarray(this.position - length, this.position);
  }
}
