import { fetchFiles } from "../../host/browser/index.ts";
import type { Notebook, Rules } from "../../notebook/index.ts";
import { Consents, filesElsewhere, notebookFiles, withSiteListing } from "../files/index.ts";
import type { NotebookPlace } from "../notebook-place.ts";
import { loadWidgets } from "../outputs/index.ts";
import { Session } from "../state/index.ts";
import { FileKeeper, Journal, NotebookKeeper, restore, restoreAlone, Shelf, siteOfPage } from "../storage/index.ts";
import type { Keeping, Restored } from "../storage/index.ts";
import { kernelStarter } from "./start-kernel.ts";

/** A session with what ties it to the browser: its files, its stored copy, and its leave to fetch. */
export interface Workspace {
  readonly session: Session;
  readonly keeper: NotebookKeeper;
  readonly fileKeeper: FileKeeper;
  readonly consents: Consents;
  /** The notebook's own address. */
  readonly base: string;
  /** The same, if it is outside this site. It may come from a link, and is not trusted. */
  readonly elsewhere?: URL;
  /** Hears of a change in any part. Returns the function that ends the subscription. */
  subscribe(listener: () => void): () => void;
}

export interface WorkspaceOptions extends NotebookPlace {
  readonly rules?: Rules;
}

export async function openWorkspace(original: Notebook, options: WorkspaceOptions): Promise<Workspace> {
  const published = withRules(original, options);
  const { shelf, journal, id } = keepingOf(options);
  const restored = await restore(shelf, journal, id, published);
  // Saving an own notebook at once marks it as the latest, and shows whether it can be saved.
  return options.isOwn
    ? assemble(options, { shelf, journal, id }, { ...restored, isPending: true })
    : assemble(options, { shelf, journal, id, published }, restored);
}

/** The reader's copy of a published notebook that could not be read, if this browser has one. */
export async function openStoredCopy(options: WorkspaceOptions): Promise<Workspace | undefined> {
  const { shelf, journal, id } = keepingOf(options);
  const restored = await restoreAlone(shelf, journal, id).catch(() => undefined);
  return restored && assemble(options, { shelf, journal, id, lastSeen: restored.origin }, restored);
}

function keepingOf({ id }: NotebookPlace): Keeping {
  const site = siteOfPage();
  return { shelf: new Shelf(site), journal: new Journal(site, id), id };
}

function withRules(notebook: Notebook, { rules }: WorkspaceOptions): Notebook {
  return rules ? { ...notebook, rules } : notebook;
}

async function assemble(options: WorkspaceOptions, keeping: Keeping, restored: Restored): Promise<Workspace> {
  const { url, root, elsewhere } = options;
  const fileKeeper = new FileKeeper(keeping.shelf, keeping.id);
  const hasOutputs = restored.notebook.cells.some(({ outputs }) => outputs.length > 0);
  await Promise.all([fileKeeper.load(), hasOutputs && loadWidgets()]);

  const consents = new Consents();
  const ofSite = fetchFiles(url, { root, mayFetch: (address) => consents.ask(address) });
  const fetched = elsewhere ? filesElsewhere(elsewhere, ofSite) : withSiteListing(ofSite, url, root);
  const session = new Session(
    withRules(restored.notebook, options),
    kernelStarter(notebookFiles(fileKeeper.files, fetched)),
  );
  // A question lasts no longer than the run that asked it.
  session.queue.subscribe(() => {
    if (!session.queue.busy) consents.refuseAll();
  });
  const keeper = new NotebookKeeper(session, keeping, restored);
  return {
    session,
    keeper,
    fileKeeper,
    consents,
    base: (elsewhere ?? url).href,
    elsewhere,
    subscribe(listener) {
      const ends = [session, keeper, fileKeeper, fileKeeper.files, consents].map((part) => part.subscribe(listener));
      return () => ends.forEach((end) => end());
    },
  };
}
