import { SparkError } from "../plan/index.ts";
import type { FileEntry, FileSource } from "./files.ts";

/**
 * The files as one read found them, for that read to be made again. A folder keeps its first listing, and a file
 * whose bytes are no longer the same is an error.
 */
export class FileRecord {
  readonly #listings = new Map<string, FileEntry[]>();
  readonly #checksums = new Map<string, string | undefined>();
  readonly #source: FileSource;

  constructor(source: FileSource) {
    this.#source = source;
  }

  recording(): FileSource {
    return this.#files((path, bytes) => {
      if (!this.#checksums.has(path)) this.#checksums.set(path, bytes ? checksum(bytes) : undefined);
    });
  }

  /** Runs `read` on the files again. A change is reported as such, whatever the reader makes of it. */
  async replay(read: (files: FileSource) => Promise<unknown>): Promise<void> {
    let change: Error | undefined;
    const files = this.#files((path, bytes) => {
      if ((bytes ? checksum(bytes) : undefined) === this.#checksums.get(path)) return;
      const message = `The engine restarted, and ${path} has ${bytes ? "changed" : "gone"} since it was read.`;
      change = new SparkError("SparkException", `[FILE_CHANGED] ${message} Run the cell that reads it again.`);
      throw change;
    });
    await read(files).finally(() => {
      if (change) throw change;
    });
  }

  #files(onRead: (path: string, bytes: Uint8Array | null) => void): FileSource {
    return {
      ...this.#source,
      list: async (path): Promise<FileEntry[]> => {
        const entries = this.#listings.get(path) ?? (await this.#source.list(path));
        this.#listings.set(path, entries);
        return [...entries];
      },
      read: async (path, onProgress): Promise<Uint8Array | null> => {
        const bytes = await this.#source.read(path, onProgress);
        onRead(path, bytes);
        return bytes;
      },
    };
  }
}

/** Four bytes a step, since every read pays for it. It guards against accidents only. */
function checksum(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = bytes.length - (bytes.length % 4);
  let hash = 0;
  for (let at = 0; at < end; at += 4) {
    hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return [bytes.length, hash, ...bytes.subarray(end)].join();
}
