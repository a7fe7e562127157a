import { fetchFiles } from "../../host/browser/index.ts";
import type { Notebook, Rules } from "../../notebook/index.ts";
import { siteAround } from "../embed/index.ts";
import { Consents, filesElsewhere, notebookFiles, withSiteListing, type FileMap } from "../files/index.ts";
import type { NotebookPlace } from "../notebook-place.ts";
import { loadWidgets } from "../outputs/index.ts";
import { siteNotebookAt } from "../site-index.ts";
import { Session } from "../state/index.ts";
import { FileKeeper, fingerprintOf, NotebookKeeper, publishedOf, replayJournal } from "../storage/index.ts";
import { restore, restoreAlone, Shelf, siteOfPage, type Keeping, type Restored } from "../storage/index.ts";
import { locateCopy } from "./locate-copy.ts";
import { kernelStarter } from "./start-kernel.ts";
import { StorageChanges } from "./storage-changes.ts";

/** A session with what ties it to the browser: its files, its stored copy, and its leave to fetch. */
export interface Workspace {
  /** The notebook's id in storage. */
  readonly id: string;
  readonly shelf: Shelf;
  readonly session: Session;
  readonly keeper: NotebookKeeper;
  readonly fileKeeper: FileKeeper;
  readonly consents: Consents;
  /** The notebook's own address. */
  readonly base: string;
  /** The same, if it is outside this site. It may come from a link, and is not trusted. */
  readonly elsewhere?: URL;
  /** Whether storage has earlier versions of the notebook or of its files. */
  readonly hasVersions: boolean;
  /** Stores what has changed. False if something is not saved, which a banner then says. */
  save(): Promise<boolean>;
  /** Fetches again the files that cells have read from `elsewhere`. */
  filesFromElsewhere(): Promise<FileMap>;
  /** Hears of a change in any part, and of other tabs' saves. Returns the function that ends the subscription. */
  subscribe(listener: () => void): () => void;
}

export interface WorkspaceOptions extends NotebookPlace {
  readonly rules?: Rules;
}

export async function openWorkspace(original: Notebook, options: WorkspaceOptions): Promise<Workspace> {
  const notebook = withRules(original, options);
  const shelf = await openShelf();
  if (options.isOwn) {
    const copy = await restoreAlone(shelf, options.id).catch(() => undefined);
    const restored = copy ?? { notebook, follows: [fingerprintOf(notebook)] };
    // Saving an own notebook at once marks it as the latest, and shows whether it can be saved.
    return assemble(options, { shelf, id: options.id }, { ...restored, origin: { published: "" }, isPending: true });
  }
  const built = siteNotebookAt(options.url.href, siteAround(options.url));
  const published = publishedOf(notebook, built && (built.data ?? ""));
  const location = await locateCopy(shelf, options, published);
  return assemble(options, { ...location, shelf, published }, await restore(shelf, location.id, published));
}

/** The reader's copy of a published notebook that could not be read, if this browser has one. */
export async function openStoredCopy(options: WorkspaceOptions): Promise<Workspace | undefined> {
  const shelf = await openShelf();
  const location = await locateCopy(shelf, options);
  const restored = await restoreAlone(shelf, location.id).catch(() => undefined);
  return restored && assemble(options, { ...location, shelf, isStandIn: true }, restored);
}

/** Whether the reader has run, edited or attached anything. */
export function holdsWork({ session, keeper, fileKeeper }: Workspace): boolean {
  const { notebook, queue } = session;
  const hasRun = queue.busy || notebook.cells.some(({ id, submission }) => queue.runOf(id, submission));
  return hasRun || keeper.isEdited || keeper.isPending || fileKeeper.files.names.length > 0;
}

async function openShelf(): Promise<Shelf> {
  const shelf = new Shelf(siteOfPage());
  await replayJournal(shelf);
  return shelf;
}

function withRules(notebook: Notebook, { rules }: WorkspaceOptions): Notebook {
  return rules ? { ...notebook, rules } : notebook;
}

async function assemble(options: WorkspaceOptions, keeping: Keeping, restored: Restored): Promise<Workspace> {
  const { url, root, elsewhere } = options;
  const { shelf, id } = keeping;
  const fileKeeper = new FileKeeper(shelf, id);
  const hasOutputs = restored.notebook.cells.some(({ outputs }) => outputs.length > 0);
  await Promise.all([fileKeeper.load(), hasOutputs && loadWidgets()]);

  const consents = new Consents();
  const ofSite = fetchFiles(url, { root, mayFetch: (address) => consents.ask(address) });
  const remote = elsewhere && filesElsewhere(elsewhere, ofSite);
  const fetched = remote ?? withSiteListing(ofSite, url, root);
  const session = new Session(
    withRules(restored.notebook, options),
    kernelStarter(notebookFiles(fileKeeper.files, fetched)),
  );
  // A question lasts no longer than the run that asked it.
  session.queue.subscribe(() => {
    if (!session.queue.busy) consents.refuseAll();
  });
  const keeper = new NotebookKeeper(session, keeping, restored);
  for (const part of [keeper, fileKeeper]) {
    part.subscribe(() => part.trouble && session.notice?.kind === "saved" && session.dismissNotice());
  }
  // Files are found again by their notebook's record, so there must be one.
  fileKeeper.files.subscribe(() => fileKeeper.files.all.size > 0 && void keeper.save());
  const changes = new StorageChanges(shelf, id, () => Promise.all([keeper.check(), fileKeeper.check()]));
  return {
    id,
    shelf,
    session,
    keeper,
    fileKeeper,
    consents,
    base: (elsewhere ?? url).href,
    elsewhere,
    get hasVersions() {
      return changes.hasVersions;
    },
    async save() {
      await Promise.all([keeper.save(), fileKeeper.files.settled()]);
      return !keeper.trouble && !fileKeeper.trouble;
    },
    filesFromElsewhere: async () => (await remote?.readAgain()) ?? new Map<string, Blob>(),
    subscribe(listener) {
      const parts = [session, keeper, fileKeeper, fileKeeper.files, consents, changes];
      const ends = parts.map((part) => part.subscribe(listener));
      return () => ends.forEach((end) => end());
    },
  };
}
