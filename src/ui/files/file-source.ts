import type { FileEntry, FileSource } from "../../engine/index.ts";
import type { HostFiles } from "../../host/browser/index.ts";
import { messageOf } from "../state/index.ts";
import type { AttachedFiles, FileMap } from "./attached-files.ts";
import { tidyPath } from "./paths.ts";

/** Marks a file that a cell wrote. Storage keeps a Blob's type, so the mark outlasts a reload. */
const WRITTEN_TYPE = "application/octet-stream;by=cell";

/** What cells see: a path names an attached file first, and else one to fetch. Writes go to the attached files. */
export function notebookFiles(attached: AttachedFiles, fetched: Pick<FileSource, "list" | "read">): HostFiles {
  return {
    ...filesWhere(() => true, attached, fetched),
    inputs: filesWhere(({ type }) => type !== WRITTEN_TYPE, attached, fetched),
  };
}

function filesWhere(
  isSeen: (file: Blob) => boolean,
  attached: AttachedFiles,
  fetched: Pick<FileSource, "list" | "read">,
): HostFiles {
  async function blob(path: string): Promise<Blob | undefined> {
    await attached.settled();
    const file = attached.all.get(tidyPath(path) ?? "");
    return file && isSeen(file) ? file : undefined;
  }
  return {
    blob,
    async list(path): Promise<FileEntry[]> {
      await attached.settled();
      const place = tidyPath(path);
      const found = place === undefined ? [] : attached.at(place).filter(([, file]) => isSeen(file));
      if (place === undefined || found.length === 0) return fetched.list(path);
      // Each path starts as the caller spelled it.
      const start = place === "" ? "" : path.replace(/[/\\]+$/, "");
      return found.map(([name, { size }]) => ({ path: start + name.slice(place.length), size }));
    },
    async read(path, onProgress): Promise<Uint8Array | null> {
      const file = await blob(path);
      return file ? new Uint8Array(await file.arrayBuffer()) : fetched.read(path, onProgress);
    },
    async write(path, files, how): Promise<void> {
      try {
        const place = placeToWrite(path);
        if (place === "" && how === "replace") throw new Error("that would remove all of the notebook's files.");
        const blobs = files.map((file) => {
          const name = placeToWrite(`${place}/${file.path}`);
          if (name === "") throw new Error("a file needs a name.");
          return [name, new Blob([file.bytes as Uint8Array<ArrayBuffer>], { type: WRITTEN_TYPE })] as const;
        });
        await attached.put(new Map(blobs), how === "replace" ? [place] : []);
      } catch (cause) {
        throw new Error(`Could not write ${path}: ${messageOf(cause)}`, { cause });
      }
    },
  };
}

export interface FilesElsewhere extends Pick<FileSource, "list" | "read"> {
  /** The files that cells have read, as far as their paths can name attached files and they can still be fetched. */
  readAgain(): Promise<FileMap>;
}

/** Reads paths as full addresses beside `base`, so that each takes the reader's leave. */
export function filesElsewhere(base: URL, fetched: Pick<FileSource, "list" | "read">): FilesElsewhere {
  const isAddress = (path: string): boolean => /^https?:\/\//i.test(path);
  const beside = (path: string): string => new URL(`./${path.split("/").map(encodeURIComponent).join("/")}`, base).href;
  const read = new Map<string, string>();
  return {
    list: (path) => (isAddress(path) ? fetched.list(path) : Promise.resolve([])),
    async read(path, onProgress): Promise<Uint8Array | null> {
      const bytes = await fetched.read(isAddress(path) ? path : beside(path), onProgress);
      const place = tidyPath(path);
      if (bytes && place) read.set(place, beside(path));
      return bytes;
    },
    async readAgain(): Promise<FileMap> {
      const files = new Map<string, Blob>();
      for (const [place, address] of read) {
        const bytes = await fetched.read(address).catch(() => null);
        if (bytes) files.set(place, new Blob([bytes as Uint8Array<ArrayBuffer>]));
      }
      return files;
    },
  };
}

function placeToWrite(path: string): string {
  const place = tidyPath(path);
  if (place === undefined) throw new Error('a page can write only into its Files panel. Use a name such as "out".');
  return place;
}
