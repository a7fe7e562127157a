import type { FileEntry } from "../../engine/index.ts";
import type { HostFiles } from "../common/index.ts";

/** The files for a trial run, whose writes stay in memory. */
export function scratchFiles(files: HostFiles): HostFiles {
  const written = new Map<string, Uint8Array>();
  const replaced: string[] = [];
  const isCovered = (place: string): boolean => written.has(place) || replaced.some((top) => isAtOrBelow(place, top));
  return {
    blob: async (path) => (isCovered(placeOf(path)) ? undefined : files.blob?.(path)),
    async list(path): Promise<FileEntry[]> {
      const top = placeOf(path);
      const kept = (await files.list(path)).filter((file) => !isCovered(placeOf(file.path)));
      // Each path starts as the caller spelled it.
      const start = top === "" ? "" : path.replace(/[/\\]+$/, "");
      const own = [...written]
        .filter(([place]) => isAtOrBelow(place, top))
        .map(([place, { length }]) => ({ path: start + place.slice(top.length), size: length }));
      return [...kept, ...own].sort((a, b) => (a.path < b.path ? -1 : 1));
    },
    async read(path, onProgress): Promise<Uint8Array | null> {
      const place = placeOf(path);
      return isCovered(place) ? (written.get(place)?.slice() ?? null) : files.read(path, onProgress);
    },
    write(path, parts, how): Promise<void> {
      const top = placeOf(path);
      if (how === "replace") {
        replaced.push(top);
        for (const place of written.keys()) if (isAtOrBelow(place, top)) written.delete(place);
      }
      for (const part of parts) written.set(placeOf(`${path}/${part.path}`), part.bytes);
      return Promise.resolve();
    },
  };
}

/** One spelling for all the paths that name a file. */
function placeOf(path: string): string {
  const names: string[] = [];
  for (const name of path.normalize("NFC").split(/[/\\]/)) {
    if (name === ".." && (names.at(-1) ?? "..") !== "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names.join("/");
}

function isAtOrBelow(place: string, top: string): boolean {
  return top === "" || place === top || place.startsWith(`${top}/`);
}
