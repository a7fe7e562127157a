import { describeCause } from "./cause.ts";
import { exposeFunctions } from "./expose.ts";
import type { Platform, RunningWorker } from "./platform.ts";
import type { WorkerHost, WorkerRole } from "./protocol.ts";

export interface WorkerOptions {
  readonly role: WorkerRole;
  readonly name?: string;
  /** What the worker may call, besides `readScript`. */
  readonly functions?: object;
  readonly onDeath: (cause: string) => void;
}

export interface WorkerHandle extends RunningWorker {
  /** Leads to the worker's object. Calls wait in it while the worker loads. */
  readonly port: MessagePort;
}

export function launchWorker(
  platform: Platform,
  { role, name = role, functions, onDeath }: WorkerOptions,
): WorkerHandle {
  const host = new MessageChannel();
  const service = new MessageChannel();
  const scripts: WorkerHost = { readScript: (script) => platform.readScript(checkScriptName(script)) };
  exposeFunctions({ ...functions, ...scripts }, host.port1);

  let worker: RunningWorker | undefined;
  let ended = false;
  function terminate(): void {
    ended = true;
    host.port1.close();
    worker?.terminate();
  }
  function die(cause: unknown): void {
    if (ended) return;
    terminate();
    onDeath(describeCause(cause));
  }

  platform
    .readScript(`${role}.js`)
    .then((script) => {
      if (ended) return;
      worker = platform.startWorker({
        role,
        name,
        script,
        ports: { host: host.port2, service: service.port2 },
        onDeath: die,
      });
    })
    .catch(die);
  return { port: service.port1, terminate };
}

function checkScriptName(name: unknown): string {
  if (typeof name === "string" && /^\w[\w.-]*\.js$/.test(name)) return name;
  throw new Error(`${JSON.stringify(name)} is not one of Kindling's scripts.`);
}
