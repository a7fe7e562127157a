import { msg, str } from "@lit/localize";
import { newCellId, type Notebook } from "../../notebook/index.ts";
import type { FileMap } from "../files/index.ts";
import { fingerprintOf, fromStored, journalEntries, siteOfPage, toStored, toStoredFile } from "../storage/index.ts";
import type { Details, Shelf, StoredNotebook } from "../storage/index.ts";

const ID_PREFIX = "own:";
export const DAYS_DELETED = 30;
export const MAX_NAME_LENGTH = 120;
const DAY_MS = 86_400_000;

/** A notebook that the reader made or opened, as a list shows it. */
export interface Entry extends Details {
  readonly key: string;
  readonly name: string;
  readonly savedAt: number;
  readonly fingerprint: string;
}

export interface Own {
  readonly entry: Entry;
  readonly notebook: Notebook;
}

export function tidyName(text = ""): string | undefined {
  return text.replace(/\s+/g, " ").trim().slice(0, MAX_NAME_LENGTH) || undefined;
}

export function idOf(key: string): string {
  return ID_PREFIX + key;
}

/** Undefined for the id of a published notebook. */
export function keyOf(id: string): string | undefined {
  return id.startsWith(ID_PREFIX) ? id.slice(ID_PREFIX.length) : undefined;
}

/** The reader's own notebooks. Those that the browser will not store are held in memory. */
export class OwnNotebooks {
  readonly #shelf: Shelf;
  readonly #unstored = new Map<string, Own>();

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
  }

  isStored(key: string): boolean {
    return !this.#unstored.has(key);
  }

  /** The latest first. What was deleted long enough ago goes for good. */
  async list(): Promise<Entry[]> {
    const stored = await this.#shelf.summaries(ID_PREFIX).catch(() => []);
    const entries = new Map(stored.map((summary) => [summary.id.slice(ID_PREFIX.length), summary]));
    const all = [...entries].map(([key, summary]) => entryOf(key, summary)).filter(({ key }) => this.isStored(key));
    const expired = all.filter(({ deletedAt = Infinity }) => deletedAt < Date.now() - DAYS_DELETED * DAY_MS);
    await Promise.allSettled(expired.map(({ key }) => this.erase(key)));
    return [
      ...all.filter((entry) => !expired.includes(entry)),
      ...[...this.#unstored.values()].map((own) => own.entry),
    ].sort((a, b) => b.savedAt - a.savedAt);
  }

  async get(key: string): Promise<Own> {
    const held = this.#unstored.get(key);
    if (held) return held;
    const reading = this.#shelf.notebook(idOf(key));
    const stored = await reading.catch(() => undefined);
    if (stored) return { entry: entryOf(key, stored), notebook: fromStored(stored) };
    // One that was never stored may have outlived a reload in the journal.
    const left = journaled(key);
    if (left) {
      const own = { entry: entryOf(key, left), notebook: fromStored(left) };
      this.#unstored.set(key, own);
      return own;
    }
    await reading;
    throw new Error(msg("That notebook is not in this browser. To pass a notebook on, use Share or Download."));
  }

  /** Under a new key and a free name, so nothing is replaced. */
  async add(notebook: Notebook, details: Details & { readonly name: string }, key = newCellId()): Promise<string> {
    const taken = new Set((await this.list()).filter(({ deletedAt }) => !deletedAt).map(({ name }) => name));
    let { name } = details;
    for (let number = 2; taken.has(name); number++) name = msg(str`${details.name} (${number})`);
    const stored = { ...toStored(idOf(key), notebook, ""), ...details, name };
    await this.#shelf
      .putNotebook({ stored, follows: [] })
      .catch(() => this.#unstored.set(key, { entry: entryOf(key, stored), notebook }));
    return key;
  }

  /** The key of a notebook that reads just as this one does, and has the same data beside it. */
  async twinOf(notebook: Notebook, base: string | undefined): Promise<string | undefined> {
    const fingerprint = fingerprintOf(notebook);
    const isTwin = (entry: Entry): boolean =>
      (journaled(entry.key) ?? entry).fingerprint === fingerprint && entry.base === base;
    return (await this.list()).find((entry) => isTwin(entry) && !entry.deletedAt && this.isStored(entry.key))?.key;
  }

  /** A file whose path is taken is left out. */
  async addFiles(key: string, files: FileMap): Promise<void> {
    const notebook = idOf(key);
    if (files.size === 0) return;
    const taken = new Set((await this.#shelf.files(notebook)).map(({ path }) => path));
    const changes = [...files]
      .filter(([path]) => !taken.has(path))
      .map(([path, blob]) => ({
        path,
        expected: undefined,
        file: toStoredFile(notebook, path, blob),
      }));
    await this.#shelf.changeFiles(notebook, changes);
  }

  async amend(key: string, details: Details): Promise<void> {
    const held = this.#unstored.get(key);
    if (held) this.#unstored.set(key, { ...held, entry: { ...held.entry, ...details } });
    else await this.#shelf.amend(idOf(key), details);
  }

  async erase(key: string): Promise<void> {
    if (!this.#unstored.delete(key)) await this.#shelf.erase(idOf(key));
  }
}

/** What a closing page left unsaved. It is newer than the stored copy. */
function journaled(key: string): StoredNotebook | undefined {
  return journalEntries(siteOfPage()).findLast(({ stored }) => stored.id === idOf(key))?.stored;
}

function entryOf(key: string, record: Omit<Entry, "key" | "name"> & { name?: string; title?: string }): Entry {
  const { name, title, base, source, missing, deletedAt, savedAt, fingerprint } = record;
  return { key, name: name ?? title ?? msg("Untitled"), base, source, missing, deletedAt, savedAt, fingerprint };
}
