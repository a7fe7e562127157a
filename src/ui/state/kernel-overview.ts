import type { Overview } from "../../kernel/index.ts";
import type { KernelConnection } from "./kernel-connection.ts";
import { Observable } from "./observable.ts";
import type { RunQueue } from "./run-queue.ts";

const EMPTY: Overview = { variables: [], tables: [], functions: [] };

/** The kernel's variables and tables, asked for again whenever the queue has run dry. */
export class KernelOverview extends Observable {
  #value = EMPTY;
  #latest?: Promise<Overview>;

  constructor(kernel: KernelConnection, queue: RunQueue) {
    super();
    let isStale = false;
    queue.subscribe(() => {
      isStale ||= queue.executing;
      if (!isStale || queue.currentId !== undefined || !kernel.isAlive) return;
      isStale = false;
      void this.#take(kernel.connect().then((client) => client.overview()));
    });
    kernel.subscribe(() => {
      if (!kernel.isAlive) void this.#take(Promise.resolve(EMPTY));
    });
  }

  get value(): Overview {
    return this.#value;
  }

  async #take(answer: Promise<Overview>): Promise<void> {
    this.#latest = answer;
    // If the kernel has died, the next run says so.
    const value = await answer.catch(() => EMPTY);
    if (this.#latest !== answer || value === this.#value) return;
    this.#value = value;
    this.notify();
  }
}
