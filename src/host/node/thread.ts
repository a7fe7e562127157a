import { type Transferable, Worker } from "node:worker_threads";
import { describeCause, type WorkerLaunch } from "../common/index.ts";

/** Makes a thread look enough like a web worker to run the same bundle, and cells to behave the same in both. */
const WEB_WORKER_SHIM = `{
  const { workerData: { name, script, ports } } = require("node:worker_threads");
  const { runInThisContext } = require("node:vm");
  const thread = process;
  const events = new EventTarget();
  const listeners = new Set();
  const raise = (type, detail, error) => {
    if (!listeners.has(type) || events.dispatchEvent(Object.assign(new Event(type, { cancelable: true }), detail))) {
      throw error;
    }
  };
  thread.on("uncaughtException", (error) => raise("error", { error }, error));
  thread.on("unhandledRejection", (reason) => raise("unhandledrejection", { reason }, reason));
  for (const key of ["process", "require", "module", "exports", "__dirname", "__filename"]) delete globalThis[key];
  Object.assign(globalThis, {
    self: globalThis,
    close: () => thread.exit(),
    addEventListener: (type, ...rest) => (listeners.add(type), events.addEventListener(type, ...rest)),
    removeEventListener: events.removeEventListener.bind(events),
  });
  runInThisContext(script, { filename: "kindling " + name });
  events.dispatchEvent(new MessageEvent("message", { data: ports }));
}`;

export function startThread({ name, script, ports, onDeath }: WorkerLaunch): Worker {
  const thread = new Worker(WEB_WORKER_SHIM, {
    eval: true,
    name,
    // Flags of the main program, such as --input-type, would change how the shim is read.
    execArgv: [],
    workerData: { name, script, ports },
    transferList: [ports.host, ports.service] as unknown as Transferable[],
  });
  thread.on("error", (error) => {
    onDeath(describeCause(error));
  });
  thread.on("exit", (code) => {
    onDeath(`its thread ended with code ${code}`);
  });
  return thread;
}
