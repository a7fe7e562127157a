import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { FileSource } from "../../engine/index.ts";
import { describeCause } from "../common/index.ts";

/** Resolves relative paths against a directory. This is no sandbox: an absolute path or `..` leads out of it. */
export function directoryFiles(directory: string): FileSource {
  return {
    async read(path): Promise<Uint8Array | null> {
      try {
        // A copy, since a small Buffer is a view of a pool that other data shares.
        return new Uint8Array(await readFile(resolve(directory, path)));
      } catch (cause) {
        const { code } = cause as NodeJS.ErrnoException;
        if (code === "ENOENT" || code === "ENOTDIR") return null;
        const reason = code === "EISDIR" ? "it is a folder" : describeCause(cause);
        throw new Error(`Could not read ${path}: ${reason}`, { cause });
      }
    },
  };
}
