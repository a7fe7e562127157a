import { type Remote, transfer } from "comlink";
import type { FileSource } from "../../engine/index.ts";
import { type FileHost, readBody } from "../common/index.ts";

export interface RemoteFiles extends FileSource {
  progressed(reading: number, loaded: number, total: number): void;
}

/** The host's files. A callback cannot cross to the host, so each reading has a number that its progress names. */
export function connectFiles(host: Remote<FileHost>): RemoteFiles {
  const listeners = new Map<number, Parameters<FileSource["read"]>[1]>();
  let nextReading = 1;
  return {
    list: (path) => host.listFiles(path),
    async read(path, onProgress): Promise<Uint8Array | null> {
      const reading = nextReading++;
      listeners.set(reading, onProgress);
      const file = await host.readFile(path, reading).finally(() => listeners.delete(reading));
      return file instanceof Blob ? readBody(path, file.stream(), file.size, onProgress) : file;
    },
    write(path, files, how): Promise<void> {
      // Only a buffer that a file has to itself can be given away.
      const whole = files.filter(({ bytes }) => bytes.length > 0 && bytes.length === bytes.buffer.byteLength);
      return host.writeFiles(path, transfer(files, [...new Set(whole.map(({ bytes }) => bytes.buffer))]), how);
    },
    progressed: (reading, loaded, total) => listeners.get(reading)?.(loaded, total),
  };
}
