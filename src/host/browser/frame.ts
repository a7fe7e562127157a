import { expose } from "comlink";
import { describeCause, type WorkerPorts } from "../common/index.ts";

// The script of the sandboxed iframe. Workers must be started here to inherit its origin and its policy.

export interface Frame {
  /** Resolves with the cause if the worker dies, and with undefined once it is stopped. */
  run(id: number, name: string, script: string, ports: WorkerPorts): Promise<string | undefined>;
  stop(id: number): void;
  /** A blob's URL. A busy worker can still ask for it, and so learn that it has been revoked. */
  createFlag(): string;
  raiseFlag(url: string): void;
  ping(): void;
}

const stoppers = new Map<number, () => void>();

const frame: Frame = {
  async run(id, name, script, ports) {
    const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    let worker: Worker | undefined;
    try {
      return await new Promise<string | undefined>((resolve) => {
        worker = new Worker(url, { name });
        worker.onerror = (event: Partial<ErrorEvent>): void => {
          resolve(
            event.message ?? "the browser refused to start it. A Content-Security-Policy must allow blob: workers.",
          );
        };
        worker.postMessage(ports, [ports.host, ports.service]);
        stoppers.set(id, () => {
          resolve(undefined);
        });
      });
    } catch (error) {
      return describeCause(error);
    } finally {
      stoppers.delete(id);
      worker?.terminate();
      URL.revokeObjectURL(url);
    }
  },
  stop: (id) => stoppers.get(id)?.(),
  // With no type, Firefox would parse it as XML and log an error.
  createFlag: () => URL.createObjectURL(new Blob(["0"], { type: "text/plain" })),
  raiseFlag: (url) => URL.revokeObjectURL(url),
  ping: () => undefined,
};

addEventListener("message", ({ source, ports: [port] }) => {
  if (source === parent && port) expose(frame, port);
});
