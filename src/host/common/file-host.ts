import { transfer } from "comlink";
import type { FileSource, OutputFile } from "../../engine/index.ts";
import { isRecord } from "./expose.ts";
import type { FileHost } from "./protocol.ts";

export interface HostFiles extends FileSource {
  /** The file, if it is held as a Blob. Bytes are copied on their way into the sandbox's process, and a Blob is not. */
  blob?(path: string): Promise<Blob | undefined>;
  /** The same files without those that cells have written, if the host can tell them apart. */
  readonly inputs?: HostFiles;
}

/** Serves files to the driver. Cells share its thread, so every argument may have been written by one. */
export function createFileHost(
  files: HostFiles,
  onProgress: (reading: number, loaded: number, total: number) => void,
): FileHost {
  return {
    listFiles: (path: unknown) => files.list(checkPath(path)),
    async readFile(path: unknown, reading: unknown) {
      const blob = await files.blob?.(checkPath(path));
      if (blob) return blob;
      const bytes = await files.read(checkPath(path), (loaded, total) => onProgress(Number(reading), loaded, total));
      return bytes && transfer(bytes, [bytes.buffer]);
    },
    writeFiles(path: unknown, written: unknown, how: unknown) {
      if (how !== "replace" && how !== "add") throw new TypeError('A write must either "replace" or "add".');
      if (!Array.isArray(written)) throw new TypeError("A write takes a list of files.");
      return files.write(checkPath(path), Array.from(written, checkFile), how);
    },
  };
}

function checkPath(path: unknown): string {
  if (typeof path === "string" && !path.includes("\0")) return path;
  throw new TypeError("A path must be text, with no NUL character.");
}

function checkFile(file: unknown): OutputFile {
  if (!isRecord(file) || !(file.bytes instanceof Uint8Array)) throw new TypeError("A file to write needs bytes.");
  const path = checkPath(file.path);
  if (path.split(/[/\\]/).includes("..")) throw new Error(`${path} lies outside the folder that is written.`);
  return { path, bytes: file.bytes };
}
