import { CellRunner } from "./cell-runner.ts";
import { inspect } from "./explain/inspect.ts";
import { answerPage } from "./page-requests.ts";
import type { KernelClient } from "./protocol.ts";
import { createRuntime, type KernelOptions } from "./runtime.ts";

/** Enough to reach the user's own frame from deep inside the analyzer. */
const STACK_DEPTH = 500;

export interface Kernel extends KernelClient {
  /** Shows an error that no code caught, such as one thrown by a timer. */
  reportUncaught(error: unknown): void;
}

export function createKernel(options: KernelOptions): Kernel {
  Error.stackTraceLimit = STACK_DEPTH;
  const runtime = createRuntime(options);
  const runner = new CellRunner(runtime);
  const waiting = new Set<(reason: Error) => void>();
  let queue: Promise<unknown> = Promise.resolve();
  let shutDown: Error | undefined;

  function inTurn<T>(work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (shutDown) throw shutDown;
      waiting.add(reject);
      queue = queue
        .then(() => (shutDown ? Promise.reject(shutDown) : work()))
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  return {
    ...answerPage(runtime, inTurn),
    run: (request, onEvent) => inTurn(() => runner.run(request, onEvent)),
    inspect: (submission) =>
      Promise.resolve(inspect(submission, runtime.submissions, runtime.cluster.isShipped(submission))),
    reportUncaught(error): void {
      runner.reportUncaught(error);
    },
    dispose(): Promise<void> {
      shutDown = new Error("The kernel has been shut down.");
      for (const reject of waiting) reject(shutDown);
      runtime.outlet.close();
      runtime.cluster.dispose();
      return Promise.resolve();
    },
  };
}
