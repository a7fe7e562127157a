import type { KernelClient } from "../../kernel/index.ts";
import { messageOf } from "./message-of.ts";
import { Observable } from "./observable.ts";

/** The kernel takes cells while it is still loading, and those that need no engine do not wait for it. */
export type StartKernel = (onState: (state: KernelState) => void) => Promise<KernelClient>;

export type KernelState =
  | { readonly phase: "off" | "ready" }
  | { readonly phase: "loading"; readonly progress?: number }
  | { readonly phase: "failed"; readonly message: string };

/** Starts a kernel when one is first needed, and again after it has been stopped or has failed. */
export class KernelConnection extends Observable {
  readonly #start: StartKernel;
  #client?: Promise<KernelClient>;
  #state: KernelState = { phase: "off" };

  constructor(start: StartKernel) {
    super();
    this.#start = start;
  }

  get state(): KernelState {
    return this.#state;
  }

  /** Whether there is a kernel, though its engine may still be loading. */
  get isAlive(): boolean {
    return this.#client !== undefined;
  }

  connect(): Promise<KernelClient> {
    if (this.#client) return this.#client;
    const report = (state: KernelState): void => {
      if (this.#client !== client) return;
      if (state.phase === "failed") this.#end(state);
      else this.#setState(state);
    };
    const client = Promise.resolve().then(() => this.#start(report));
    this.#client = client;
    this.#setState({ phase: "loading" });
    client.catch((error: unknown) => report({ phase: "failed", message: messageOf(error) }));
    return client;
  }

  /** Starts the kernel if need be, and waits for its engine. Gives false if it is shut down first. */
  async ready(): Promise<boolean> {
    void this.connect();
    while (this.#state.phase === "loading") await this.#nextChange();
    if (this.#state.phase === "failed") throw new Error(this.#state.message);
    return this.#state.phase === "ready";
  }

  /** Resolves when the kernel, if there is one, has stopped what it was doing. */
  async interrupt(): Promise<void> {
    await this.#client?.then((client) => client.interrupt()).catch(() => undefined);
  }

  fail(error: unknown): void {
    this.#end({ phase: "failed", message: messageOf(error) });
  }

  stop(): void {
    this.#end({ phase: "off" });
  }

  #nextChange(): Promise<void> {
    return new Promise((resolve) => {
      const unsubscribe = this.subscribe(() => {
        unsubscribe();
        resolve();
      });
    });
  }

  #end(state: KernelState): void {
    // A kernel that never started has nothing to dispose of, and its failure has been reported.
    this.#client?.then((client) => client.dispose()).catch(() => undefined);
    this.#client = undefined;
    this.#setState(state);
  }

  #setState(state: KernelState): void {
    this.#state = state;
    this.notify();
  }
}
