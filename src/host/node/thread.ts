import { type Transferable, Worker } from "node:worker_threads";
import type { OutOfMemory } from "../../cluster/index.ts";
import { describeCause, type WorkerLaunch } from "../common/index.ts";

/** Repeated here, since importing the cluster would bundle the planner into the command. */
export const OUT_OF_MEMORY: OutOfMemory = "it ran out of memory";

const PROBE = `globalThis[Symbol.for("kindling.memory")]`;
/** An expression for the memory that a thread holds. */
export const MEMORY_PROBE = `${PROBE}()`;

/** Makes a thread look enough like a web worker to run the same bundle, and cells to behave the same in both. */
const WEB_WORKER_SHIM = `{
  const { threadId, workerData: { name, script, ports } } = require("node:worker_threads");
  const { getHeapSpaceStatistics, getHeapStatistics } = require("node:v8");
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
  ${PROBE} = () => {
    const { used_heap_size, external_memory } = getHeapStatistics();
    let largeObjectBytes = 0;
    for (const { space_name, space_used_size } of getHeapSpaceStatistics()) {
      if (space_name.includes("large_object")) largeObjectBytes += space_used_size;
    }
    return { threadId, bytes: used_heap_size + external_memory, largeObjectBytes };
  };
  runInThisContext(script, { filename: "kindling " + name });
  events.dispatchEvent(new MessageEvent("message", { data: ports }));
}`;

export function startThread({ name, script, ports, onDeath }: WorkerLaunch): Worker {
  const thread = new Worker(WEB_WORKER_SHIM, {
    eval: true,
    name: `kindling ${name}`,
    // Flags of the main program, such as --input-type, would change how the shim is read.
    execArgv: [],
    workerData: { name, script, ports },
    transferList: [ports.host, ports.service] as unknown as Transferable[],
  });
  thread.on("error", (error: NodeJS.ErrnoException) => {
    onDeath(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? OUT_OF_MEMORY : describeCause(error));
  });
  thread.on("exit", (code) => {
    onDeath(`its thread ended with code ${code}`);
  });
  return thread;
}
