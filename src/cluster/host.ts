import type { Endpoint } from "comlink";

/** A started worker that exposes an `Executor`. */
export interface ExecutorWorker {
  readonly endpoint: Endpoint;
  terminate(): void;
}

/** Starts a worker. `onDeath` is called if it fails to load, crashes or exits, with the cause in a few words. */
export type SpawnExecutor = (onDeath: (cause: string) => void) => Promise<ExecutorWorker>;

/** The cause of a worker's death that another attempt would only repeat. */
export const OUT_OF_MEMORY = "it ran out of memory";
export type OutOfMemory = typeof OUT_OF_MEMORY;
