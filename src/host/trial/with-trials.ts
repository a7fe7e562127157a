import type { KernelClient, Verdict } from "../../kernel/index.ts";
import { describeCause, type HostFiles } from "../common/index.ts";
import { judge, type LendKernel } from "./judge.ts";
import { placesOf, scratchFiles } from "./scratch-files.ts";

/** What cells have written to each set of files. It outlasts a restart, as the files do. */
const writtenTo = new WeakMap<HostFiles, Set<string>>();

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
  const written = writtenTo.get(files) ?? new Set<string>();
  writtenTo.set(files, written);
  const client = start({ files: notingWrites(files, written) });
  let stop = new AbortController();

  const lender =
    (signal: AbortSignal): LendKernel =>
    async (work) => {
      signal.throwIfAborted();
      const kernel = start({ files: scratchFiles(files, written), executors: TRIAL_EXECUTORS, onStatus: undefined });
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

function notingWrites(files: HostFiles, written: Set<string>): HostFiles {
  return {
    blob: files.blob?.bind(files),
    list: (path) => files.list(path),
    read: (path, onProgress) => files.read(path, onProgress),
    async write(path, parts, how): Promise<void> {
      await files.write(path, parts, how);
      for (const [place] of placesOf(path, parts)) written.add(place);
    },
  };
}

/** The death of a trial's kernel is no failure of the notebook's own. */
function unfinished(error: string): Verdict {
  const finding = { text: `The check could not finish: ${error}`, message: { key: "check.broke", values: { error } } };
  return { outcome: "failed", findings: [finding] };
}
