import type { Notebook } from "../../notebook/index.ts";
import { Observable, withoutOutputs, type Session } from "../state/index.ts";
import { excerptOf, keepsCells, losesWriting } from "./changes.ts";
import { Journal } from "./journal.ts";
import { requestPersistence } from "./persistence.ts";
import { hasNewResults, originOf, type Origin, type Published, type Restored } from "./restore.ts";
import type { Shelf } from "./shelf.ts";
import { fingerprintOf, fromStored, hasEdits, toStored } from "./stored-form.ts";
import type { InlinePosition, NotebookVersion, NotebookWrite, Reason, StoredNotebook } from "./stored-form.ts";
import { troubleOf, type Trouble } from "./trouble.ts";
import { markUnsaved, type Unsaved } from "./unsaved.ts";

const SAVE_DELAY_MS = 250;
const LONGEST_WAIT_MS = 3000;

export interface Keeping {
  readonly shelf: Shelf;
  readonly id: string;
  readonly position?: InlinePosition;
  readonly elementId?: string;
  /** Absent for one of the reader's own notebooks, and for one that could not be fetched. */
  readonly published?: Published;
  /** Whether this is a copy of a published notebook that could not be fetched. */
  readonly isStandIn?: boolean;
}

/** Stores a session's notebook as it changes. It never writes over edits without keeping them as a version. */
export class NotebookKeeper extends Observable implements Unsaved {
  readonly #session: Session;
  readonly #keeping: Keeping;
  readonly #journal: Journal;
  #origin: Origin;
  #follows: readonly string[];
  /** Versions that go to storage with the next write. */
  #replaced: readonly NotebookVersion[];
  #saved?: Notebook;
  #isEdited: boolean;
  #trouble?: Trouble;
  #timer?: ReturnType<typeof setTimeout>;
  #dueAt?: number;
  #last: Promise<void> = Promise.resolve();

  constructor(session: Session, keeping: Keeping, { origin, follows, isPending, entry, trouble }: Restored) {
    super();
    this.#session = session;
    this.#keeping = keeping;
    this.#journal = new Journal(keeping.shelf.site, keeping.id, entry);
    this.#origin = origin;
    this.#follows = follows;
    this.#replaced = entry?.replaced ?? [];
    this.#trouble = trouble;
    this.#isEdited = fingerprintOf(session.notebook) !== keeping.published?.fingerprint;
    this.#watchEdits();
    if (isPending) void this.save();
    else this.#saved = session.notebook;
  }

  get trouble(): Trouble | undefined {
    return this.#trouble;
  }

  get isEdited(): boolean {
    return this.#isEdited && this.#keeping.published !== undefined;
  }

  /** Whether a change has yet to be stored. `isEdited` does not count it until then. */
  get isPending(): boolean {
    return this.#session.notebook !== this.#saved;
  }

  get isStandIn(): boolean {
    return this.#keeping.isStandIn ?? false;
  }

  /** Whether the published notebook has changed since this copy was made of it. */
  get isOutdated(): boolean {
    const { published } = this.#keeping;
    return published !== undefined && this.#origin.published !== published.fingerprint;
  }

  /** Whether the published data has changed since the outputs were made. */
  get hasStaleOutputs(): boolean {
    const { published } = this.#keeping;
    if (!published || !hasNewResults(this.#origin, published)) return false;
    const { notebook, queue } = this.#session;
    return notebook.cells.some(({ id, outputs, submission }) => outputs.length > 0 && !queue.runOf(id, submission));
  }

  /** The notebook as it would be stored now. */
  get record(): StoredNotebook {
    return this.#recordOf(this.#session.notebook);
  }

  /** Stores the notebook now, or makes sure that it still is stored. With `force`, another tab's becomes a version. */
  save(force = false): Promise<void> {
    clearTimeout(this.#timer);
    this.#dueAt = undefined;
    if (force) this.#saved = undefined;
    markUnsaved(this, this.isPending);
    return this.#enqueue(async () => {
      if (!this.isPending && !(await this.#compare())) this.#saved = undefined;
      if (this.isPending) await this.#store(force);
    });
  }

  /** Looks at what another tab has stored. Edits that it has deleted are stored again, since they are still on screen. */
  check(): Promise<void> {
    return this.#enqueue(async () => {
      if (!(await this.#compare()) && this.isEdited && !this.isPending) await this.#store(false);
    });
  }

  flush(): boolean {
    const { notebook } = this.#session;
    if (!this.isPending) return true;
    const write = this.#writeOf(notebook);
    const { fingerprint } = write.stored;
    const isWritten = this.#journal.write(write) || this.#journal.write(withoutAnyOutputs(write));
    // Another tab may store the entry while this one lives on.
    if (isWritten && !this.#trouble) this.#follows = [...this.#follows, fingerprint];
    return isWritten || fingerprint === write.follows[0];
  }

  /** Goes back to the published notebook, as a step that can be undone. */
  reset(): void {
    const { published } = this.#keeping;
    if (published) this.#replace(published.notebook, "reset", originOf(published));
  }

  /** Brings back an earlier version or another notebook's cells, as a step that can be undone. */
  restore(version: StoredNotebook): void {
    const { id, published } = this.#keeping;
    const origin =
      version.id === id ? { published: version.published, results: version.results } : published && originOf(published);
    this.#replace(fromStored(version), "restored", (published && origin) ?? this.#origin);
  }

  /** Stays with this copy, knowing that the published notebook has changed. */
  keepCopy(): void {
    const { published } = this.#keeping;
    if (!published) return;
    const results = { ...published.results, data: this.#origin.results?.data };
    this.#setOrigin({ published: published.fingerprint, results });
  }

  /** Stays with these outputs, knowing that the published data has changed. */
  keepOutputs(): void {
    this.#setOrigin({ ...this.#origin, results: this.#keeping.published?.results });
  }

  /** Takes what another tab stored. Undoing that brings the conflict back, and overwrites nothing. */
  async loadStored(): Promise<void> {
    await this.#enqueue(async () => {
      const stored = await this.#keeping.shelf.notebook(this.#keeping.id);
      if (!stored) return;
      const { published, results, fingerprint } = stored;
      this.#replace(fromStored(stored), "loaded", { published, results }, [fingerprint]);
    });
    await this.save();
  }

  #watchEdits(): void {
    const { store } = this.#session;
    let { notebook: before, revision } = store;
    store.subscribe(() => {
      // Typing and deleting a cell are meant to remove text. An undo, which leaves something to redo, is not.
      const isMeant = store.revision === revision || (!store.canRedo && keepsCells(before, store.notebook));
      if (!isMeant && losesWriting(before, store.notebook, this.#keeping.published?.notebook)) {
        this.#keepVersion(before, "replaced");
      }
      ({ notebook: before, revision } = store);
      this.#saveSoon();
    });
  }

  /** What the copy comes from changes with the step, and changes back with its undo. */
  #replace(notebook: Notebook, kind: "reset" | "restored" | "loaded", origin: Origin, follows?: string[]): void {
    let other: { origin: Origin; follows?: readonly string[] } = { origin, follows };
    const swap = (reason: Reason): void => {
      this.#keepVersion(this.#session.notebook, reason);
      const own = { origin: this.#origin, follows: follows && this.#follows };
      [this.#origin, this.#follows, other] = [other.origin, other.follows ?? this.#follows, own];
    };
    swap(kind === "reset" ? "reset" : kind === "loaded" && this.isPending ? "unsaved" : "replaced");
    this.#session.replace(notebook, kind);
    this.#session.store.onRevertOfLastStep(() => swap("replaced"));
    void this.save();
  }

  #keepVersion(notebook: Notebook, reason: Reason): void {
    const version = { ...this.#recordOf(notebook), reason };
    const isKept = this.#replaced.some(({ fingerprint }) => fingerprint === version.fingerprint);
    if (!isKept && version.fingerprint !== this.#keeping.published?.fingerprint) {
      this.#replaced = [...this.#replaced, version];
    }
  }

  #setOrigin(origin: Origin): void {
    this.#origin = origin;
    this.#saved = undefined;
    this.notify();
    void this.save();
  }

  #saveSoon(): void {
    markUnsaved(this, true);
    clearTimeout(this.#timer);
    this.#dueAt ??= performance.now() + LONGEST_WAIT_MS;
    this.#timer = setTimeout(() => void this.save(), Math.min(SAVE_DELAY_MS, this.#dueAt - performance.now()));
  }

  #enqueue(work: () => Promise<unknown>): Promise<void> {
    return (this.#last = this.#last
      .then(work)
      .catch((error: unknown) => void (this.#trouble = troubleOf(error)))
      .then(() => {
        if (!this.isPending) this.#journal.clear();
        else if (this.#journal.isWritten) this.flush();
        markUnsaved(this, this.isPending);
        this.notify();
      }));
  }

  /** Notes whether storage holds edits that this tab has not seen. False if it holds no copy at all. */
  async #compare(): Promise<boolean> {
    const present = await this.#keeping.shelf.notebook(this.#keeping.id);
    const known = [...this.#follows, fingerprintOf(this.#session.notebook)];
    if (present && !known.includes(present.fingerprint)) this.#trouble = { kind: "conflict" };
    else if (!this.isPending) this.#trouble = undefined;
    return present !== undefined;
  }

  async #store(force: boolean): Promise<void> {
    const { notebook } = this.#session;
    const { shelf, published } = this.#keeping;
    if (published && !this.hasStaleOutputs && !this.isOutdated) this.#origin = originOf(published);
    const write = this.#writeOf(notebook);
    const { fingerprint } = write.stored;
    this.#isEdited = fingerprint !== published?.fingerprint;
    // Should the page go now, this write may or may not land, and the journal's entry follows from either.
    this.#follows = [...write.follows, fingerprint];
    const isStored = await shelf.putNotebook(write, force).catch((error: unknown) => {
      this.#follows = write.follows;
      throw error;
    });
    this.#replaced = this.#replaced.filter((version) => !write.replaced?.includes(version));
    // A step that was undone meanwhile has said what the notebook follows.
    if (this.#follows.includes(fingerprint)) {
      this.#follows = isStored ? this.#follows.slice(this.#follows.lastIndexOf(fingerprint)) : write.follows;
    }
    this.#trouble = isStored ? undefined : { kind: "conflict" };
    if (isStored) this.#saved = notebook;
    if (isStored && hasEdits(write.stored) && fingerprint !== write.follows[0]) requestPersistence();
  }

  #writeOf(notebook: Notebook): NotebookWrite {
    return { stored: this.#recordOf(notebook), follows: this.#follows, replaced: this.#replaced };
  }

  #recordOf(notebook: Notebook): StoredNotebook {
    const { id, position, elementId, published } = this.#keeping;
    return {
      ...toStored(id, notebook, this.#origin.published),
      results: this.#origin.results,
      excerpt: excerptOf(notebook, published?.notebook),
      position,
      elementId,
    };
  }
}

/** For when localStorage has no room for the whole. */
function withoutAnyOutputs({ stored, follows, replaced }: NotebookWrite): NotebookWrite {
  const lighten = <T extends StoredNotebook>(record: T): T => {
    const notebook = fromStored(record);
    const { ipynb } = toStored(record.id, { ...notebook, cells: notebook.cells.map(withoutOutputs) }, "");
    return { ...record, ipynb };
  };
  return { stored: lighten(stored), follows, replaced: replaced?.map(lighten) };
}
