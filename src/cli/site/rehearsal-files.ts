import { readFile } from "node:fs/promises";
import { isAbsolute, posix, resolve } from "node:path";
import type { FileEntry, FileSource } from "../../engine/index.ts";
import { contains } from "../../host/node/index.ts";
import { pathFrom } from "../paths.ts";
import type { Sources } from "./sources.ts";

/** Files as the published notebook will have them: it reads only what a site may hold, and writes only to memory. */
export function rehearsalFiles(folder: string, sources: Sources, onRead: (place: string) => void): FileSource {
  const written = new Map<string, Uint8Array>();
  const writtenAt = (place: string): [string, Uint8Array][] => [...written].filter(([name]) => contains(place, name));

  async function placeToRead(path: string): Promise<string> {
    const place = resolve(folder, path);
    if (writtenAt(place).length > 0) return place;
    const objection = isAbsolute(path) ? "a site has only relative paths" : await sources.objection(place);
    if (objection) throw new Error(`Could not read ${path}: it cannot be published, as ${objection}.`);
    return place;
  }

  return {
    async list(path): Promise<FileEntry[]> {
      // A write asks first whether its target exists.
      if (isAbsolute(path) && !contains(folder, path) && writtenAt(resolve(path)).length === 0) return [];
      const place = await placeToRead(path);
      const own = writtenAt(place).map(([name, bytes]) => ({ place: name, size: bytes.length }));
      return (own.length > 0 ? own : await sources.list(place))
        .map((file) => ({
          path: file.place === place ? path : posix.join(path, pathFrom(place, file.place)),
          size: file.size,
        }))
        .sort((a, b) => (a.path < b.path ? -1 : 1));
    },
    async read(path): Promise<Uint8Array | null> {
      const place = await placeToRead(path);
      const own = written.get(place);
      if (own) return own.slice();
      if ((await sources.list(place))[0]?.place !== place) return null;
      onRead(place);
      return new Uint8Array(await readFile(place));
    },
    write(path, files, how): Promise<void> {
      const place = resolve(folder, path);
      if (how === "replace") for (const [name] of writtenAt(place)) written.delete(name);
      for (const file of files) written.set(resolve(place, file.path), file.bytes);
      return Promise.resolve();
    },
  };
}
