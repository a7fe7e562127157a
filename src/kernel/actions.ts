import { unlessStopped, type StopGuard } from "../closure/index.ts";
import { delay } from "./timers.ts";

/** Runs actions one after another, and remembers the errors that no code asked for. */
export class Actions {
  #last: Promise<unknown> = Promise.resolve();
  readonly #running = new Set<Promise<unknown>>();
  readonly #unseen = new Map<Promise<unknown>, unknown>();
  readonly #callSites = new WeakMap<object, Error>();
  readonly #guard: StopGuard;
  #working: AbortSignal | undefined;

  constructor(guard: StopGuard) {
    this.#guard = guard;
  }

  /** The turn that the action at work belongs to. */
  get turn(): AbortSignal {
    return this.#working ?? this.#guard.turn;
  }

  /** An action that was stopped still runs, to undo what its call has done, but the engine refuses it. */
  enqueue<T>(work: () => Promise<T>): Promise<T> {
    const callSite = new Error();
    const { turn } = this.#guard;
    const result = this.#last.then(async () => {
      this.#working = turn;
      try {
        return await work();
      } catch (error) {
        turn.throwIfAborted();
        if (error instanceof Object) this.#callSites.set(error, callSite);
        throw error;
      } finally {
        this.#working = undefined;
      }
    });
    this.#last = result.catch(ignore);
    return this.track(result);
  }

  /** Makes the cell wait for a promise, and show its error if nobody else saw it. */
  track<T>(promise: Promise<T>): Promise<T> {
    const settled: Promise<unknown> = promise.then(ignore, ignore).then(() => this.#running.delete(settled));
    this.#running.add(settled);
    return new Action<T>((resolve) => {
      resolve(promise);
    }).reportTo(this.#unseen);
  }

  /** Tracks a promise of the user's, which may settle long after its cell was stopped. */
  trackThen<T>(promise: Promise<unknown>, use: (value: unknown) => T | Promise<T>): Promise<T> {
    return this.track(unlessStopped(promise, this.#guard.turn).then(use));
  }

  /** The stack of the call that started the action which failed with this error. */
  callSite(error: unknown): Error | undefined {
    return error instanceof Object ? this.#callSites.get(error) : undefined;
  }

  /** Waits for every action, and for those that their callbacks start. */
  async finish(): Promise<void> {
    do {
      await Promise.all(this.#running);
      // A browser reports an unhandled rejection in a task of its own, which may come after the first timer.
      await delay();
      await delay();
    } while (this.#running.size > 0);
  }

  /** No later cell waits for what is running now. Resolves when the queue is empty. */
  abandon(): Promise<unknown> {
    this.#running.clear();
    return this.#last;
  }

  takeUnseenErrors(): unknown[] {
    const errors = [...this.#unseen.values()];
    this.#unseen.clear();
    return errors;
  }
}

/** A promise that knows whether it is the end of its chain. `await`, `catch` and `finally` all call `then`. */
class Action<T> extends Promise<T> {
  #unseen: Map<Promise<unknown>, unknown> | undefined;
  #continued = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return "Promise { <pending> }";
  }

  reportTo(unseen: Map<Promise<unknown>, unknown> | undefined): this {
    this.#unseen = unseen;
    void super.then(undefined, (error: unknown) => {
      if (!this.#continued) unseen?.set(this, error);
    });
    return this;
  }

  override then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#continued = true;
    this.#unseen?.delete(this);
    return new Action<A | B>((resolve) => {
      resolve(super.then(onFulfilled, onRejected));
    }).reportTo(this.#unseen);
  }
}

function ignore(): void {
  // The outcome reaches the user through the promise that the action returned.
}
