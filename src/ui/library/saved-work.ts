import { msg } from "@lit/localize";
import { newNotebook, type SiteNotebook } from "../../notebook/index.ts";
import type { FileMap } from "../files/index.ts";
import { LANGUAGES } from "../locale/index.ts";
import { addressOfId } from "../notebook-place.ts";
import { editionOf, siteNotebookAt } from "../site-index.ts";
import {
  checkStored,
  contentsOfOtherSites,
  fromStored,
  hasEdits,
  replayJournal,
  type Contents,
  type Shelf,
} from "../storage/index.ts";
import type { FileVersion, NotebookVersion, StoredFile, StoredNotebook } from "../storage/index.ts";
import type { Workspace } from "../workspace/index.ts";
import { idOf, keyOf, type Entry, type OwnNotebooks } from "./own-notebooks.ts";

/** All that storage holds under one notebook's id. */
export interface SavedWork {
  readonly id: string;
  readonly name: string;
  /** What tells it from others of that name: a lesson's language, or the address that it came from. */
  readonly detail?: string;
  /** Set if it is in the storage of another folder, or of another single file. */
  readonly site?: string;
  /** Set for one of the reader's own notebooks. */
  readonly entry?: Entry;
  /** Set for a lesson of this site. */
  readonly page?: SiteNotebook;
  /** Absent if there are only files, or if the record is one that this release cannot read. */
  readonly stored?: StoredNotebook;
  readonly files: readonly StoredFile[];
  /** The latest first, and without one that reads as the current copy does. */
  readonly versions: readonly NotebookVersion[];
  readonly fileVersions: readonly FileVersion[];
}

/** Every notebook that holds something of the reader's, the latest first. `entries` are their own, stored or not. */
export async function listSavedWork(shelf: Shelf, entries: readonly Entry[]): Promise<SavedWork[]> {
  await replayJournal(shelf);
  const nothing = { notebooks: [], files: [], versions: [], fileVersions: [] };
  return workIn(await shelf.contents().catch(() => nothing), entries);
}

/** The same for the origin's other folders, where work stays behind when a page or a single file is moved. */
export async function listWorkElsewhere({ site: own }: Shelf): Promise<SavedWork[]> {
  return [...(await contentsOfOtherSites(own))].flatMap(([site, contents]) =>
    workIn(contents, [])
      .filter(({ stored }) => !stored?.deletedAt)
      .map((work) => ({ ...work, site, page: undefined, detail: unescaped(site) })),
  );
}

function workIn({ notebooks, files, versions, fileVersions }: Contents, entries: readonly Entry[]): SavedWork[] {
  const ids = new Set([
    ...entries.map(({ key }) => idOf(key)),
    ...[...notebooks.filter(hasEdits), ...versions].map(({ id }) => id),
    ...[...files, ...fileVersions].map(({ notebook }) => notebook),
  ]);
  const workAt = (id: string): SavedWork => {
    const stored = readable(notebooks.find((each) => each.id === id));
    const entry = entries.find(({ key }) => key === keyOf(id));
    const earlier = versions.filter((each) => each.id === id && each.fingerprint !== stored?.fingerprint);
    return {
      ...(entry ? { entry, name: entry.name } : describePublished(id, stored ?? earlier[0])),
      id,
      stored,
      files: files.filter(({ notebook }) => notebook === id),
      versions: earlier.sort((a, b) => b.savedAt - a.savedAt),
      fileVersions: fileVersions.filter(({ notebook }) => notebook === id).sort((a, b) => b.replacedAt - a.replacedAt),
    };
  };
  return [...ids].map(workAt).sort((a, b) => savedAt(b) - savedAt(a));
}

export function savedAt({ stored, entry }: SavedWork): number {
  return stored?.savedAt ?? entry?.savedAt ?? 0;
}

/** The lesson of this site that an id in storage names. */
export function pageOfId(id: string): SiteNotebook | undefined {
  const href = addressOfId(id)?.href;
  return href === undefined || href.includes("#") ? undefined : siteNotebookAt(href);
}

export function describePublished(
  id: string,
  stored?: Pick<StoredNotebook, "title" | "name">,
): Pick<SavedWork, "name" | "detail" | "page"> {
  const page = pageOfId(id);
  const language = editionOf(page)?.language;
  if (page) return { page, name: page.title, detail: language && LANGUAGES[language] };
  const address = unescaped(id.replace(/#.*/s, ""));
  const name = stored?.name ?? stored?.title ?? (address.split("/").at(-1) || msg("Untitled"));
  return { name, detail: addressOfId(id) && address };
}

export function fileMapOf(files: readonly StoredFile[]): FileMap {
  return new Map(files.map(({ path, blob }) => [path, blob]));
}

/** Puts another notebook's cells and files into the open one. What they replace stays as earlier versions. */
export async function restoreInto({ keeper, fileKeeper }: Workspace, { stored, files }: SavedWork): Promise<void> {
  if (stored && hasEdits(stored)) keeper.restore(stored);
  if (files.length > 0) await fileKeeper.files.attach(fileMapOf(files));
}

/** Makes one of the reader's own notebooks out of work that this site cannot open, and gives its key. */
export async function copyToOwn({ id, name, stored, files }: SavedWork, own: OwnNotebooks): Promise<string> {
  const notebook = stored ? fromStored(stored) : newNotebook();
  const base = stored?.base ?? addressOfId(id)?.href.replace(/#.*/s, "");
  const key = (await own.twinOf(notebook, base)) ?? (await own.add(notebook, { name, base }));
  await own.addFiles(key, fileMapOf(files));
  return key;
}

function readable(stored: StoredNotebook | undefined): StoredNotebook | undefined {
  try {
    return stored && checkStored(stored);
  } catch {
    return undefined;
  }
}

function unescaped(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}
