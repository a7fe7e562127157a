import { isRules } from "../../notebook/index.ts";
import { readInlineNotebook } from "../load-notebook.ts";
import { isUnpublished, type NotebookElement, type NotebookPlace } from "../notebook-place.ts";
import { siteNotebookAt } from "../site-index.ts";
import { fingerprintOf, inlineId, type Keeping, type Published, type Shelf } from "../storage/index.ts";

type Location = Pick<Keeping, "id" | "position" | "elementId">;

/** Finds the reader's copy of a published notebook, also after the notebook has moved. */
export async function locateCopy(
  shelf: Shelf,
  { id, url, embed }: NotebookPlace,
  published?: Published,
): Promise<Location> {
  if (embed && !embed.src) return embed.id ? { id } : locateInline(shelf, id, embed);
  try {
    if (published && siteNotebookAt(url.href)) await followRenaming(shelf, id, published);
    return embed ? await locateAmongTwins(shelf, id, embed) : { id };
  } catch {
    // Storage that fails is reported when the copy is read.
    return { id };
  }
}

/** Among several embeds of one file, each that has an `id` attribute keeps its copy under that. */
async function locateAmongTwins(shelf: Shelf, id: string, embed: NotebookElement): Promise<Location> {
  const twins = embedsBeside(embed).filter(({ src }) => src === embed.src);
  const shared = twins.length > 1 ? await shelf.notebook(id) : undefined;
  const owner = shared && twins.find((twin) => twin.id === (shared.elementId ?? twin.id));
  if (owner?.id) await shelf.move(id, `${id}#${owner.id}`);
  const named = `${id}#${embed.id}`;
  const isNamed = embed.id !== "" && (twins.length > 1 || (await shelf.notebook(named)) !== undefined);
  return { id: isNamed ? named : id, elementId: embed.id };
}

function embedsBeside(embed: NotebookElement): NotebookElement[] {
  const embeds = [...(embed.getRootNode() as ParentNode).querySelectorAll<NotebookElement>(embed.localName)];
  return embeds.includes(embed) ? embeds : [embed];
}

/** A lesson with no copy takes that of a lesson which had the same text and is gone. */
async function followRenaming(shelf: Shelf, id: string, { fingerprint }: Published): Promise<void> {
  if (await shelf.notebook(id)) return;
  const copies = await shelf.summaries(new URL(".", document.baseURI).pathname);
  const orphans = copies.filter((copy) => copy.published === fingerprint && isUnpublished(copy.id));
  const [latest] = orphans.sort((a, b) => b.savedAt - a.savedAt);
  if (latest) await shelf.move(latest.id, id);
}

async function locateInline(shelf: Shelf, prefix: string, embed: NotebookElement): Promise<Location> {
  const embeds = embedsBeside(embed);
  const unnamed = embeds.filter(({ id, src }) => !id && !src);
  const position = { all: await Promise.all(unnamed.map(fingerprintOfInline)), index: unnamed.indexOf(embed) };
  const numbers = unnamed.map((each) => embeds.indexOf(each) + 1);
  const copies = (await shelf.summaries(prefix).catch(() => [])).filter(
    (copy) => !embeds.some(({ id }) => copy.id === prefix + id),
  );
  const id = inlineId(prefix, position, copies, numbers);
  // The next change of the page is held against this one, whether or not the reader edits anything now.
  if (copies.some((copy) => copy.id === id)) await shelf.amend(id, { position }).catch(() => undefined);
  return { id, position };
}

/** Empty for a notebook that cannot be read. */
function fingerprintOfInline(element: NotebookElement): Promise<string> {
  const { rules } = element;
  return readInlineNotebook(element).then(
    (notebook) => fingerprintOf(isRules(rules) ? { ...notebook, rules } : notebook),
    () => "",
  );
}
