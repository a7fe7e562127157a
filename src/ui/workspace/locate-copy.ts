import { isRules } from "../../notebook/index.ts";
import { readInlineNotebook } from "../load-notebook.ts";
import { isUnpublished, type NotebookPlace } from "../notebook-place.ts";
import { siteNotebookAt } from "../site-index.ts";
import { fingerprintOf, inlineId, type Keeping, type Published, type Shelf } from "../storage/index.ts";

type Location = Pick<Keeping, "id" | "position">;

/** Finds the reader's copy of a published notebook, also after the notebook has moved. */
export async function locateCopy(shelf: Shelf, place: NotebookPlace, published: Published): Promise<Location> {
  if (place.inline) return locateInline(shelf, place.id, place.inline);
  // Storage that fails is reported when the copy is read.
  if (siteNotebookAt(place.url.href)) await followRenaming(shelf, place.id, published).catch(() => undefined);
  return { id: place.id };
}

/** A lesson with no copy takes that of a lesson which had the same text and is gone. */
async function followRenaming(shelf: Shelf, id: string, { fingerprint }: Published): Promise<void> {
  if (await shelf.notebook(id)) return;
  const copies = await shelf.summaries(new URL(".", document.baseURI).pathname);
  const orphans = copies.filter((copy) => copy.published === fingerprint && isUnpublished(copy.id));
  const [latest] = orphans.sort((a, b) => b.savedAt - a.savedAt);
  if (latest) await shelf.move(latest.id, id);
}

async function locateInline(shelf: Shelf, prefix: string, element: Element): Promise<Location> {
  const elements = [...(element.getRootNode() as ParentNode).querySelectorAll(element.localName)];
  const isUnnamed = (each: Element): boolean => !each.id && !each.hasAttribute("src") && !Reflect.get(each, "src");
  const siblings = elements.includes(element) ? elements.filter(isUnnamed) : [element];
  const position = { all: await Promise.all(siblings.map(fingerprintOfInline)), index: siblings.indexOf(element) };
  const named = new Set(elements.map(({ id }) => prefix + id));
  const copies = await shelf.summaries(prefix).catch(() => []);
  return {
    id: inlineId(
      prefix,
      position,
      copies.filter(({ id }) => !named.has(id)),
    ),
    position,
  };
}

/** Empty for a notebook that cannot be read. */
function fingerprintOfInline(element: Element): Promise<string> {
  const rules: unknown = Reflect.get(element, "rules");
  return readInlineNotebook(element).then(
    (notebook) => fingerprintOf(isRules(rules) ? { ...notebook, rules } : notebook),
    () => "",
  );
}
