import type { Notebook } from "../../notebook/index.ts";
import { dropEntry, isOfThisTab, journalEntries, type JournalEntry } from "./journal.ts";
import type { Shelf } from "./shelf.ts";
import { digestOfOutputs, fingerprintOf, fromStored, hasEdits, type Results } from "./stored-form.ts";
import { troubleOf, type Trouble } from "./trouble.ts";

/** A notebook as its site has it now. */
export interface Published {
  readonly notebook: Notebook;
  readonly fingerprint: string;
  readonly results: Results;
}

/** What a copy comes from. */
export interface Origin {
  /** The fingerprint of the published notebook, or empty if there is none. */
  readonly published: string;
  readonly results?: Results;
}

export interface Restored {
  readonly notebook: Notebook;
  readonly origin: Origin;
  /** The fingerprints of the stored copies that it may replace. */
  readonly follows: readonly string[];
  /** Whether it is still to be stored. */
  readonly isPending: boolean;
  /** The journal's entry, if it comes from one. */
  readonly entry?: JournalEntry;
  readonly trouble?: Trouble;
}

export function publishedOf(notebook: Notebook, data?: string): Published {
  return { notebook, fingerprint: fingerprintOf(notebook), results: { outputs: digestOfOutputs(notebook), data } };
}

export function originOf({ fingerprint, results }: Published): Origin {
  return { published: fingerprint, results };
}

/** Whether outputs that were made from `origin` may be out of date, because the published data has changed. */
export function hasNewResults({ published, results: before }: Origin, { fingerprint, results }: Published): boolean {
  if (!before) return false;
  if (before.data !== undefined && results.data !== undefined) return before.data !== results.data;
  // Outputs tell of the data only while the code is the same.
  return published === fingerprint && before.outputs !== results.outputs;
}

/**
 * Moves the journal into IndexedDB. An entry that lost to another tab's edits becomes an earlier version. If this tab
 * wrote it, it also stays in the journal, so that a reload shows what was on screen.
 */
export async function replayJournal(shelf: Shelf): Promise<void> {
  for (const entry of journalEntries(shelf.site)) {
    const { stored, follows } = entry;
    try {
      // An entry with nothing new but outputs gives way.
      const hasLost = !(await shelf.putNotebook(entry)) && follows.some((each) => each !== stored.fingerprint);
      if (hasLost) await shelf.putVersion(stored, "unsaved");
      if (!hasLost || !isOfThisTab(entry)) dropEntry(entry);
    } catch {
      // The notebook opens from the entry, and reports the trouble when it is saved.
    }
  }
}

/** The notebook to open: the reader's copy, unless it has no edits and the published one has changed. */
export async function restore(shelf: Shelf, id: string, published: Published): Promise<Restored> {
  const { notebook, fingerprint } = published;
  const fresh: Restored = { notebook, origin: originOf(published), follows: [fingerprint], isPending: false };
  try {
    const copy = await restoreAlone(shelf, id);
    if (!copy) return fresh;
    const isCurrent = copy.fingerprint === fingerprint;
    const renewed = { ...copy, notebook, origin: fresh.origin, isPending: true };
    if (!isCurrent && !hasEdits({ ...copy.origin, fingerprint: copy.fingerprint })) return renewed;

    const results = copy.origin.results ?? (await firstReleaseResults(shelf, id, copy.notebook, published));
    const origin = { published: isCurrent ? fingerprint : copy.origin.published, results };
    const isPending = copy.isPending || !copy.origin.results;
    if (!isCurrent || !hasNewResults(origin, published)) return { ...copy, origin, isPending };
    return { ...renewed, notebook: { ...notebook, progress: copy.notebook.progress } };
  } catch (error) {
    return { ...fresh, trouble: troubleOf(error) };
  }
}

/**
 * The first release did not note what its outputs came from. Those of the published code on the published data should
 * be the published outputs. Any others are taken to be up to date.
 */
async function firstReleaseResults(shelf: Shelf, id: string, copy: Notebook, published: Published): Promise<Results> {
  const hasOutputs = published.notebook.cells.some(({ outputs }) => outputs.length > 0);
  const isComparable =
    hasOutputs && fingerprintOf(copy) === published.fingerprint && (await shelf.files(id)).length === 0;
  return isComparable ? { outputs: digestOfOutputs(copy) } : published.results;
}

/** The reader's copy as it is. The journal must have been replayed, so that what is left of it is newer. */
export async function restoreAlone(
  shelf: Shelf,
  id: string,
): Promise<(Restored & { readonly fingerprint: string }) | undefined> {
  const entry = journalEntries(shelf.site).findLast(({ stored }) => stored.id === id);
  const copy = entry?.stored ?? (await shelf.notebook(id));
  if (!copy) return undefined;
  const { fingerprint, published, results } = copy;
  const follows = entry?.follows ?? [fingerprint];
  return {
    notebook: fromStored(copy),
    fingerprint,
    origin: { published, results },
    follows,
    entry,
    isPending: !!entry,
  };
}
