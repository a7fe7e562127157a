import { msg } from "@lit/localize";
import { fetchRelease, fetchSite, toSingleFile } from "../../host/offline/index.ts";
import { newCellId, newNotebook } from "../../notebook/index.ts";
import { idOf, listSavedWork, pageOfId, toCarried, type Library, type SavedWork } from "../library/index.ts";
import { addressOfId } from "../notebook-place.ts";
import { toStored, toStoredFile, type Bundle } from "../storage/index.ts";
import type { Workspace } from "../workspace/index.ts";

/** A single file, with what it holds of the reader's work and what it does not. */
export interface Download {
  readonly file: Blob;
  readonly held: readonly string[];
  readonly leftOut: readonly string[];
  readonly hasVersionsLeft: boolean;
}

/**
 * This site as one HTML file. It holds the open notebook and the work on every lesson, with their attached files. The
 * reader's other notebooks go in only with `includesAll`, since the file may be for somebody else.
 */
export async function packSite(library: Library, workspace: Workspace, includesAll: boolean): Promise<Download> {
  await workspace.save();
  const saved = (await listSavedWork(workspace.shelf, await library.list())).filter(({ entry }) => !entry?.deletedAt);
  const all = await withLiveCopies(saved, library, workspace);
  const held = all.filter(({ id, page }) => includesAll || page !== undefined || id === workspace.id);

  const folder = new URL(".", document.baseURI);
  const site = new Map<string, Uint8Array>();
  await fetchSite({ folder, release: await fetchRelease(folder), keep: ({ path, bytes }) => site.set(path, bytes) });
  // The site may have been published again since this page opened, without a lesson that it had then.
  const bundles = held.map((work) =>
    bundleOf(work.page && site.has(work.page.path) ? work : { ...work, page: undefined }, folder),
  );
  return {
    file: await toSingleFile(site, toCarried(bundles)),
    held: held.map(({ name }) => name),
    leftOut: all.filter((work) => !held.includes(work)).map(({ name }) => name),
    hasVersionsLeft: saved.some(({ versions, fileVersions }) => versions.length + fileVersions.length > 0),
  };
}

/** The open notebook comes first. It and those that could not be saved are taken from memory. */
async function withLiveCopies(saved: readonly SavedWork[], library: Library, open: Workspace): Promise<SavedWork[]> {
  const live = [open, ...library.unsaved.filter((workspace) => workspace !== open)];
  const copyOf = async (workspace: Workspace): Promise<SavedWork> => {
    const { id, keeper, fileKeeper, session } = workspace;
    const page = pageOfId(id);
    const name = workspace === open ? library.name : (session.notebook.title ?? page?.title ?? msg("Untitled"));
    const fetched = [...(await workspace.filesFromElsewhere())].filter(([path]) => !fileKeeper.files.all.has(path));
    const files = [...fileKeeper.records, ...fetched.map(([path, blob]) => toStoredFile(id, path, blob))];
    const listed = saved.find((work) => work.id === id) ?? { id, name, page, versions: [], fileVersions: [] };
    return { ...listed, stored: keeper.record, files };
  };
  const others = saved.filter((work) => !live.some(({ id }) => id === work.id));
  return [...(await Promise.all(live.map(copyOf))), ...others];
}

/** What is not a lesson of the site becomes one of the reader's own notebooks in the file. */
function bundleOf({ id, name, entry, page, stored, files }: SavedWork, folder: URL): Bundle {
  // With files alone, the lesson's copy is an empty one without edits, which gives way to the published lesson.
  const empty = toStored(id, newNotebook(), "");
  if (page) return { stored: stored ?? { ...empty, published: empty.fingerprint }, files };
  const address = entry ? entry.base : addressOfId(id)?.href;
  const base = address?.startsWith(folder.href) ? `./${address.slice(folder.href.length)}` : address;
  const details = { name, base, source: entry?.source, missing: entry?.missing };
  return { stored: { ...(stored ?? empty), ...details, id: entry ? id : idOf(newCellId()), published: "" }, files };
}
