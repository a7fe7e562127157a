import { Interrupted } from "../closure/index.ts";
import { CellRunner } from "./cell-runner.ts";
import { inspect } from "./explain/inspect.ts";
import { answerPage } from "./page-requests.ts";
import type { KernelClient } from "./protocol.ts";
import { createRuntime, type KernelOptions } from "./runtime.ts";
import { guardTimers } from "./timers.ts";
import { Turns } from "./turns.ts";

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
  const turns = new Turns(runtime);
  guardTimers(runtime.guard);

  return {
    ...answerPage(runtime, (work) => turns.request(work)),
    run: (request, onEvent) =>
      turns
        .take((turn) => runner.run(request, onEvent, turn))
        .catch((error: unknown) => {
          if (error instanceof Interrupted) return { submission: 0, failed: true, stopped: true };
          throw error;
        }),
    interrupt: () => turns.interrupt(),
    inspect: (submission) => Promise.resolve(inspect(submission, runtime)),
    reportUncaught(error): void {
      runner.reportUncaught(error);
    },
    dispose(): Promise<void> {
      turns.shutDown(new Error("The kernel has been shut down."));
      runtime.outlet.close();
      runtime.cluster.dispose();
      return Promise.resolve();
    },
  };
}
