import { posix, resolve } from "node:path";
import type { FileEntry, FileSource } from "../engine/index.ts";
import { contains, directoryFiles } from "../host/node/index.ts";
import { pathFrom } from "./paths.ts";

/** A folder's files for a trial run, whose writes stay in memory. */
export function scratchFiles(folder: string): FileSource {
  const disk = directoryFiles(folder);
  const written = new Map<string, Uint8Array>();
  const replaced: string[] = [];
  const isHidden = (place: string): boolean => written.has(place) || replaced.some((top) => contains(top, place));
  return {
    async list(path): Promise<FileEntry[]> {
      const top = resolve(folder, path);
      const kept = (await disk.list(path)).filter((file) => !isHidden(resolve(folder, file.path)));
      const own = [...written]
        .filter(([place]) => contains(top, place))
        .map(([place, { length }]) => ({
          path: place === top ? path : posix.join(path, pathFrom(top, place)),
          size: length,
        }));
      return [...kept, ...own].sort((a, b) => (a.path < b.path ? -1 : 1));
    },
    read(path): ReturnType<FileSource["read"]> {
      const place = resolve(folder, path);
      return isHidden(place) ? Promise.resolve(written.get(place)?.slice() ?? null) : disk.read(path);
    },
    write(path, files, how): Promise<void> {
      const top = resolve(folder, path);
      if (how === "replace") {
        replaced.push(top);
        for (const place of written.keys()) if (contains(top, place)) written.delete(place);
      }
      for (const file of files) written.set(resolve(top, file.path), file.bytes);
      return Promise.resolve();
    },
  };
}
