import { transfer, wrap } from "comlink";
import { describeCause, type Platform, type RunningWorker, type StopFlag } from "../common/index.ts";
import type { Frame } from "./frame.ts";

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:; connect-src blob:";

// Beats are counted, not timed, so that a laptop waking from sleep is not taken for a crash.
const BEAT_MILLISECONDS = 1000;
const BEATS_TO_START = 12;
const BEATS_TO_ANSWER = 30;
const NEVER_STARTED = "its sandbox did not start. The page's Content-Security-Policy may forbid inline scripts.";
const WENT_SILENT = "its sandbox no longer answers. It may have run out of memory.";

export type Sandbox = Pick<Platform, "startWorker" | "createStopFlag" | "dispose">;

/** An iframe with an opaque origin and no network, in which workers are started. */
export function openSandbox(frameScript: Promise<string>): Sandbox {
  const iframe = document.createElement("iframe");
  const { port1, port2 } = new MessageChannel();
  const frame = wrap<Frame>(port1);
  let heartbeat: ReturnType<typeof setInterval> | undefined;
  let disposed = false;
  let nextId = 1;

  /** Resolves with the cause if the whole sandbox is lost, of which a browser gives no notice. */
  const lost = frameScript
    .then((script) => {
      return new Promise<string>((resolve) => {
        if (disposed) return;
        attach(iframe, script, port2);
        let patience = { beats: BEATS_TO_START, cause: NEVER_STARTED };
        const ping = (): void =>
          void frame.ping().then(() => (patience = { beats: BEATS_TO_ANSWER, cause: WENT_SILENT }));
        ping();
        heartbeat = setInterval(() => {
          if (!iframe.isConnected) resolve("its sandbox was removed from the page.");
          else if (--patience.beats === 0) resolve(patience.cause);
          else ping();
        }, BEAT_MILLISECONDS);
      });
    })
    .catch(describeCause);

  return {
    startWorker({ name, script, ports, onDeath }): RunningWorker {
      const id = nextId++;
      const ended = frame.run(id, name, script, transfer(ports, [ports.host, ports.service]));
      void Promise.race([ended, lost]).then((cause) => {
        if (cause !== undefined) onDeath(cause);
      });
      return { terminate: () => void frame.stop(id) };
    },
    async createStopFlag(): Promise<StopFlag> {
      const token = await frame.createFlag();
      return { token, raise: () => void frame.raiseFlag(token) };
    },
    dispose(): Promise<void> {
      disposed = true;
      clearInterval(heartbeat);
      iframe.remove();
      port1.close();
      return Promise.resolve();
    },
  };
}

function attach(iframe: HTMLIFrameElement, script: string, port: MessagePort): void {
  iframe.sandbox.add("allow-scripts");
  iframe.title = "Kindling's sandbox";
  iframe.style.display = "none";
  iframe.srcdoc = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>${script}</script>`;
  // An opaque origin has no name to address.
  iframe.addEventListener("load", () => iframe.contentWindow?.postMessage(null, "*", [port]), { once: true });
  document.body.append(iframe);
}
