import { Session } from "node:inspector";
import { totalmem } from "node:os";
import type { Worker } from "node:worker_threads";
import { MEMORY_PROBE } from "./thread.ts";

/*
 * Node's own limits on a thread do not count its buffers, and V8 ends the whole process when one array grows past about
 * a gigabyte. So the executors are watched from outside. A busy thread hears no message, but it does answer the inspector.
 */

const EXECUTOR_MEGABYTES = 2000;
const POLL_MILLISECONDS = 50;
/** No thread is asked while the whole process is smaller than this. */
const UNWATCHED_BYTES = 500e6;
/** An array grows by half at a time. One step of this size, to this total, may be the last that V8 survives. */
const FATAL_ARRAY = { step: 180e6, total: 600e6 };

/** What `MEMORY_PROBE` gives. */
interface Usage {
  readonly threadId: number;
  readonly bytes: number;
  readonly largeObjectBytes: number;
}

interface Watched {
  readonly maxBytes: number;
  readonly onExcess: () => void;
  usage?: Usage;
}

/** By thread id, for all the kernels of this process. */
const executors = new Map<number, Watched>();
/** The inspector's sessions with threads that have answered its last question. */
const answered = new Set<string>();
let timer: NodeJS.Timeout | undefined;
let inspector: Session | undefined;

/** Calls `onExcess` if the thread comes to hold more than an executor may. */
export function watchMemory(thread: Worker, onExcess: () => void, megabytes = EXECUTOR_MEGABYTES): void {
  const { threadId } = thread;
  executors.set(threadId, { maxBytes: megabytes * 1e6, onExcess });
  timer ??= setInterval(poll, POLL_MILLISECONDS).unref();
  thread.once("exit", () => {
    executors.delete(threadId);
    if (executors.size > 0) return;
    clearInterval(timer);
    inspector?.disconnect();
    answered.clear();
    timer = inspector = undefined;
  });
}

function poll(): void {
  if (process.memoryUsage.rss() < UNWATCHED_BYTES) return;
  inspector ??= connect();
  const params = { expression: MEMORY_PROBE, returnByValue: true, silent: true };
  const message = JSON.stringify({ id: 1, method: "Runtime.evaluate", params });
  for (const sessionId of [...answered]) {
    answered.delete(sessionId);
    inspector.post("NodeWorker.sendMessageToWorker", { sessionId, message });
  }
}

function connect(): Session {
  const session = new Session();
  session.connect();
  session.on("NodeWorker.attachedToWorker", ({ params: { sessionId, workerInfo } }) => {
    if (workerInfo.title.includes("kindling executor")) answered.add(sessionId);
  });
  session.on("NodeWorker.detachedFromWorker", ({ params }) => answered.delete(params.sessionId));
  session.on("NodeWorker.receivedMessageFromWorker", ({ params: { sessionId, message } }) => {
    answered.add(sessionId);
    // A thread that is still starting has no value to give.
    const usage = (JSON.parse(message) as { result?: { result: { value?: Usage } } }).result?.result.value;
    if (usage) judge(usage);
  });
  session.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
  return session;
}

function judge(usage: Usage): void {
  const executor = executors.get(usage.threadId);
  if (!executor) return;
  const step = usage.largeObjectBytes - (executor.usage?.largeObjectBytes ?? 0);
  executor.usage = usage;
  const isNearFatal = step > FATAL_ARRAY.step && usage.largeObjectBytes > FATAL_ARRAY.total;
  if (isNearFatal || usage.bytes > executor.maxBytes || isLargestOfTooMany(usage)) executor.onExcess();
}

/** Executors that are each within their limit may still fill a small machine, so together they get half of it. */
function isLargestOfTooMany({ bytes }: Usage): boolean {
  const sizes = [...executors.values()].map(({ usage }) => usage?.bytes ?? 0);
  const machineBytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return bytes === Math.max(...sizes) && sizes.reduce((sum, size) => sum + size) > machineBytes / 2;
}
