import type { Notebook } from "../../notebook/index.ts";
import type { Journal, JournalEntry } from "./journal.ts";
import type { Shelf } from "./shelf.ts";
import { fingerprintOf, fromStored } from "./stored-form.ts";
import { troubleOf, type Trouble } from "./trouble.ts";

export interface Restored {
  readonly notebook: Notebook;
  /** The fingerprints of the stored copies that it may replace. */
  readonly follows: readonly string[];
  /** The fingerprint of the published notebook that it comes from. */
  readonly origin: string;
  /** Whether it comes from the journal, and is still to be stored. */
  readonly isPending: boolean;
  readonly trouble?: Trouble;
}

/** The notebook to open: the reader's copy, unless that is only an older published one with no edits. */
export async function restore(shelf: Shelf, journal: Journal, id: string, published: Notebook): Promise<Restored> {
  const current = fingerprintOf(published);
  const fresh: Restored = { notebook: published, follows: [current], origin: current, isPending: false };
  try {
    const entry = await pendingEntry(shelf, journal, id);
    const copy = entry?.stored ?? (await shelf.notebook(id));
    if (!copy) return fresh;
    const follows = entry?.follows ?? [copy.fingerprint];
    const isPending = entry !== undefined;
    if (copy.fingerprint === copy.published && copy.published !== current) return { ...fresh, follows, isPending };
    const origin = copy.fingerprint === current ? current : copy.published;
    return { notebook: fromStored(copy), follows, origin, isPending };
  } catch (error) {
    return { ...fresh, trouble: troubleOf(error) };
  }
}

/** The reader's copy, for when there is no published notebook to hold it against. */
export async function restoreAlone(shelf: Shelf, journal: Journal, id: string): Promise<Restored | undefined> {
  const entry = await pendingEntry(shelf, journal, id);
  const copy = entry?.stored ?? (await shelf.notebook(id));
  if (!copy) return undefined;
  const follows = entry?.follows ?? [copy.fingerprint];
  return { notebook: fromStored(copy), follows, origin: copy.published, isPending: entry !== undefined };
}

/** An entry with nothing new but outputs gives way to another tab's edits. */
async function pendingEntry(shelf: Shelf, journal: Journal, id: string): Promise<JournalEntry | undefined> {
  const entry = journal.recover();
  if (!entry?.follows.every((fingerprint) => fingerprint === entry.stored.fingerprint)) return entry;
  const present = await shelf.notebook(id).catch(() => undefined);
  if (!present || present.fingerprint === entry.stored.fingerprint) return entry;
  journal.clear();
  return undefined;
}
