import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import type { FileSource } from "../../engine/index.ts";
import type { KernelClient } from "../../kernel/index.ts";
import { type Platform, type RunningWorker, type StopFlag, startKernel, withChartImages } from "../common/index.ts";
import { withTrials } from "../trial/index.ts";
import { watchMemory } from "./executor-memory.ts";
import { directoryFiles } from "./files.ts";
import { type NodeRuntime, readRuntime } from "./runtime.ts";
import { OUT_OF_MEMORY, startThread } from "./thread.ts";

export type NodeKernelOptions = ({ readonly directory: string } | { readonly files: FileSource }) & {
  readonly executors?: number;
  readonly memoryMegabytes?: number;
  /** A lower limit on each executor's memory than its own. */
  readonly executorMegabytes?: number;
  readonly runtime?: NodeRuntime;
};

/** The build puts the workers' code beside the command. */
const builtRuntime = readRuntime(new URL(/* @vite-ignore */ "./runtime/", import.meta.url));

/** A kernel on worker threads, which keep the process alive until it is disposed. */
export function startNodeKernel(options: NodeKernelOptions): KernelClient {
  const { executors = availableParallelism(), runtime = builtRuntime, memoryMegabytes, executorMegabytes } = options;
  const files = "files" in options ? options.files : directoryFiles(options.directory);
  const client = withTrials(files, (own) =>
    startKernel(threadPlatform(runtime, executorMegabytes), { executors, memoryMegabytes, ...own }),
  );
  return withChartImages(client, lightDocument);
}

async function lightDocument(): Promise<Document> {
  const { parseHTML } = await import("linkedom/worker");
  return parseHTML("<html></html>").document;
}

function threadPlatform(runtime: NodeRuntime, executorMegabytes?: number): Platform {
  const threads = new Set<Worker>();
  // Compile while the threads start. A failure is reported when the engine asks for its module.
  const engine = runtime.compileEngine();
  engine.catch(() => undefined);
  return {
    outputLimits: { lines: 5_000_000, characters: 100_000_000, outputs: 20_000, richCharacters: 100_000_000 },
    createStopFlag(): Promise<StopFlag> {
      const token = new Int32Array(new SharedArrayBuffer(4));
      return Promise.resolve({ token, raise: () => void Atomics.store(token, 0, 1) });
    },
    readScript: (name) => runtime.readScript(name),
    compiledEngine: () => engine,
    readEngine: () => Promise.resolve(undefined),
    startWorker(launch): RunningWorker {
      const thread = startThread(launch);
      threads.add(thread);
      thread.once("exit", () => threads.delete(thread));
      if (launch.role === "executor") watchMemory(thread, () => launch.onDeath(OUT_OF_MEMORY), executorMegabytes);
      return { terminate: () => void thread.terminate() };
    },
    async dispose(): Promise<void> {
      await Promise.all([...threads].map((thread) => thread.terminate()));
    },
  };
}
