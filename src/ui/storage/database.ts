import { msg } from "@lit/localize";
import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction, type StoreNames } from "idb";
import type { FileVersion, NotebookVersion, StoredFile, StoredNotebook } from "./stored-form.ts";

const NAME_PREFIX = "kindling:";
const VERSION = 2;
const OPEN_TIME_LIMIT_MS = 10_000;

/** A file as the database holds it. A private window of Safari cannot store a Blob, so there it has the bytes. */
export type FileRecord<T = StoredFile> = Omit<T, "blob"> & { readonly blob: Blob | Bytes };

interface Bytes {
  readonly bytes: ArrayBuffer;
  readonly type: string;
}

interface Schema extends DBSchema {
  notebooks: { key: string; value: StoredNotebook };
  files: { key: [string, string]; value: FileRecord; indexes: { notebook: string } };
  versions: { key: [string, string]; value: NotebookVersion };
  fileVersions: { key: [string, string]; value: FileRecord<FileVersion> };
  /** When the work in each single file was taken in, by the file's key. */
  imports: { key: string; value: number };
}

export interface Contents {
  readonly notebooks: readonly StoredNotebook[];
  readonly files: readonly StoredFile[];
  readonly versions: readonly NotebookVersion[];
  readonly fileVersions: readonly FileVersion[];
}

export type Writing = IDBPTransaction<Schema, ArrayLike<StoreNames<Schema>>, "readwrite">;

/** A connection to one site's IndexedDB database, made when it is first needed and again if it is lost. */
export class Database {
  readonly name: string;
  #opening?: Promise<IDBPDatabase<Schema>>;

  constructor(site: string) {
    this.name = NAME_PREFIX + site;
  }

  open(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => (this.#opening = undefined);
    this.#opening ??= new Promise<IDBPDatabase<Schema>>((resolve, reject) => {
      setTimeout(() => reject(new Error(msg("The browser's storage does not answer."))), OPEN_TIME_LIMIT_MS);
      openDB<Schema>(this.name, VERSION, {
        upgrade,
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
    return this.#opening;
  }

  /** Makes all the changes of `work` or none. */
  async write<T>(work: (transaction: Writing) => Promise<T>): Promise<T> {
    const database = await this.open();
    const transaction = database.transaction(database.objectStoreNames, "readwrite");
    const written = work(transaction).catch((error: unknown) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    // The write's own error says more than the abort that follows from it.
    await Promise.allSettled([written, transaction.done]);
    if (transaction.error) throw transaction.error;
    const result = await written;
    await transaction.done;
    return result;
  }
}

export function withBlob<T extends FileRecord>(record: T): T & StoredFile {
  const { blob } = record;
  return { ...record, blob: blob instanceof Blob ? blob : new Blob([blob.bytes], { type: blob.type }) };
}

/** Makes a write that stores files, with their bytes if the browser refuses their Blobs. */
export async function writeFiles<T>(
  files: readonly StoredFile[],
  write: (recordOf: (file: StoredFile) => FileRecord) => Promise<T>,
): Promise<T> {
  try {
    return await write((file) => file);
  } catch (error) {
    if (!(error instanceof DOMException && error.name === "UnknownError")) throw error;
    const bytes = new Map<Blob, Bytes>();
    for (const { blob } of files) bytes.set(blob, { bytes: await blob.arrayBuffer(), type: blob.type });
    return write((file) => ({ ...file, blob: bytes.get(file.blob) ?? file.blob }));
  }
}

export async function contentsOf(database: IDBPDatabase<Schema>): Promise<Contents> {
  const hasVersions = database.objectStoreNames.contains("versions");
  return {
    notebooks: await database.getAll("notebooks"),
    files: (await database.getAll("files")).map(withBlob),
    versions: hasVersions ? await database.getAll("versions") : [],
    fileVersions: hasVersions ? (await database.getAll("fileVersions")).map(withBlob) : [],
  };
}

/** What the other sites of this origin have stored. Their databases are not upgraded, since an older release may use one. */
export async function contentsOfOtherSites(site: string): Promise<Map<string, Contents>> {
  const found = new Map<string, Contents>();
  for (const { name } of await indexedDB.databases()) {
    if (!name?.startsWith(NAME_PREFIX) || name === NAME_PREFIX + site) continue;
    const database = await openDB<Schema>(name);
    found.set(name.slice(NAME_PREFIX.length), await contentsOf(database).finally(() => database.close()));
  }
  return found;
}

function upgrade(database: IDBPDatabase<Schema>, from: number): void {
  if (from < 1) {
    database.createObjectStore("notebooks", { keyPath: "id" });
    database.createObjectStore("files", { keyPath: ["notebook", "path"] }).createIndex("notebook", "notebook");
  }
  if (from < 2) {
    database.createObjectStore("versions", { keyPath: ["id", "fingerprint"] });
    database.createObjectStore("fileVersions", { keyPath: ["notebook", "stamp"] });
    database.createObjectStore("imports");
  }
}

/** The keys that start with a notebook's id. A list sorts after every string. */
export function keysOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}
