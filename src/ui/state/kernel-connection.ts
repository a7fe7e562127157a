import type { KernelClient } from "../../kernel/index.ts";
import { messageOf } from "./message-of.ts";
import { Observable } from "./observable.ts";

/** Resolves when the kernel can run a cell. Progress goes from 0 to 1. */
export type StartKernel = (onProgress: (fraction: number) => void) => Promise<KernelClient>;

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

  connect(): Promise<KernelClient> {
    if (this.#client) return this.#client;
    const report = (state: KernelState): void => {
      if (this.#client === client) this.#setState(state);
    };
    const client = Promise.resolve().then(() => this.#start((progress) => report({ phase: "loading", progress })));
    this.#client = client;
    this.#setState({ phase: "loading" });
    client.then(
      () => report({ phase: "ready" }),
      (error: unknown) => {
        if (this.#client === client) this.fail(error);
      },
    );
    return client;
  }

  fail(error: unknown): void {
    this.#end({ phase: "failed", message: messageOf(error) });
  }

  stop(): void {
    this.#end({ phase: "off" });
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
