import { fetchFiles } from "../../host/browser/index.ts";
import type { Notebook, Rules } from "../../notebook/index.ts";
import { Consents, filesElsewhere, notebookFiles, withSiteListing } from "../files/index.ts";
import type { NotebookPlace } from "../notebook-place.ts";
import { Session } from "../state/index.ts";
import { FileKeeper, Journal, NotebookKeeper, restore, Shelf, siteOfPage } from "../storage/index.ts";
import { kernelStarter } from "./start-kernel.ts";

/** A session with what ties it to the browser: its files, its stored copy, and its leave to fetch. */
export interface Workspace {
  readonly session: Session;
  readonly keeper: NotebookKeeper;
  readonly fileKeeper: FileKeeper;
  readonly consents: Consents;
  /** The notebook's own address. */
  readonly base: string;
  /** Hears of a change in any part. Returns the function that ends the subscription. */
  subscribe(listener: () => void): () => void;
}

export interface WorkspaceOptions extends NotebookPlace {
  readonly rules?: Rules;
}

export async function openWorkspace(
  original: Notebook,
  { id, url, root, rules, isOwn = false, elsewhere }: WorkspaceOptions,
): Promise<Workspace> {
  const withRules = (notebook: Notebook): Notebook => (rules ? { ...notebook, rules } : notebook);
  const published = withRules(original);
  const site = siteOfPage();
  const shelf = new Shelf(site);
  const journal = new Journal(site, id);
  const fileKeeper = new FileKeeper(shelf, id);
  const [restored] = await Promise.all([restore(shelf, journal, id, published), fileKeeper.load()]);

  const consents = new Consents();
  const ofSite = fetchFiles(url, { root, mayFetch: (address) => consents.ask(address) });
  const fetched = elsewhere ? filesElsewhere(elsewhere, ofSite) : withSiteListing(ofSite, url, root);
  const session = new Session(withRules(restored.notebook), kernelStarter(notebookFiles(fileKeeper.files, fetched)));
  // A question lasts no longer than the run that asked it.
  session.queue.subscribe(() => {
    if (!session.queue.busy) consents.refuseAll();
  });
  // Saving an own notebook at once marks it as the latest, and shows whether it can be saved.
  const keeper = isOwn
    ? new NotebookKeeper(session, { shelf, journal, id }, { ...restored, isPending: true })
    : new NotebookKeeper(session, { shelf, journal, id, published }, restored);
  return {
    session,
    keeper,
    fileKeeper,
    consents,
    base: url.href,
    subscribe(listener) {
      const ends = [session, keeper, fileKeeper, fileKeeper.files, consents].map((part) => part.subscribe(listener));
      return () => ends.forEach((end) => end());
    },
  };
}
