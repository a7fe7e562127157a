import type { Notebook } from "../../notebook/index.ts";
import { Observable, withoutOutputs, type Session } from "../state/index.ts";
import type { Journal } from "./journal.ts";
import type { Restored } from "./restore.ts";
import type { Shelf } from "./shelf.ts";
import { fingerprintOf, fromStored, toStored } from "./stored-form.ts";
import { troubleOf, type Trouble } from "./trouble.ts";

const SAVE_DELAY_MS = 250;
const LONGEST_WAIT_MS = 3000;

export interface Keeping {
  readonly shelf: Shelf;
  readonly journal: Journal;
  readonly id: string;
  /** Absent for one of the reader's own notebooks, and for one that could not be fetched. */
  readonly published?: Notebook;
  /** The fingerprint of the one that could not be fetched, as it was last seen. */
  readonly lastSeen?: string;
}

/** Stores a session's notebook as it changes, but never over edits that this tab has not seen. */
export class NotebookKeeper extends Observable {
  readonly #session: Session;
  readonly #keeping: Keeping;
  readonly #published: string;
  #origin: string;
  #follows: readonly string[];
  #saved?: Notebook;
  #isEdited: boolean;
  #trouble?: Trouble;
  #timer?: ReturnType<typeof setTimeout>;
  #dueAt?: number;
  #last: Promise<void> = Promise.resolve();

  constructor(session: Session, keeping: Keeping, { origin, follows, isPending, trouble }: Restored) {
    super();
    this.#session = session;
    this.#keeping = keeping;
    this.#published = keeping.published ? fingerprintOf(keeping.published) : (keeping.lastSeen ?? "");
    this.#origin = keeping.published ? origin : this.#published;
    this.#follows = follows;
    this.#trouble = trouble;
    this.#isEdited = fingerprintOf(session.notebook) !== this.#published;
    session.store.subscribe(() => this.#saveSoon());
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

  /** Whether this is a copy of a published notebook that could not be read. */
  get isStandIn(): boolean {
    return this.#keeping.lastSeen !== undefined;
  }

  /** Whether the published notebook has changed since this copy was made of it. */
  get isOutdated(): boolean {
    return this.#origin !== this.#published;
  }

  /** Stores the notebook now. With `force`, it replaces what another tab stored. */
  save(force = false): Promise<void> {
    clearTimeout(this.#timer);
    this.#dueAt = undefined;
    return (this.#last = this.#last.then(() => this.#store(force)));
  }

  /** For a page that may be about to go, and cannot wait. False if its going would lose edits. */
  writeJournal(): boolean {
    const { notebook } = this.#session;
    if (notebook === this.#saved) return true;
    const { journal, id } = this.#keeping;
    const write = (kept: Notebook): boolean =>
      journal.write({ stored: toStored(id, kept, this.#origin), follows: this.#follows });
    return write(notebook) || write({ ...notebook, cells: notebook.cells.map(withoutOutputs) });
  }

  /** Goes back to the published notebook, as a step that can be undone. */
  reset(): void {
    if (this.#keeping.published) this.#session.replace(this.#keeping.published, "reset");
    this.keepCopy();
  }

  /** Stays with this copy, knowing that the published notebook has changed. */
  keepCopy(): void {
    this.#origin = this.#published;
    this.#saved = undefined;
    this.notify();
    void this.save();
  }

  /** Takes what another tab stored, as a step that can be undone. */
  async loadStored(): Promise<void> {
    try {
      const stored = await this.#keeping.shelf.notebook(this.#keeping.id);
      if (stored) {
        this.#follows = [stored.fingerprint];
        this.#session.replace(fromStored(stored), "loaded");
      }
      await this.save();
    } catch (error) {
      this.#trouble = troubleOf(error);
      this.notify();
    }
  }

  #saveSoon(): void {
    clearTimeout(this.#timer);
    this.#dueAt ??= performance.now() + LONGEST_WAIT_MS;
    this.#timer = setTimeout(() => void this.save(), Math.min(SAVE_DELAY_MS, this.#dueAt - performance.now()));
  }

  async #store(force: boolean): Promise<void> {
    const { notebook } = this.#session;
    if (notebook === this.#saved && !this.#trouble) return;
    const { shelf, journal, id } = this.#keeping;
    const before = this.#follows;
    try {
      const stored = toStored(id, notebook, this.#origin);
      this.#isEdited = stored.fingerprint !== this.#published;
      // Should the page go now, this write may or may not land, and the journal's entry follows from either.
      const follows = (this.#follows = [...before, stored.fingerprint]);
      const isStored = await shelf.putNotebook(stored, ({ fingerprint }) => force || follows.includes(fingerprint));
      this.#follows = isStored ? [stored.fingerprint] : before;
      this.#trouble = isStored ? undefined : { kind: "conflict" };
      if (isStored) this.#saved = notebook;
    } catch (error) {
      this.#follows = before;
      this.#trouble = troubleOf(error);
    }
    if (this.#session.notebook === this.#saved) journal.clear();
    else if (journal.isWritten) this.writeJournal();
    this.notify();
  }
}
