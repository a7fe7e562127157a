import { newCellId } from "../../notebook/index.ts";
import { checkStored, type StoredNotebook } from "./stored-form.ts";

export interface JournalEntry {
  readonly stored: StoredNotebook;
  /** The fingerprints of the copies that it follows from, and so may replace. */
  readonly follows: readonly string[];
}

/**
 * What had not reached IndexedDB when a page went away. A closing page cannot wait for a transaction, but it can write
 * to localStorage at once. Each tab has an entry of its own.
 */
export class Journal {
  readonly #prefix: string;
  readonly #own: string;
  #recovered?: string;
  #isWritten = false;

  constructor(site: string, id: string) {
    this.#prefix = `kindling:${JSON.stringify([site, id])}:`;
    this.#own = this.#prefix + newCellId();
  }

  get isWritten(): boolean {
    return this.#isWritten;
  }

  /** The latest entry that any tab left. It stays until this tab has written or cleared its own. */
  recover(): JournalEntry | undefined {
    const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(this.#prefix))) ?? [];
    const [latest] = keys
      .flatMap((key) => attempt(() => [{ key, entry: readEntry(key) }]) ?? [])
      .sort((a, b) => b.entry.stored.savedAt - a.entry.stored.savedAt);
    this.#recovered = latest?.key;
    return latest?.entry;
  }

  /** False if there was no room, or no leave. */
  write(entry: JournalEntry): boolean {
    const fitted = attempt(() => {
      localStorage.setItem(this.#own, JSON.stringify(entry));
      return true;
    });
    if (!fitted) return false;
    this.#isWritten = true;
    this.#dropRecovered();
    return true;
  }

  clear(): void {
    if (this.#isWritten) attempt(() => localStorage.removeItem(this.#own));
    this.#isWritten = false;
    this.#dropRecovered();
  }

  #dropRecovered(): void {
    const key = this.#recovered;
    if (key) attempt(() => localStorage.removeItem(key));
    this.#recovered = undefined;
  }
}

function readEntry(key: string): JournalEntry {
  const { stored, follows } = JSON.parse(localStorage.getItem(key) ?? "") as Record<string, unknown>;
  return { stored: checkStored(stored), follows: Array.isArray(follows) ? follows.map(String) : [] };
}

/** The journal is a second chance. Whether storage works is for IndexedDB to tell. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
