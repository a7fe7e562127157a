import { singleFile } from "../../host/browser/index.ts";
import { newCellId } from "../../notebook/index.ts";
import {
  contentsOf,
  Database,
  keysOf,
  withBlob,
  writeFiles,
  type Contents,
  type FileRecord,
  type Writing,
} from "./database.ts";
import { forgetJournal } from "./journal.ts";
import { checkStored, hasEdits, type Details, type FileVersion, type NotebookVersion } from "./stored-form.ts";
import type { NotebookWrite, Reason, StoredFile, StoredNotebook } from "./stored-form.ts";

export type Summary = Omit<StoredNotebook, "ipynb">;

/** A file to store, or to remove. `expected` is the stamp that it had when this tab last saw it. */
export interface FileChange {
  readonly path: string;
  readonly expected: string | undefined;
  readonly file: StoredFile | undefined;
  /** If given, the file that was there stays as an earlier version. */
  readonly reason?: Reason;
}

/** A notebook with its attached files. */
export interface Bundle {
  readonly stored: StoredNotebook;
  readonly files: readonly StoredFile[];
}

interface WriteMessage {
  readonly id: string;
  readonly writer: string;
}

/** Sites on one origin are told apart by their folders, and single files by their names. */
export function siteOfPage(): string {
  return singleFile() ? location.pathname : new URL(".", document.baseURI).pathname;
}

/**
 * One site's notebooks and files in IndexedDB. Each write checks what it would replace, and keeps that as an earlier
 * version, in one transaction.
 */
export class Shelf {
  readonly site: string;
  readonly #database: Database;
  readonly #writer = newCellId();

  constructor(site: string) {
    this.site = site;
    this.#database = new Database(site);
  }

  /**
   * Hears of each write to a notebook or its files, in any tab. A foreign one is another shelf's. Returns the function
   * that ends the subscription.
   */
  subscribe(id: string, listener: (isForeign: boolean) => void): () => void {
    const channel = new BroadcastChannel(this.#database.name);
    channel.onmessage = ({ data }: MessageEvent<WriteMessage>): void => {
      if (data.id === id) listener(data.writer !== this.#writer);
    };
    return () => channel.close();
  }

  async notebook(id: string): Promise<StoredNotebook | undefined> {
    const stored = await (await this.#database.open()).get("notebooks", id);
    return stored === undefined ? undefined : checkStored(stored);
  }

  /** The notebooks whose ids start with `prefix`, without their text. */
  async summaries(prefix: string): Promise<Summary[]> {
    const { store } = (await this.#database.open()).transaction("notebooks");
    const summaries: Summary[] = [];
    for await (const { value } of store.iterate(IDBKeyRange.bound(prefix, `${prefix}\uffff`))) {
      const { ipynb, ...summary } = value;
      summaries.push(summary);
    }
    return summaries;
  }

  async files(id: string): Promise<StoredFile[]> {
    return (await (await this.#database.open()).getAllFromIndex("files", "notebook", id)).map(withBlob);
  }

  /** A version that reads as the current copy does is not counted. */
  async hasVersions(id: string): Promise<boolean> {
    const database = await this.#database.open();
    const [first, second] = await database.getAllKeys("versions", keysOf(id), 2);
    if (second ?? (await database.count("fileVersions", keysOf(id))) > 0) return true;
    return first !== undefined && first[1] !== (await database.get("notebooks", id))?.fingerprint;
  }

  async contents(): Promise<Contents> {
    return contentsOf(await this.#database.open());
  }

  /** False if the stored copy holds edits that the write does not follow from. With `force`, those become a version. */
  putNotebook({ stored, follows, replaced = [] }: NotebookWrite, force = false): Promise<boolean> {
    return this.#write(stored.id, async (transaction) => {
      const notebooks = transaction.objectStore("notebooks");
      const found = await notebooks.get(stored.id);
      const present = found && checkStored(found);
      for (const version of replaced) await keep(transaction, version, version.reason);
      if (present && ![...follows, stored.fingerprint].includes(present.fingerprint)) {
        if (!force) return false;
        await keep(transaction, present, "otherTab");
      }
      // Edits bring back a notebook that another tab deleted.
      const revived = present?.deletedAt && present.fingerprint !== stored.fingerprint && { deletedAt: undefined };
      await notebooks.put({ ...present, ...stored, ...(revived || {}) });
      return true;
    });
  }

  putVersion(stored: StoredNotebook, reason: Reason): Promise<void> {
    return this.#write(stored.id, (transaction) => keep(transaction, stored, reason));
  }

  /** Gives the paths at which another tab has put a file. Ours then become versions, and the other changes are made. */
  changeFiles(id: string, changes: readonly FileChange[], force = false): Promise<string[]> {
    const added = changes.flatMap(({ file }) => file ?? []);
    return writeFiles(added, (recordOf) =>
      this.#write(id, async (transaction) => {
        const made = await Promise.all(
          changes.map((change) => changeFile(transaction, id, change, change.file && recordOf(change.file), force)),
        );
        return changes.filter((_, index) => !made[index]).map(({ path }) => path);
      }),
    );
  }

  amend(id: string, details: Details | Pick<StoredNotebook, "position">): Promise<void> {
    return this.#write(id, async (transaction) => {
      const notebooks = transaction.objectStore("notebooks");
      const present = await notebooks.get(id);
      if (present !== undefined) await notebooks.put({ ...checkStored(present), ...details });
    });
  }

  /** Gives a notebook, its files and its versions another id, unless a notebook has that one. */
  move(from: string, id: string): Promise<void> {
    return this.#write(id, async (transaction) => {
      const notebooks = transaction.objectStore("notebooks");
      const stored = await notebooks.get(from);
      if (!stored || (await notebooks.count(id)) > 0) return;
      await notebooks.put({ ...checkStored(stored), id });
      const versions = transaction.objectStore("versions");
      for (const version of await versions.getAll(keysOf(from))) await versions.put({ ...version, id });
      for (const file of await transaction.objectStore("files").getAll(keysOf(from))) {
        await putFile(transaction, { ...file, notebook: id }, false);
      }
      for (const file of await transaction.objectStore("fileVersions").getAll(keysOf(from))) {
        await transaction.objectStore("fileVersions").put({ ...file, notebook: id });
      }
      await erase(transaction, from);
    });
  }

  async hasImported(key: string): Promise<boolean> {
    return (await (await this.#database.open()).count("imports", key)) > 0;
  }

  /** Takes in the work that a single file holds. */
  import(key: string, bundles: readonly Bundle[]): Promise<void> {
    const added = bundles.flatMap(({ files }) => files);
    return writeFiles(added, (recordOf) =>
      this.#database.write(async (transaction) => {
        for (const { stored, files } of bundles) await importNotebook(transaction, stored, files.map(recordOf));
        await transaction.objectStore("imports").put(Date.now(), key);
      }),
    );
  }

  /** Removes a notebook, its files and its versions for good. */
  erase(id: string): Promise<void> {
    forgetJournal(this.site, id);
    return this.#write(id, (transaction) => erase(transaction, id));
  }

  eraseVersion({ id, fingerprint }: NotebookVersion): Promise<void> {
    return this.#write(id, (transaction) => transaction.objectStore("versions").delete([id, fingerprint]));
  }

  eraseFileVersion({ notebook, stamp }: FileVersion): Promise<void> {
    return this.#write(notebook, (transaction) => transaction.objectStore("fileVersions").delete([notebook, stamp]));
  }

  async #write<T>(id: string, work: (transaction: Writing) => Promise<T>): Promise<T> {
    const result = await this.#database.write(work);
    const channel = new BroadcastChannel(this.#database.name);
    channel.postMessage({ id, writer: this.#writer } satisfies WriteMessage);
    channel.close();
    return result;
  }
}

/** False if another tab has put a file at that path. */
async function changeFile(
  transaction: Writing,
  id: string,
  { path, expected, reason }: FileChange,
  file: FileRecord | undefined,
  force: boolean,
): Promise<boolean> {
  const files = transaction.objectStore("files");
  const present = await files.get([id, path]);
  const isClash = present !== undefined && present.stamp !== expected;
  if (isClash && !(force && file)) {
    if (file) await keepFile(transaction, file, "unsaved");
    return false;
  }
  const why = isClash ? "otherTab" : reason;
  if (present && why) await keepFile(transaction, present, why);
  if (file) await Promise.all([files.put(file), transaction.objectStore("fileVersions").delete([id, file.stamp])]);
  else await files.delete([id, path]);
  return true;
}

/** Of two edited copies, the later is current and the other is a version. */
async function importNotebook(
  transaction: Writing,
  stored: StoredNotebook,
  files: readonly FileRecord[],
): Promise<void> {
  const notebooks = transaction.objectStore("notebooks");
  const present = await notebooks.get(stored.id);
  const isLater = !present || present.savedAt <= stored.savedAt;
  const prevails = !present || !hasEdits(present) || (hasEdits(stored) && isLater);
  if (present && present.fingerprint !== stored.fingerprint)
    await keep(transaction, prevails ? present : stored, "replaced");
  if (prevails) await notebooks.put(stored);
  for (const file of files) await putFile(transaction, file, isLater);
}

/** A copy without edits is only the published notebook, and needs no keeping. */
async function keep(transaction: Writing, stored: StoredNotebook, reason: Reason): Promise<void> {
  if (hasEdits(stored)) await transaction.objectStore("versions").put({ ...stored, reason });
}

async function keepFile(transaction: Writing, file: FileRecord, reason: Reason): Promise<void> {
  await transaction.objectStore("fileVersions").put({ ...file, reason, replacedAt: Date.now() });
}

/** If another file has that path, the one that does not prevail becomes a version. */
async function putFile(transaction: Writing, file: FileRecord, prevails: boolean): Promise<void> {
  const files = transaction.objectStore("files");
  const present = await files.get([file.notebook, file.path]);
  if (present?.stamp === file.stamp) return;
  if (present) await keepFile(transaction, prevails ? present : file, "replaced");
  if (prevails || !present) await files.put(file);
}

async function erase(transaction: Writing, id: string): Promise<void> {
  await transaction.objectStore("notebooks").delete(id);
  for (const name of ["files", "versions", "fileVersions"] as const)
    await transaction.objectStore(name).delete(keysOf(id));
}
