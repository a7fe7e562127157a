import { newCellId } from "../../notebook/index.ts";
import { AttachedFiles, type FileMap } from "../files/index.ts";
import { Observable } from "../state/index.ts";
import type { FileChange, Shelf } from "./shelf.ts";
import type { StoredFile } from "./stored-form.ts";
import { troubleOf, type Trouble } from "./trouble.ts";

/** Stores a notebook's files as they change. Those that cannot be stored still work, from memory. */
export class FileKeeper extends Observable {
  readonly files = new AttachedFiles(new Map(), (files) => this.#save(files, false));
  readonly #shelf: Shelf;
  readonly #id: string;
  readonly #stored = new Map<string, StoredFile>();
  #trouble?: Trouble;

  constructor(shelf: Shelf, id: string) {
    super();
    this.#shelf = shelf;
    this.#id = id;
  }

  get trouble(): Trouble | undefined {
    return this.#trouble;
  }

  isStored(path: string): boolean {
    return this.#stored.get(path)?.blob === this.files.all.get(path);
  }

  /** Takes the files that are stored, in place of those in memory. */
  async load(): Promise<void> {
    await this.files.settled();
    try {
      const stored = await this.#shelf.files(this.#id);
      this.#stored.clear();
      for (const file of stored) this.#stored.set(file.path, file);
      this.files.adopt(new Map(stored.map(({ path, blob }) => [path, blob])));
      this.#report(undefined);
    } catch (error) {
      this.#report(troubleOf(error));
    }
  }

  /** Tries again. With `force`, this tab's files replace another tab's. */
  async retry(force: boolean): Promise<void> {
    await this.files.settled();
    await this.#save(this.files.all, force);
  }

  async #save(files: FileMap, force: boolean): Promise<void> {
    const paths = new Set([...this.#stored.keys(), ...files.keys()]);
    const changes = [...paths].flatMap((path): FileChange[] => {
      const [old, blob] = [this.#stored.get(path), files.get(path)];
      if (old?.blob === blob) return [];
      return [{ path, expected: old?.stamp, file: blob && { notebook: this.#id, path, blob, stamp: newCellId() } }];
    });
    try {
      if (changes.length > 0 && !(await this.#shelf.changeFiles(this.#id, changes, force))) {
        this.#report({ kind: "conflict" });
        return;
      }
      for (const { path, file } of changes) {
        if (file) this.#stored.set(path, file);
        else this.#stored.delete(path);
      }
      this.#report(undefined);
    } catch (error) {
      this.#report(troubleOf(error));
    }
  }

  #report(trouble: Trouble | undefined): void {
    this.#trouble = trouble;
    this.notify();
  }
}
