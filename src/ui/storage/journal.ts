import { newCellId } from "../../notebook/index.ts";
import { checkStored, type NotebookVersion, type NotebookWrite } from "./stored-form.ts";

const TAB_KEY = "kindling:tab";

export interface JournalEntry extends NotebookWrite {
  readonly key: string;
  /** The tab that wrote it. */
  readonly tab?: string;
}

/**
 * What had not reached IndexedDB when a page went away. A closing page cannot wait for a transaction, but it can write
 * to localStorage at once. Each open notebook has an entry of its own.
 */
export class Journal {
  readonly #key: string;
  #isWritten: boolean;

  /** Goes on with the entry that the notebook was opened from, if there is one. */
  constructor(site: string, id: string, recovered?: JournalEntry) {
    const isOwn = recovered !== undefined && isOfThisTab(recovered);
    this.#key = isOwn ? recovered.key : `kindling:${JSON.stringify([site, id])}:${newCellId()}`;
    this.#isWritten = isOwn;
  }

  get isWritten(): boolean {
    return this.#isWritten;
  }

  /** False if there was no room, or storage is denied. */
  write(write: NotebookWrite): boolean {
    const fitted = attempt(() => {
      localStorage.setItem(this.#key, JSON.stringify({ ...write, tab: thisTab() }));
      return true;
    });
    this.#isWritten ||= fitted ?? false;
    return fitted ?? false;
  }

  clear(): void {
    if (this.#isWritten) attempt(() => localStorage.removeItem(this.#key));
    this.#isWritten = false;
  }
}

/** A site's entries, the oldest first. */
export function journalEntries(site: string): JournalEntry[] {
  const prefix = `kindling:[${JSON.stringify(site)},`;
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(prefix))) ?? [];
  return keys
    .flatMap((key) => attempt(() => [readEntry(key)]) ?? [])
    .sort((a, b) => a.stored.savedAt - b.stored.savedAt);
}

export function isOfThisTab({ tab }: JournalEntry): boolean {
  return tab !== undefined && tab === thisTab();
}

/** Removes an entry, unless its tab is alive and has written a later one. */
export function dropEntry({ key, stored }: JournalEntry): void {
  attempt(() => readEntry(key).stored.savedAt === stored.savedAt && localStorage.removeItem(key));
}

/** Keeps a notebook that is deleted for good from coming back. */
export function forgetJournal(site: string, id: string): void {
  for (const entry of journalEntries(site)) if (entry.stored.id === id) dropEntry(entry);
}

function readEntry(key: string): JournalEntry {
  const { stored, follows, replaced, tab } = JSON.parse(localStorage.getItem(key) ?? "") as Record<string, unknown>;
  return {
    key,
    stored: checkStored(stored),
    follows: Array.isArray(follows) ? follows.map(String) : [],
    replaced: Array.isArray(replaced) ? (replaced.map(checkStored) as NotebookVersion[]) : [],
    tab: typeof tab === "string" ? tab : undefined,
  };
}

/** An id that outlasts a reload. */
function thisTab(): string | undefined {
  return attempt(() => {
    const id = sessionStorage.getItem(TAB_KEY) ?? newCellId();
    sessionStorage.setItem(TAB_KEY, id);
    return id;
  });
}

/** The journal is a second chance. Whether storage works is for IndexedDB to tell. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
