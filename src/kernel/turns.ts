import { Interrupted, unlessStopped } from "../closure/index.ts";
import type { Runtime } from "./runtime.ts";

interface Waiting {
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
  take<T>(work: (turn: AbortSignal) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#shutDown) throw this.#shutDown;
      this.#waiting.push({ start: () => work(this.#runtime.guard.turn).then(resolve, reject), reject });
      this.#advance("arrived");
    });
  }

  /** For work that need not know of Stop. */
  request<T>(work: () => Promise<T>): Promise<T> {
    return this.take((turn) => this.#runtime.outlet.muted(() => unlessStopped(work(), turn)));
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

  #advance(how: "arrived" | "waited"): void {
    const { guard } = this.#runtime;
    const [next] = this.#waiting;
    if (!next || this.#current) return;
    // If a Stop's message is on its way, it will drop what is waiting. Asking takes a browser some milliseconds, so a
    // quick series of cells asks no more often than a running one does.
    if (how === "waited" ? guard.ask() : guard.askIfDue()) return;
    this.#waiting.shift();
    guard.nextTurn();
    const ended = Promise.resolve()
      .then(next.start)
      .catch(next.reject)
      .then(() => {
        this.#current = undefined;
        guard.nextTurn();
        this.#advance("waited");
      });
    this.#current = { reject: next.reject, ended };
  }
}
