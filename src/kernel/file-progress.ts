import type { FileProgress, FileSource } from "../engine/index.ts";

/** A smaller file is in before a bar could be read. */
const LARGE_FILE_BYTES = 2_000_000;

/** The same files, reporting on each large one that is read. Once its bytes are in, it counts as loading. */
export function withProgress(files: FileSource, report: (progress: FileProgress) => void): FileSource {
  return {
    ...files,
    async read(path, onProgress): Promise<Uint8Array | null> {
      const bytes = await files.read(path, (loaded, total) => {
        if (total >= LARGE_FILE_BYTES) report({ path, phase: "reading", fraction: Math.min(loaded / total, 1) });
        else if (loaded >= LARGE_FILE_BYTES) report({ path, phase: "reading" });
        onProgress?.(loaded, total);
      });
      if (bytes && bytes.length >= LARGE_FILE_BYTES) report({ path, phase: "loading" });
      return bytes;
    },
  };
}
