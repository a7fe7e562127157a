import { AttachedFiles, topName, type FileMap } from "../files/index.ts";
import { Observable } from "../state/index.ts";
import { requestPersistence } from "./persistence.ts";
import type { FileChange, Shelf } from "./shelf.ts";
import { toStoredFile, type StoredFile } from "./stored-form.ts";
import { troubleOf, type Trouble } from "./trouble.ts";
import { markUnsaved, type Unsaved } from "./unsaved.ts";

/** Stores a notebook's files as they change. Those that cannot be stored still work, from memory. */
export class FileKeeper extends Observable implements Unsaved {
  readonly files = new AttachedFiles(new Map(), (changing, keepsOld) => this.#save(changing, keepsOld));
  readonly #shelf: Shelf;
  readonly #id: string;
  /** What storage had when this tab last looked. */
  #stored = new Map<string, StoredFile>();
  /** Changes that storage refused, by path. */
  readonly #failed = new Map<string, FileChange>();
  /** Changes that met another tab's file. Storage has them as earlier versions. */
  readonly #clashing = new Map<string, FileChange>();
  /** The paths at which another tab has put a file since this one opened. */
  readonly #arrived = new Set<string>();
  #failure?: Trouble;

  constructor(shelf: Shelf, id: string) {
    super();
    this.#shelf = shelf;
    this.#id = id;
  }

  get trouble(): Trouble | undefined {
    return this.#clashing.size > 0 ? { kind: "conflict" } : this.#failure;
  }

  /** The paths at which this tab and another have different files. */
  get clashes(): string[] {
    return [...this.#clashing.keys()];
  }

  /** The files as they would be stored now. */
  get records(): StoredFile[] {
    return [...this.files.all].map(([path, blob]) => {
      const stored = this.#stored.get(path);
      return stored?.blob === blob ? stored : toStoredFile(this.#id, path, blob);
    });
  }

  isStored(path: string): boolean {
    return this.#stored.get(path)?.blob === this.files.all.get(path);
  }

  /** Takes the files that are stored, in place of those that clash with them. */
  async load(): Promise<void> {
    await this.files.settled();
    this.#clashing.clear();
    await this.check();
    this.#arrived.clear();
  }

  /** Takes what another tab has stored, except where this tab has something unsaved. */
  check(): Promise<void> {
    return this.files.adopt(async (files) => {
      try {
        return this.#merge(files, await this.#shelf.files(this.#id));
      } catch (error) {
        this.#failure = troubleOf(error);
        return files;
      } finally {
        this.notify();
      }
    });
  }

  /** Tries again. With `force`, this tab's files take the place of another tab's, which become earlier versions. */
  retry(force: boolean): Promise<void> {
    return this.files.adopt(async (files) => {
      const changes = [...this.#failed.values(), ...(force ? this.#clashing.values() : [])];
      this.#failure = undefined;
      // One file that is too large must not hold up the others. A removal may be half of a renaming, so it waits.
      const added = changes.filter(({ file }) => file);
      for (const name of new Set(added.map(({ path }) => topName(path)))) {
        await this.#write(
          changes.filter(({ path }) => topName(path) === name),
          force,
        );
      }
      if (![...this.#failed.values()].some(({ file }) => file)) await this.#write([...this.#failed.values()], force);
      this.notify();
      return files;
    });
  }

  /** Files do not fit in the journal. */
  flush(): boolean {
    return false;
  }

  #merge(files: FileMap, stored: readonly StoredFile[]): FileMap {
    const isUnsaved = (path: string): boolean => this.#failed.has(path) || this.#clashing.has(path);
    const known = this.#stored;
    this.#stored = new Map([...known].filter(([path]) => isUnsaved(path)));
    const merged = new Map([...files].filter(([path]) => isUnsaved(path)));
    for (const file of stored.filter(({ path }) => !isUnsaved(path))) {
      const old = known.get(file.path);
      // Each read gives a new Blob, which would pass for a new file.
      const same = old?.stamp === file.stamp ? old : file;
      if (same !== old) this.#arrived.add(file.path);
      this.#stored.set(file.path, same);
      merged.set(file.path, same.blob);
    }
    const isSame = merged.size === files.size && [...merged].every(([path, blob]) => files.get(path) === blob);
    return isSame ? files : merged;
  }

  async #save(changing: Promise<FileMap>, keepsOld: boolean): Promise<void> {
    markUnsaved(this, true);
    try {
      const [before, after] = [this.files.all, await changing];
      const paths = [...new Set([...before.keys(), ...after.keys()])];
      const changeAt = (path: string): FileChange => {
        const blob = after.get(path);
        // The reader may not have noticed that another tab has put a file there.
        const isUnnoticed = keepsOld && this.#arrived.has(path);
        return {
          path,
          expected: isUnnoticed ? undefined : this.#stored.get(path)?.stamp,
          file: blob && toStoredFile(this.#id, path, blob),
          reason: keepsOld ? "replaced" : this.#failed.get(path)?.reason,
        };
      };
      await this.#write(paths.filter((path) => before.get(path) !== after.get(path)).map(changeAt), false);
      if (keepsOld) requestPersistence();
    } finally {
      markUnsaved(this, this.#failed.size > 0);
      this.notify();
    }
  }

  async #write(changes: readonly FileChange[], force: boolean): Promise<void> {
    if (changes.length === 0) return;
    for (const { path } of changes) this.#clashing.delete(path);
    try {
      const clashes = new Set(await this.#shelf.changeFiles(this.#id, changes, force));
      for (const change of changes) this.#settle(change, clashes.has(change.path));
      if (this.#failed.size === 0) this.#failure = undefined;
    } catch (error) {
      for (const change of changes) {
        if (change.file ?? this.#stored.has(change.path)) this.#failed.set(change.path, change);
        else this.#failed.delete(change.path);
      }
      this.#failure = troubleOf(error);
    }
    markUnsaved(this, this.#failed.size > 0);
  }

  #settle(change: FileChange, isClash: boolean): void {
    const { path, file } = change;
    this.#failed.delete(path);
    if (file && isClash) this.#clashing.set(path, change);
    else if (file) this.#stored.set(path, file);
    else this.#stored.delete(path);
    if (!isClash) this.#arrived.delete(path);
  }
}
