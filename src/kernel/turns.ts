import { Interrupted, unlessStopped } from "../closure/index.ts";
import type { Runtime } from "./runtime.ts";

interface Waiting {
  /** A cell must not even begin after a Stop. */
  readonly isCell: boolean;
  readonly start: () => Promise<void>;
  readonly reject: (reason: Error) => void;
}

/** Gives the kernel to one cell, or one request of the page's, at a time. */
export class Turns {
  readonly #runtime: Runtime;
  readonly #waiting: Waiting[] = [];
  #current: { readonly reject: Waiting["reject"]; readonly ended: Promise<void> } | undefined;
  #shutDown: Error | undefined;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** Rejects with `Interrupted` if a Stop comes before the work has begun. The work itself must end when stopped. */
  take<T>(work: (turn: AbortSignal) => Promise<T>, isCell = true): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#shutDown) throw this.#shutDown;
      this.#waiting.push({ isCell, start: () => work(this.#runtime.guard.turn).then(resolve, reject), reject });
      this.#advance();
    });
  }

  /** For work that need not know of Stop. */
  request<T>(work: () => Promise<T>): Promise<T> {
    return this.take((turn) => this.#runtime.outlet.muted(() => unlessStopped(work(), turn)), false);
  }

  /** Resolves when the engine too has let go of what it was doing. */
  async interrupt(): Promise<void> {
    const { guard, actions, cancelWork } = this.#runtime;
    for (const { reject } of this.#waiting.splice(0)) reject(new Interrupted());
    if (!this.#current) {
      guard.nextTurn();
      return;
    }
    guard.stop();
    cancelWork();
    await Promise.all([this.#current.ended, actions.abandon()]);
  }

  shutDown(reason: Error): void {
    this.#shutDown = reason;
    this.#current?.reject(reason);
    for (const { reject } of this.#waiting.splice(0)) reject(reason);
  }

  #advance(): void {
    const { guard } = this.#runtime;
    const [next] = this.#waiting;
    // If a Stop's message is on its way, it will drop what is waiting.
    if (!next || this.#current || (next.isCell && guard.ask())) return;
    this.#waiting.shift();
    guard.nextTurn();
    const ended = Promise.resolve()
      .then(next.start)
      .catch(next.reject)
      .then(() => {
        this.#current = undefined;
        guard.nextTurn();
        this.#advance();
      });
    this.#current = { reject: next.reject, ended };
  }
}
