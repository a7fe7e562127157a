import { singleFile } from "../../host/browser/index.ts";
import type { toSingleFile } from "../../host/offline/index.ts";
import { newCellId } from "../../notebook/index.ts";
import type { FileMap } from "../files/index.ts";
import { addressOfPage, urlInSite } from "../site-index.ts";
import { fromStored, type Bundle, type Shelf, type StoredNotebook } from "../storage/index.ts";
import { addressOf } from "./address.ts";
import { idOf, keyOf, type OwnNotebooks } from "./own-notebooks.ts";
import { fileMapOf, pageOfId } from "./saved-work.ts";

// The reader's work in a single file. The first content is a list of notebooks in JSON, and the others are their files.

interface CarriedNotebook {
  /** The lesson that it is a copy of. Its id in storage depends on where the file lies. */
  readonly page?: string;
  readonly stored: StoredNotebook;
  readonly files: readonly CarriedFile[];
}

interface CarriedFile {
  readonly path: string;
  readonly stamp: string;
  /** Its Blob's type, which tells whether a cell wrote it. */
  readonly type?: string;
  readonly content: number;
}

/** The file opens on the first of `bundles`. Each is a copy of one of the site's lessons, or the reader's own. */
export function toCarried(bundles: readonly Bundle[]): Parameters<typeof toSingleFile>[1] {
  const blobs: Blob[] = [];
  const notebooks = bundles.map(({ stored, files }): CarriedNotebook => ({
    page: pageOfId(stored.id)?.path,
    stored,
    files: files.map(({ path, stamp, blob }) => ({ path, stamp, type: blob.type, content: blobs.push(blob) })),
  }));
  const [first] = notebooks;
  const address = first?.page ? addressOfPage(first.page) : addressOf(keyOf(first?.stored.id ?? ""), "?").search;
  return { key: newCellId(), address, contents: [new Blob([JSON.stringify(notebooks)]), ...blobs] };
}

/**
 * Stores the work that a single file holds, once, and opens the page where it was left unless the address says
 * otherwise. If storage refuses, each notebook is held as one of the reader's own, and this gives their files by key.
 */
export async function takeCarried(shelf: Shelf, own: OwnNotebooks): Promise<ReadonlyMap<string, FileMap>> {
  const unstored = new Map<string, FileMap>();
  const carried = singleFile()?.carried;
  if (!carried) return unstored;
  const isUnaddressed = location.search === "" && location.hash === "";
  let address: URL | string = new URL(carried.address, location.href);
  if (!(await shelf.hasImported(carried.key).catch(() => false))) {
    const bundles = await unpack(carried.contents());
    await shelf.import(carried.key, bundles).catch(async () => {
      const known = await own.list();
      for (const [index, { stored, files }] of bundles.entries()) {
        const key = keyOf(stored.id) ?? `${carried.key}-${index}`;
        const page = pageOfId(stored.id);
        const details = {
          name: stored.name ?? page?.title ?? "",
          base: page ? urlInSite(page.path).href : stored.base,
        };
        if (!known.some((entry) => entry.key === key)) await own.add(fromStored(stored), details, key);
        if ((await shelf.files(idOf(key)).catch(() => [])).length === 0) unstored.set(key, fileMapOf(files));
        if (index === 0) address = addressOf(key);
      }
    });
  }
  if (isUnaddressed) history.replaceState(null, "", address);
  return unstored;
}

async function unpack(contents: readonly Blob[]): Promise<Bundle[]> {
  const notebooks = JSON.parse((await contents[0]?.text()) ?? "[]") as CarriedNotebook[];
  return notebooks.map(({ page, stored, files }) => {
    const id = page === undefined ? stored.id : urlInSite(page).pathname;
    return {
      stored: { ...stored, id },
      files: files.map(({ path, stamp, type, content }) => ({
        notebook: id,
        path,
        stamp,
        blob: new Blob(contents.slice(content, content + 1), { type }),
      })),
    };
  });
}
