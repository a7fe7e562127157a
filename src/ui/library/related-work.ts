import type { SiteNotebook } from "../../notebook/index.ts";
import { isUnpublished } from "../notebook-place.ts";
import { editionOf } from "../site-index.ts";
import { hasEdits, type Summary } from "../storage/index.ts";
import type { Workspace } from "../workspace/index.ts";
import { describePublished, listSavedWork, pageOfId, restoreInto } from "./saved-work.ts";

/** Work on the open lesson that is stored under another name. */
export interface RelatedWork {
  /** The lesson in other languages. */
  readonly translations: readonly SiteNotebook[];
  /** Later work on a lesson that is no longer published, and had this one's title or its name but for the number. */
  readonly former?: { readonly id: string; readonly fileName: string };
}

/** Brings the former lesson's work into the open one, and gives what is related after that. */
export async function restoreFormer({ translations, former }: RelatedWork, workspace: Workspace): Promise<RelatedWork> {
  const work = (await listSavedWork(workspace.shelf, [])).find(({ id }) => id === former?.id);
  if (work) await restoreInto(workspace, work);
  return { translations };
}

export async function findRelatedWork({ shelf, id }: Workspace, page: SiteNotebook): Promise<RelatedWork> {
  const lesson = editionOf(page)?.lesson;
  const isTranslation = ({ id }: Summary): boolean =>
    pageOfId(id) !== page && editionOf(pageOfId(id))?.lesson === lesson;
  const isFormer = ({ id, title }: Summary): boolean =>
    isUnpublished(id) && (title === page.title || stemOf(fileNameOf(id)) === stemOf(page.path));
  const related: Summary[] = [];
  const copies = await shelf.summaries(new URL(".", document.baseURI).pathname);
  for (const copy of copies) {
    if (!isTranslation(copy) && !isFormer(copy)) continue;
    if (hasEdits(copy) || (await shelf.files(copy.id)).length > 0) related.push(copy);
  }
  const editedAt = copies.find((copy) => copy.id === id && hasEdits(copy))?.savedAt ?? 0;
  const [former] = related
    .filter((copy) => isFormer(copy) && copy.savedAt > editedAt)
    .sort((a, b) => b.savedAt - a.savedAt);
  return {
    translations: related.filter(isTranslation).flatMap(({ id }) => pageOfId(id) ?? []),
    former: former && { id: former.id, fileName: fileNameOf(former.id) },
  };
}

function fileNameOf(id: string): string {
  return describePublished(id).name;
}

function stemOf(path: string): string {
  return path.replace(/^.*\//, "").replace(/^[\d\s._-]+(?=.+\.)|\.\w+$/g, "");
}
