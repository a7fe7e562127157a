import type { KernelClient, Verdict } from "../../kernel/index.ts";
import { describeCause, type HostFiles } from "../common/index.ts";
import { judge, type LendKernel } from "./judge.ts";
import { scratchFiles } from "./scratch-files.ts";

/** Partitions depend on the data alone, so more executors would change no verdict. */
const TRIAL_EXECUTORS = 2;

/** The options that take the place of the caller's own. */
interface Overrides {
  readonly files: HostFiles;
  readonly executors?: number;
  readonly onStatus?: undefined;
}

/** Starts a kernel that hands the check of a whole notebook to a second, fresh one. */
export function withTrials(files: HostFiles, start: (overrides: Overrides) => KernelClient): KernelClient {
  const client = start({ files });
  let stop = new AbortController();

  const lender =
    (signal: AbortSignal): LendKernel =>
    async (work) => {
      signal.throwIfAborted();
      const scratch = scratchFiles(files.inputs ?? files);
      const kernel = start({ files: scratch, executors: TRIAL_EXECUTORS, onStatus: undefined });
      const end = (): void => void kernel.dispose();
      signal.addEventListener("abort", end);
      try {
        return await work(kernel);
      } finally {
        signal.removeEventListener("abort", end);
        await kernel.dispose();
      }
    };

  return {
    ...client,
    check(request): Promise<Verdict> {
      if (!request.replay) return client.check(request);
      const { signal } = stop;
      return judge(request, lender(signal)).catch((cause: unknown) =>
        signal.aborted ? { outcome: "stopped", findings: [] } : unfinished(describeCause(cause)),
      );
    },
    interrupt(): Promise<void> {
      stop.abort();
      stop = new AbortController();
      return client.interrupt();
    },
    dispose(): Promise<void> {
      stop.abort();
      return client.dispose();
    },
  };
}

/** The death of a trial's kernel is no failure of the notebook's own. */
function unfinished(error: string): Verdict {
  const finding = { text: `The check could not finish: ${error}`, message: { key: "check.broke", values: { error } } };
  return { outcome: "failed", findings: [finding], isUnfinished: true };
}
