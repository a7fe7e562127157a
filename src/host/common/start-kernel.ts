import { transfer, wrap } from "comlink";
import type { CellEvent, CellResult, Inspection, KernelClient } from "../../kernel/index.ts";
import { describeCause, ownError } from "./cause.ts";
import { createFileHost, type HostFiles } from "./file-host.ts";
import { relayPageRequests } from "./page-requests.ts";
import type { KernelStatus, Platform } from "./platform.ts";
import type { Driver, DriverHost, EngineHost } from "./protocol.ts";
import { StopFlags } from "./stop-flags.ts";
import { isCellEvent, isCellResult, isInspection } from "./validate.ts";
import { launchWorker, type WorkerHandle } from "./workers.ts";

const MAX_LIVE_EXECUTORS = 256;

export interface KernelOptions {
  readonly files: HostFiles;
  readonly executors: number;
  /** A lower limit on the engine's memory than its own. */
  readonly memoryMegabytes?: number;
  /** Hears of `ready` and `failed`. Nothing follows `failed`, or the kernel's disposal. */
  readonly onStatus?: (status: KernelStatus) => void;
}

/** Starts the driver and the engine side by side, and stands in for the driver. */
export function startKernel(
  platform: Platform,
  { files, executors, memoryMegabytes, onStatus }: KernelOptions,
): KernelClient {
  const listeners = new Map<number, (event: CellEvent) => void>();
  const waiting = new Set<(reason: Error) => void>();
  const liveExecutors = new Map<number, WorkerHandle>();
  let nextRun = 1;
  let failed = false;
  let engineHasStarted = false;
  let ending: { readonly reason: Error; readonly done: Promise<void> } | undefined;

  function report(status: KernelStatus): void {
    if (failed || ending) return;
    failed = status.state === "failed";
    onStatus?.(status);
  }

  function end(reason: Error): Promise<void> {
    if (!ending) {
      for (const worker of [engine, driverWorker, ...liveExecutors.values()]) worker.terminate();
      driverWorker.port.close();
      ending = { reason, done: platform.dispose() };
      for (const reject of waiting) reject(reason);
    }
    return ending.done;
  }

  function die(cause: string): void {
    report({ state: "failed", cause });
    void end(new Error(cause));
  }

  /** A call to a dead worker never settles by itself. */
  function whileAlive<T>(call: () => Promise<T>): Promise<T> {
    if (ending) return Promise.reject(ending.reason);
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      void flags
        .inOrder(call)
        .then(resolve, (thrown: unknown) => reject(ownError(thrown)))
        .finally(() => waiting.delete(reject));
    });
  }

  const engineHost: EngineHost = {
    compiledEngine: () => platform.compiledEngine(),
    readEngine: (piece) => platform.readEngine(piece),
    memoryMegabytes: () => memoryMegabytes,
    engineStarted: () => {
      if (engineHasStarted) return;
      engineHasStarted = true;
      void driverStarted.then(() => {
        report({ state: "ready" });
      });
    },
    // The driver lives on, for the cells that need no engine.
    engineFailed: (cause: unknown) => {
      report({ state: "failed", cause: describeCause(cause) });
    },
  };

  const driverHost: DriverHost = {
    ...createFileHost(files, (reading, loaded, total) => void driver.readProgressed(reading, loaded, total)),
    restartEngine(id) {
      engine.terminate();
      engine = launchEngine(id);
      return transfer(engine.port, [engine.port]);
    },
    startExecutor(id) {
      if (liveExecutors.has(id) || liveExecutors.size >= MAX_LIVE_EXECUTORS) {
        throw new Error(`No more than ${MAX_LIVE_EXECUTORS} executors can run, each under its own id.`);
      }
      const onDeath = (cause: string): void => {
        liveExecutors.delete(id);
        void driver.executorDied(id, cause);
      };
      const executor = launchWorker(platform, { role: "executor", name: `executor ${id}`, onDeath });
      liveExecutors.set(id, executor);
      return transfer(executor.port, [executor.port]);
    },
    stopExecutor(id) {
      liveExecutors.get(id)?.terminate();
      liveExecutors.delete(id);
    },
    emit(run, event: unknown) {
      if (isCellEvent(event)) listeners.get(run)?.(event);
    },
  };

  /** An engine that has never started would only die again. */
  const launchEngine = (id: number): WorkerHandle =>
    launchWorker(platform, {
      role: "engine",
      functions: engineHost,
      onDeath: (cause) => {
        if (engineHasStarted) void driver.engineDied(id, cause);
        else die(`The engine worker stopped: ${cause}`);
      },
    });
  let engine = launchEngine(0);
  const driverWorker = launchWorker(platform, {
    role: "driver",
    functions: driverHost,
    onDeath: (cause) => die(`The driver worker stopped: ${cause}`),
  });
  const driver = wrap<Driver>(driverWorker.port);
  const driverStarted = driver
    .start(transfer(engine.port, [engine.port]), executors, platform.outputLimits)
    .catch((error: unknown) => {
      die(`The driver could not start: ${describeCause(error)}`);
    });
  const flags = new StopFlags(platform, (token) => driver.watch(token));

  return {
    async run(request, onEvent): Promise<CellResult> {
      const run = nextRun++;
      listeners.set(run, onEvent);
      try {
        const result: unknown = await whileAlive(() => driver.run(run, request, Date.now()));
        if (!isCellResult(result)) throw new Error("The driver answered with something other than a cell's result.");
        return result;
      } finally {
        listeners.delete(run);
      }
    },
    async interrupt(): Promise<void> {
      if (ending || waiting.size === 0) return;
      const stopped = flags.raise((next) => driver.interrupt(next));
      // A kernel that has died has stopped too, and its cells report the cause.
      await whileAlive(() => stopped).catch(() => undefined);
    },
    ...relayPageRequests(driver, whileAlive),
    async inspect(submission): Promise<Inspection | undefined> {
      const inspection: unknown = await whileAlive(() => driver.inspect(submission));
      if (isInspection(inspection)) return inspection;
      throw new Error("The driver answered with something other than an inspection.");
    },
    dispose: () => end(new Error("The kernel was shut down.")),
  };
}
