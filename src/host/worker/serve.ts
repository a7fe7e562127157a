import { expose, type Remote, wrap } from "comlink";
import type { WorkerHost, WorkerPorts } from "../common/index.ts";

/** Waits for the host's ports, then exposes the worker's one object. */
export function serve<Host = WorkerHost>(create: (host: Remote<Host>) => object): void {
  addEventListener(
    "message",
    ({ data: ports }: MessageEvent<WorkerPorts>) => {
      const host = wrap<unknown>(ports.host);
      // The bundle's `import()` reads its chunks through this.
      Object.defineProperty(globalThis, Symbol.for("kindling.readScript"), {
        value: (name: string) => (host as Remote<WorkerHost>).readScript(name),
      });
      expose(create(host as Remote<Host>), ports.service);
    },
    { once: true },
  );
}

/** Keeps the worker alive through errors that users' code leaves behind, in a timer or a promise. */
export function survive(report: (error: unknown) => void): void {
  addEventListener("error", (event) => {
    event.preventDefault();
    report(event.error);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    report(event.reason);
  });
}
