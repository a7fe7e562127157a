import { onAssetFetched } from "../../host/browser/index.ts";
import { cacheName, INBOX, RELEASE_META, SERVICE_WORKER_FILE } from "../../host/offline/index.ts";
import type { ServiceMessage, ServiceRequest } from "../../host/offline/index.ts";
import { messageOf, Observable } from "../state/index.ts";

/** Lets the editor's help, which loads once the engine is ready, go first. */
const PAUSE_MS = 1500;
const UPDATE_EVERY_MS = 3_600_000;

export type OfflineState =
  | { readonly phase: "unsupported" | "storing" | "ready" | "outdated" }
  | { readonly phase: "failed"; readonly cause: string };

let shared: OfflineCopy | undefined;

/** The page's one. The first call must come before the engine arrives, or it is downloaded twice. */
export function offlineCopy(): OfflineCopy {
  return (shared ??= new OfflineCopy());
}

/** The copy of this site that its service worker keeps. */
class OfflineCopy extends Observable {
  readonly #folder = new URL(".", document.baseURI);
  readonly #release = document.querySelector<HTMLMetaElement>(`meta[name="${RELEASE_META}"]`)?.content;
  readonly #service = this.#release ? serviceWorkers() : undefined;
  readonly #script = new URL(SERVICE_WORKER_FILE, this.#folder).href;
  readonly #handovers: Promise<unknown>[] = [];
  #registration?: ServiceWorkerRegistration;
  /** Whether this page came from the server, and not from the copy. */
  readonly isNew = this.#service?.controller?.scriptURL !== this.#script;
  #isStarted = !this.isNew;
  #state: OfflineState = { phase: this.#service ? "storing" : "unsupported" };

  constructor() {
    super();
    const service = this.#service;
    if (!service) return;
    service.addEventListener("message", (event: MessageEvent<ServiceMessage>) => this.#hear(event));
    service.startMessages();
    if (this.isNew) onAssetFetched((url, response) => this.#handOver(url, response));
    else void this.#start(service);
  }

  get state(): OfflineState {
    return this.#state;
  }

  /** Tells that the page has loaded what it needs first, so that the rest may be fetched. */
  begin(): void {
    const service = this.#service;
    if (!service || this.#isStarted) return;
    this.#isStarted = true;
    setTimeout(() => void Promise.all(this.#handovers).then(() => this.#start(service)), PAUSE_MS);
  }

  /** Reloads the page in the new release. */
  async update(): Promise<void> {
    const worker = this.#registration?.waiting;
    if (worker) {
      await new Promise((resolve) => {
        worker.addEventListener("statechange", resolve, { once: true });
        ask(worker, { kind: "take over" });
      });
    }
    location.reload();
  }

  #handOver(url: string, response: Response): void {
    if (this.#registration) return;
    const copy = response.clone();
    const stored = caches.open(cacheName(this.#folder, INBOX)).then((inbox) => inbox.put(url, copy));
    // The service worker fetches whatever it does not find.
    this.#handovers.push(stored.catch(() => undefined));
  }

  async #start(service: ServiceWorkerContainer): Promise<void> {
    const check = (): void => void this.#register(service);
    addEventListener("online", check);
    setInterval(check, UPDATE_EVERY_MS);
    await this.#register(service);
  }

  async #register(service: ServiceWorkerContainer): Promise<void> {
    try {
      const known = await service.getRegistration(this.#folder);
      // A site in a folder above may have a service worker too.
      const own = known?.active?.scriptURL === this.#script ? known : undefined;
      const registration = own ?? (await service.register(this.#script, { updateViaCache: "none" }));
      this.#registration = registration;
      const follow = (): void => {
        for (const worker of [registration.installing, registration.waiting, registration.active]) {
          if (worker) worker.onstatechange = (): void => this.#look(worker);
        }
      };
      registration.onupdatefound = follow;
      follow();
      this.#look();
      // With the server gone, the stored release is the latest there is.
      await own?.update().catch(() => undefined);
    } catch (error) {
      this.#set({ phase: "failed", cause: messageOf(error) });
    }
  }

  #look(changed?: ServiceWorker): void {
    const { active, waiting } = this.#registration ?? {};
    // A worker that fails tells the cause, unless the browser has ended it.
    if (changed?.state === "redundant" && !active && this.#state.phase === "storing") {
      this.#set({ phase: "failed", cause: "" });
    }
    if (active && waiting) this.#set({ phase: "outdated" });
    else if (active?.state === "activated") ask(active, { kind: "report", release: this.#release });
  }

  #hear({ source, data }: MessageEvent<ServiceMessage>): void {
    if (!(source instanceof ServiceWorker) || source.scriptURL !== this.#script) return;
    const { active, waiting } = this.#registration ?? {};
    if (data.kind === "stored") this.#set({ phase: data.release === this.#release && !waiting ? "ready" : "outdated" });
    // A new release that fails to install leaves the present one as good as it was.
    else if (!active || source === active) this.#set({ phase: "failed", cause: data.cause });
  }

  #set(state: OfflineState): void {
    this.#state = state;
    this.notify();
  }
}

function ask(worker: ServiceWorker, request: ServiceRequest): void {
  worker.postMessage(request);
}

/** Plain HTTP has none, and a sandboxed frame throws at the question. */
function serviceWorkers(): ServiceWorkerContainer | undefined {
  try {
    return "caches" in globalThis ? navigator.serviceWorker : undefined;
  } catch {
    return undefined;
  }
}
