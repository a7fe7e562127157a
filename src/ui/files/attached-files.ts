import { msg, str } from "@lit/localize";
import { Observable } from "../state/index.ts";
import { isAtOrBelow, tidyPath, topName } from "./paths.ts";

/** Files by tidy path. A folder exists only as the start of its files' paths. */
export type FileMap = ReadonlyMap<string, Blob>;

/** Stores a change. With `keepsOld`, the files that it replaces or removes stay as earlier versions. */
type Keep = (changing: Promise<FileMap>, keepsOld: boolean) => Promise<unknown>;

/** The files that belong to a notebook. Changes take turns, and each happens whole or not at all. */
export class AttachedFiles extends Observable {
  readonly #keep: Keep;
  #files: FileMap;
  #last: Promise<unknown> = Promise.resolve();

  /** A change shows only after `keep` has had its chance to store it. */
  constructor(files: FileMap = new Map(), keep: Keep = (changing) => changing) {
    super();
    this.#files = files;
    this.#keep = keep;
  }

  get all(): FileMap {
    return this.#files;
  }

  /** The files and folders at the top. */
  get names(): string[] {
    return [...new Set([...this.#files.keys()].map(topName))];
  }

  /** The file itself or those in that folder, sorted by path. */
  at(place: string): [string, Blob][] {
    return [...this.#files].filter(([path]) => isAtOrBelow(path, place)).sort(([a], [b]) => (a < b ? -1 : 1));
  }

  /** Waits for the changes that have been asked for. */
  async settled(): Promise<void> {
    await this.#last;
  }

  /** Adds the reader's files. Whatever is at the places in `replacing` gives way, and stays as an earlier version. */
  attach(added: FileMap | Promise<FileMap>, replacing: readonly string[] = []): Promise<void> {
    return this.#change(async (files) => joined(without(files, replacing), await added), true);
  }

  /** Adds files, after deleting whatever is at the places in `replacing`. */
  put(added: FileMap | Promise<FileMap>, replacing: readonly string[] = []): Promise<void> {
    return this.#change(async (files) => joined(without(files, replacing), await added));
  }

  remove(place: string): Promise<void> {
    return this.#change((files) => without(files, [place]));
  }

  /** Gives the new path. */
  async rename(from: string, name: string): Promise<string> {
    const to = tidyPath(name.trim());
    if (!to) throw new Error(msg("A name cannot be empty, or lead out of the notebook's files."));
    if (to === from) return to;
    await this.#change((files) => {
      if (this.at(to).length > 0) throw new Error(msg(str`The name ${to} is taken.`));
      const moved = this.at(from).map(([path, blob]) => [to + path.slice(from.length), blob] as const);
      return joined(without(files, [from]), new Map(moved));
    });
    return to;
  }

  /** Takes a turn to bring the files in line with storage. */
  adopt(read: (files: FileMap) => Promise<FileMap>): Promise<void> {
    const done = this.#last.then(async () => {
      const files = await read(this.#files);
      if (files === this.#files) return;
      this.#files = files;
      this.notify();
    });
    this.#last = done.catch(() => undefined);
    return done;
  }

  #change(edit: (files: FileMap) => FileMap | Promise<FileMap>, keepsOld = false): Promise<void> {
    return this.adopt(async (files) => {
      const changing = Promise.resolve(files).then(edit);
      await this.#keep(changing, keepsOld);
      return changing;
    });
  }
}

function without(files: FileMap, places: readonly string[]): FileMap {
  return new Map([...files].filter(([path]) => !places.some((place) => isAtOrBelow(path, place))));
}

function joined(files: FileMap, added: FileMap): FileMap {
  const all = new Map([...files, ...added]);
  for (const path of all.keys()) {
    for (const { index } of path.matchAll(/\//g)) {
      const folder = path.slice(0, index);
      if (all.has(folder)) throw new Error(msg(str`${folder} cannot be both a file and a folder.`));
    }
  }
  return all;
}
