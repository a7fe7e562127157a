import { Observable } from "../state/index.ts";
import type { Shelf } from "../storage/index.ts";

/** Follows the writes to a notebook's storage, by any tab, for as long as something on screen is subscribed. */
export class StorageChanges extends Observable {
  readonly #shelf: Shelf;
  readonly #id: string;
  readonly #onForeignWrite: () => unknown;
  #hasVersions = false;
  #subscribers = 0;
  #stop?: () => void;

  constructor(shelf: Shelf, id: string, onForeignWrite: () => unknown) {
    super();
    this.#shelf = shelf;
    this.#id = id;
    this.#onForeignWrite = onForeignWrite;
  }

  get hasVersions(): boolean {
    return this.#hasVersions;
  }

  override subscribe(listener: () => void): () => void {
    const unsubscribe = super.subscribe(listener);
    if (this.#subscribers++ === 0) {
      this.#stop = this.#shelf.subscribe(this.#id, (isForeign) => void this.#look(isForeign));
      void this.#look(true);
    }
    return () => {
      unsubscribe();
      if (--this.#subscribers === 0) this.#stop?.();
    };
  }

  async #look(isForeign: boolean): Promise<void> {
    if (isForeign) this.#onForeignWrite();
    const hasVersions = await this.#shelf.hasVersions(this.#id).catch(() => false);
    if (hasVersions === this.#hasVersions) return;
    this.#hasVersions = hasVersions;
    this.notify();
  }
}
