type Bytes = Uint8Array<ArrayBuffer>;

const GZIP_MAGIC = [0x1f, 0x8b];
const WASM_MAGIC = [0x00, 0x61, 0x73, 0x6d];

/** The engine's Wasm from the pieces of its file, which is gzipped unless a server has inflated it on the way. */
export async function inflateEngine(read: () => Promise<Bytes | undefined>): Promise<ReadableStream<Bytes>> {
  const first: Bytes[] = [];
  const head: number[] = [];
  while (head.length < WASM_MAGIC.length) {
    const piece = await read();
    if (!piece) break;
    first.push(piece);
    head.push(...piece.subarray(0, WASM_MAGIC.length));
  }
  const stream = new ReadableStream<Bytes>({
    async pull(controller): Promise<void> {
      const piece = first.shift() ?? (await read());
      if (piece) controller.enqueue(piece);
      else controller.close();
    },
  });
  const startsWith = (magic: readonly number[]): boolean => magic.every((byte, i) => head[i] === byte);
  if (startsWith(WASM_MAGIC)) return stream;
  if (startsWith(GZIP_MAGIC)) return stream.pipeThrough(new DecompressionStream("gzip"));
  throw new Error("its file is neither gzip nor WebAssembly. A server may have sent an error page in its place.");
}
