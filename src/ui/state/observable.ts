/** State that tells its listeners after each change. */
export class Observable {
  readonly #listeners = new Set<() => void>();
  #version = 0;

  /** Grows with each change. */
  get version(): number {
    return this.#version;
  }

  /** Returns the function that ends the subscription. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  protected notify(): void {
    this.#version++;
    for (const listener of this.#listeners) listener();
  }
}
