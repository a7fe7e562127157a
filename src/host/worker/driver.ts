import { type Remote, transfer } from "comlink";
import type { SpawnExecutor } from "../../cluster/index.ts";
import type { CellResult, createKernel, Kernel } from "../../kernel/index.ts";
import type { Driver, DriverHost, StopToken } from "../common/index.ts";
import { connectEngine, type EngineLink } from "./engine-link.ts";
import { connectFiles } from "./files.ts";
import { survive } from "./serve.ts";
import { isRaised } from "./stop-flag.ts";

export function createDriver(host: Remote<DriverHost>, create: typeof createKernel): Driver {
  const deathListeners = new Map<number, (cause: string) => void>();
  const files = connectFiles(host);
  let nextExecutor = 1;
  let engine: EngineLink;
  let kernel: Kernel;
  let flag: StopToken | undefined;
  let flagLowAt = 0;
  const shouldStop = (): boolean => flag !== undefined && isRaised(flag, flagLowAt);

  const spawnExecutor: SpawnExecutor = async (onDeath) => {
    const id = nextExecutor++;
    deathListeners.set(id, onDeath);
    const port = await host.startExecutor(id);
    return {
      endpoint: port,
      terminate(): void {
        deathListeners.delete(id);
        port.close();
        void host.stopExecutor(id);
      },
    };
  };

  return {
    start(port, executors, outputLimits): void {
      engine = connectEngine(port, (id) => host.restartEngine(id));
      kernel = create({
        database: engine.database,
        restartDatabase: engine.restart,
        files,
        spawnExecutor,
        executors,
        outputLimits,
        shouldStop,
      });
      survive((error) => {
        kernel.reportUncaught(error);
      });
      Object.assign(globalThis, { close: refuseToClose });
    },
    watch(first): void {
      flag = first;
    },
    interrupt(next): Promise<void> {
      flag = next;
      return kernel.interrupt();
    },
    async run(run, request, sentAt): Promise<CellResult> {
      flagLowAt = sentAt;
      // Events and the result take different ports, so the result waits until the last event has arrived.
      let delivered: Promise<unknown> = Promise.resolve();
      const result = await kernel.run(request, (event) => {
        const earlier = delivered;
        delivered = host.emit(run, event).catch(() => earlier);
      });
      await delivered;
      return result;
    },
    inspect: (submission) => kernel.inspect(submission),
    overview: () => kernel.overview(),
    check: (request) => kernel.check(request),
    describeFile: (path) => kernel.describeFile(path),
    previewFile: (path, description) => kernel.previewFile(path, description),
    tablePage: (frame, request) => kernel.tablePage(frame, request),
    countRows: (frame) => kernel.countRows(frame),
    chartTable: (frame, request) => kernel.chartTable(frame, request),
    async exportTable(frame, sort): Promise<Uint8Array[]> {
      const pieces = await kernel.exportTable(frame, sort);
      return transfer(
        pieces,
        pieces.map(({ buffer }) => buffer),
      );
    },
    readProgressed: (reading, loaded, total) => files.progressed(reading, loaded, total),
    engineDied: (id, cause) => engine.died(id, cause),
    executorDied(id, cause): void {
      deathListeners.get(id)?.(cause);
      deathListeners.delete(id);
    },
  };
}

/** A worker that closes itself tells no one, and its cell would wait for ever. */
function refuseToClose(): never {
  throw new Error("A cell cannot close the driver. Use Restart for a fresh one.");
}
