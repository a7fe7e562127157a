import { msg, str } from "@lit/localize";
import { checkNotebookSize, fromShareFragment, isShareFragment } from "../../notebook/index.ts";
import { newNotebook, type SharedNotebook, type SiteNotebook } from "../../notebook/index.ts";
import { parseNotebookLazily } from "../../notebook/lazy/index.ts";
import { chooseLanguage, LANGUAGES, type Language } from "../locale/index.ts";
import { addressOfId, placeOfOwn } from "../notebook-place.ts";
import { addressedNotebook, addressedPage, addressOfPage, siteNotebookAt } from "../site-index.ts";
import { inChosenLanguage, urlInSite } from "../site-index.ts";
import { messageOf, Observable } from "../state/index.ts";
import { Shelf, siteOfPage } from "../storage/index.ts";
import { holdsWork, openWorkspace, type Workspace } from "../workspace/index.ts";
import { addressedKey, addressOf } from "./address.ts";
import { takeCarried } from "./carried.ts";
import { idOf, MAX_NAME_LENGTH, OwnNotebooks, tidyName, type Entry } from "./own-notebooks.ts";
import { findRelatedWork, restoreFormer, type RelatedWork } from "./related-work.ts";
import { copyToOwn, type SavedWork } from "./saved-work.ts";
import { downloadNotebook } from "./transfer.ts";

export interface LibraryHost {
  publishedAt(): string;
  openPublished(): Promise<Workspace>;
  /** Asks the host to call `open` and show what it gives. */
  reopen(): void;
}

interface Opened {
  readonly workspace: Workspace;
  /** Absent for the published notebook. */
  readonly entry?: Entry;
  /** The address of the published notebook, if that is the one. */
  readonly address?: string;
}

export type News =
  | { readonly kind: "refused"; readonly cause: string }
  | { readonly kind: "filesLeft"; readonly names: readonly string[] }
  | { readonly kind: "deleted"; readonly entry: Entry };

/** The app's notebooks, and which of them is open. The page's address decides that, so reload and Back work. */
export class Library extends Observable {
  readonly #host: LibraryHost;
  readonly #shelf = new Shelf(siteOfPage());
  readonly #own = new OwnNotebooks(this.#shelf);
  /** Notebooks that were left while they could not be saved, by key or by address. */
  readonly #parked = new Map<string | undefined, Workspace>();
  #carried?: ReturnType<typeof takeCarried>;
  #opened?: Opened;
  #opening: Promise<unknown> = Promise.resolve();
  /** Takes the next notebook that opens. */
  #onOpen?: (workspace: Workspace) => void;
  #related?: RelatedWork;
  #news?: News;
  #publishedTitle?: string;

  constructor(host: LibraryHost) {
    super();
    this.#host = host;
  }

  get entry(): Entry | undefined {
    return this.#opened?.entry;
  }

  get workspace(): Workspace | undefined {
    return this.#opened?.workspace;
  }

  /** Notebooks whose changes are only in this tab's memory. */
  get unsaved(): Workspace[] {
    return [...this.#parked.values()];
  }

  get related(): RelatedWork | undefined {
    return this.#related;
  }

  /** The open notebook, if it is one of the site's. */
  get page(): SiteNotebook | undefined {
    return this.#opened?.address === undefined ? undefined : siteNotebookAt(this.#opened.address);
  }

  get name(): string {
    return this.entry?.name ?? this.#opened?.workspace.session.notebook.title ?? this.page?.title ?? msg("Untitled");
  }

  /** Known once it has been open. */
  get publishedTitle(): string | undefined {
    return this.#publishedTitle;
  }

  get news(): News | undefined {
    return this.#news;
  }

  /** The open notebook as it leaves the page, in a file or a link. A title, if it has one, follows its name. */
  get outgoing(): SharedNotebook {
    const { name, entry } = this;
    const workspace = this.#opened?.workspace;
    const notebook = workspace?.session.notebook ?? newNotebook();
    return {
      notebook: (tidyName(notebook.title) ?? name) === name ? notebook : { ...notebook, title: name },
      name,
      base: entry ? entry.base : workspace?.base,
      missing: [...new Set([...(workspace?.fileKeeper.files.names ?? []), ...this.missing])],
    };
  }

  /** The files that a link left behind, and that the reader has not added since. */
  get missing(): readonly string[] {
    const present = this.#opened?.workspace.fileKeeper.files.names ?? [];
    return this.entry?.missing?.filter((name) => !present.includes(name)) ?? [];
  }

  list(): Promise<Entry[]> {
    return this.#own.list();
  }

  /** Opens what the address names, or else says why not and opens the published notebook. */
  open(): Promise<Workspace> {
    const opened = this.#opening.then(async () => {
      await this.#leave();
      await (this.#carried ??= takeCarried(this.#shelf, this.#own));
      this.#opened = (await this.#attempt(() => this.#openOwn())) ?? (await this.#openPublished());
      this.#onOpen?.(this.#opened.workspace);
      this.#onOpen = undefined;
      if (this.page) this.#relate(findRelatedWork(this.#opened.workspace, this.page)).catch(() => undefined);
      return this.#opened.workspace;
    });
    this.#opening = opened.catch(() => undefined);
    return opened;
  }

  /** For Back, Forward, and a link pasted into this tab. A bad link leaves the open notebook running. */
  async followAddress(): Promise<void> {
    this.dismiss();
    const isLink = isShareFragment(location.hash);
    if (isLink && !(await this.#attempt(() => fromShareFragment(location.hash)))) {
      history.replaceState(null, "", addressOf(this.entry?.key));
    } else if (isLink || !this.#isAddressed()) this.#host.reopen();
  }

  turnTo({ path }: SiteNotebook, hash = ""): void {
    this.dismiss();
    history.pushState(null, "", new URL(addressOfPage(path) + hash, location.href));
    if (!this.#isAddressed()) this.#host.reopen();
  }

  /** An untouched lesson gives way to its translation. One with work in it stays open, kernel and all. */
  async switchLanguage(language: Language): Promise<void> {
    this.dismiss();
    try {
      await chooseLanguage(language);
    } catch {
      const cause = msg(str`${LANGUAGES[language]} could not be loaded. Check the connection, and reload the page.`);
      this.#tell({ kind: "refused", cause });
      return;
    }
    const { page } = this;
    if (!page || !this.#opened) return;
    const shown = holdsWork(this.#opened.workspace) ? page : inChosenLanguage(page);
    if (urlInSite(shown.path).href !== this.#host.publishedAt()) {
      history.replaceState(null, "", new URL(addressOfPage(shown.path), location.href));
    }
    if (shown !== page) this.#host.reopen();
  }

  switchTo(key: string | undefined): void {
    this.dismiss();
    if (key === this.entry?.key) return;
    history.pushState(null, "", addressOf(key));
    this.#host.reopen();
  }

  canOpen({ id, site, entry, page }: SavedWork): boolean {
    if (site !== undefined) return false;
    return entry !== undefined || page !== undefined || addressOfId(id)?.href === this.#host.publishedAt();
  }

  /** Opens the notebook, or else a copy of it as one of the reader's own, and then makes a change in it. */
  async openSaved(work: SavedWork, change: (workspace: Workspace) => unknown): Promise<void> {
    await this.#attempt(async () => {
      const key = this.canOpen(work) ? work.entry?.key : await copyToOwn(work, this.#own);
      const id = key === undefined ? work.id : idOf(key);
      if (this.workspace?.id !== id) {
        const opening = new Promise((resolve) => (this.#onOpen = resolve));
        this.dismiss();
        history.pushState(null, "", work.page ? new URL(addressOfPage(work.page.path), location.href) : addressOf(key));
        this.#host.reopen();
        await opening;
      }
      if (this.workspace?.id === id) await change(this.workspace);
    });
  }

  async restoreFormer(): Promise<void> {
    const { related, workspace } = this;
    if (related && workspace) await this.#attempt(() => this.#relate(restoreFormer(related, workspace)));
  }

  download(extension: "ipynb" | "md"): void {
    downloadNotebook(this.outgoing.notebook, this.name, extension);
    const names = this.workspace?.fileKeeper.files.names ?? [];
    if (names.length > 0) this.#tell({ kind: "filesLeft", names });
  }

  async create(): Promise<void> {
    const name = msg("Untitled");
    this.switchTo(await this.#own.add({ ...newNotebook(), title: name }, { name }));
  }

  /** Adds each file as a new notebook and opens the last. If one is refused, none is added. */
  async openFiles(files: readonly File[]): Promise<void> {
    await this.#attempt(async () => {
      const read = files.map(async (file) => {
        checkNotebookSize(file.size, file.name);
        const notebook = await parseNotebookLazily(new Uint8Array(await file.arrayBuffer()), file.name);
        return { notebook, name: tidyName(notebook.title) ?? file.name.replace(/(?<=.)\.\w+$/, "") };
      });
      let key = this.entry?.key;
      for (const { notebook, name } of await Promise.all(read)) {
        // A lesson that was downloaded and is opened again still finds its data.
        key = await this.#own.add(notebook, { name, source: "file", base: this.#host.publishedAt() });
      }
      this.switchTo(key);
    });
  }

  async duplicate(): Promise<void> {
    const { notebook, base } = this.outgoing;
    const files = this.#opened?.workspace.fileKeeper.files.all ?? new Map<string, Blob>();
    const key = await this.#own.add(notebook, { name: msg(str`${this.name} (copy)`), base, missing: this.missing });
    const failure = await this.#own.addFiles(key, files).then(() => undefined, messageOf);
    this.switchTo(key);
    if (failure !== undefined) this.#tell({ kind: "refused", cause: msg(str`The copy has no files: ${failure}`) });
  }

  async rename(text: string): Promise<void> {
    const opened = this.#opened;
    const name = tidyName(text);
    if (!opened?.entry || name === undefined) return;
    const entry = { ...opened.entry, name };
    await this.#attempt(async () => {
      await this.#own.amend(entry.key, { name });
      if (this.#opened !== opened) return;
      this.#opened = { ...opened, entry };
      document.title = name;
      this.notify();
    });
  }

  async delete(entry: Entry): Promise<void> {
    await this.#attempt(async () => {
      await this.#opened?.workspace.keeper.save();
      await this.#own.amend(entry.key, { deletedAt: Date.now() });
      if (entry.key === this.entry?.key) this.switchTo(undefined);
      this.#tell({ kind: "deleted", entry });
    });
  }

  async restore({ key }: Entry): Promise<void> {
    this.dismiss();
    await this.#attempt(() => this.#own.amend(key, { deletedAt: undefined }));
  }

  async erase({ key }: Entry): Promise<void> {
    this.dismiss();
    this.#parked.delete(key);
    await this.#attempt(() => this.#own.erase(key));
  }

  dismiss(): void {
    if (this.#news) this.#tell(undefined);
  }

  #isAddressed(): boolean {
    if (!this.#opened || addressedKey() !== this.entry?.key) return false;
    return this.entry !== undefined || this.#opened.address === this.#host.publishedAt();
  }

  async #leave(): Promise<void> {
    if (!this.#opened) return;
    const { workspace, entry, address } = this.#opened;
    await workspace.save();
    if (workspace.keeper.isPending || workspace.fileKeeper.trouble) this.#parked.set(entry?.key ?? address, workspace);
    else this.#parked.delete(entry?.key ?? address);
    this.#opened = undefined;
    this.#related = undefined;
  }

  async #relate(finding: Promise<RelatedWork>): Promise<void> {
    const opened = this.#opened;
    const related = await finding;
    if (this.#opened === opened) this.#related = related;
    this.notify();
  }

  async #openOwn(): Promise<Opened | undefined> {
    const key = isShareFragment(location.hash) ? await this.#takeLink() : addressedKey();
    if (key === undefined) return undefined;
    const { entry, notebook } = await this.#own.get(key);
    if (entry.deletedAt) {
      this.#tell({ kind: "deleted", entry });
      return undefined;
    }
    const workspace = this.#parked.get(key) ?? (await openWorkspace(notebook, placeOfOwn(idOf(key), entry.base)));
    const unstored = (await this.#carried)?.get(key);
    if (unstored && !this.#parked.has(key)) await workspace.fileKeeper.files.put(unstored);
    return { entry, workspace };
  }

  async #openPublished(): Promise<Opened> {
    if (addressedKey() !== undefined) history.replaceState(null, "", addressOf(undefined));
    const page = addressedPage();
    if (page !== undefined && !addressedNotebook()) {
      this.#tell({ kind: "refused", cause: msg(str`This site has no notebook ${page.slice(0, MAX_NAME_LENGTH)}.`) });
    }
    const address = this.#host.publishedAt();
    const workspace = this.#parked.get(address) ?? (await this.#host.openPublished());
    this.#publishedTitle = workspace.session.notebook.title ?? siteNotebookAt(address)?.title;
    return { workspace, address };
  }

  async #takeLink(): Promise<string> {
    const { notebook, name, base, missing } = await fromShareFragment(location.hash);
    const details = {
      name: tidyName(name ?? notebook.title) ?? msg("Untitled"),
      source: "link",
      base,
      missing,
    } as const;
    const key = (await this.#own.twinOf(notebook, base)) ?? (await this.#own.add(notebook, details));
    // Where nothing can be stored, the link is all that a reload has.
    if (this.#own.isStored(key)) history.replaceState(null, "", addressOf(key));
    return key;
  }

  async #attempt<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      this.#tell({ kind: "refused", cause: messageOf(error) });
      return undefined;
    }
  }

  #tell(news: News | undefined): void {
    this.#news = news;
    this.notify();
  }
}
