import { msg } from "@lit/localize";
import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import { singleFile } from "../../host/browser/index.ts";
import { checkStored, type Details, type StoredFile, type StoredNotebook } from "./stored-form.ts";

const OPEN_TIME_LIMIT_MS = 10_000;

interface Schema extends DBSchema {
  notebooks: { key: string; value: StoredNotebook };
  files: { key: [string, string]; value: StoredFile; indexes: { notebook: string } };
}

type Summary = Omit<StoredNotebook, "ipynb">;

/** A file to store, or to remove. `expected` is the stamp that it had when this tab last saw it. */
export interface FileChange {
  readonly path: string;
  readonly expected: string | undefined;
  readonly file: StoredFile | undefined;
}

/** Sites on one origin are told apart by their folders, and single files by their names. */
export function siteOfPage(): string {
  return singleFile() ? location.pathname : new URL(".", document.baseURI).pathname;
}

/** One site's notebooks and files in IndexedDB. Each write first checks, in its transaction, what it would replace. */
export class Shelf {
  readonly #name: string;
  #database?: Promise<IDBPDatabase<Schema>>;

  constructor(site: string) {
    this.#name = `kindling:${site}`;
  }

  async notebook(id: string): Promise<StoredNotebook | undefined> {
    const stored = await (await this.#open()).get("notebooks", id);
    return stored === undefined ? undefined : checkStored(stored);
  }

  /** The notebooks whose ids start with `prefix`, without their text. */
  async summaries(prefix: string): Promise<Summary[]> {
    const { store } = (await this.#open()).transaction("notebooks");
    const summaries: Summary[] = [];
    for await (const { value } of store.iterate(IDBKeyRange.bound(prefix, `${prefix}\uffff`))) {
      const { ipynb, ...summary } = value;
      summaries.push(summary);
    }
    return summaries;
  }

  async amend(id: string, details: Details): Promise<void> {
    const { store, done } = (await this.#open()).transaction("notebooks", "readwrite");
    const write = async (): Promise<void> => {
      const present = await store.get(id);
      if (present !== undefined) await store.put({ ...checkStored(present), ...details });
    };
    await Promise.all([write(), done]);
  }

  /** Removes a notebook and its files for good. */
  async erase(id: string): Promise<void> {
    const transaction = (await this.#open()).transaction(["notebooks", "files"], "readwrite");
    await Promise.all([
      transaction.objectStore("notebooks").delete(id),
      // A list sorts after every path.
      transaction.objectStore("files").delete(IDBKeyRange.bound([id], [id, []])),
      transaction.done,
    ]);
  }

  async files(id: string): Promise<StoredFile[]> {
    return (await this.#open()).getAllFromIndex("files", "notebook", id);
  }

  /** False if a copy is there that `mayReplace` turns down. */
  async putNotebook(stored: StoredNotebook, mayReplace: (present: StoredNotebook) => boolean): Promise<boolean> {
    const { store, done } = (await this.#open()).transaction("notebooks", "readwrite");
    const write = async (): Promise<boolean> => {
      const present = await store.get(stored.id);
      if (present !== undefined && !mayReplace(checkStored(present))) return false;
      // Edits bring back a notebook that another tab deleted.
      const revived = present?.deletedAt && present.fingerprint !== stored.fingerprint && { deletedAt: undefined };
      await store.put({ ...present, ...stored, ...(revived || {}) });
      return true;
    };
    return (await Promise.all([write(), done]))[0];
  }

  /** Makes all the changes or none. False if another tab has put a file in one's place, unless `force` is set. */
  async changeFiles(id: string, changes: readonly FileChange[], force: boolean): Promise<boolean> {
    const transaction = (await this.#open()).transaction("files", "readwrite");
    const { store } = transaction;
    const write = async (): Promise<boolean> => {
      const present = await Promise.all(changes.map(({ path }) => store.get([id, path])));
      if (!force && present.some((file, index) => file && file.stamp !== changes[index]?.expected)) return false;
      await Promise.all(changes.map(async ({ path, file }) => (file ? store.put(file) : store.delete([id, path]))));
      return true;
    };
    const written = write().catch((error: unknown) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    // The write's own error says more than the abort that follows from it.
    await Promise.allSettled([written, transaction.done]);
    if (transaction.error) throw transaction.error;
    return written;
  }

  #open(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => (this.#database = undefined);
    this.#database ??= new Promise<IDBPDatabase<Schema>>((resolve, reject) => {
      setTimeout(() => reject(new Error(msg("The browser's storage does not answer."))), OPEN_TIME_LIMIT_MS);
      openDB<Schema>(this.#name, 1, {
        upgrade(database) {
          database.createObjectStore("notebooks", { keyPath: "id" });
          database.createObjectStore("files", { keyPath: ["notebook", "path"] }).createIndex("notebook", "notebook");
        },
        blocking(_from, _to, { target }) {
          (target as IDBDatabase).close();
          forget();
        },
        terminated: forget,
      }).then(resolve, reject);
    }).catch((error: unknown) => {
      forget();
      throw error;
    });
    return this.#database;
  }
}
