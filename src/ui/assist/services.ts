import type { ReactiveControllerHost } from "lit";
import { type LanguageClient, loadSqlFunctions, startLanguageService } from "../../host/browser/index.ts";

const RETRY_MILLISECONDS = 30_000;

const holders = new Set<object>();
let isWanted = false;

/** Loads once for the whole page. Cells are edited and run without help, so a failure only gives undefined for a while. */
export function shared<T>(load: () => Promise<T>): () => Promise<T | undefined> {
  let loading: Promise<T | undefined> | undefined;
  return () => {
    isWanted = true;
    return (loading ??= load().catch((error: unknown) => {
      console.warn("Kindling could not load its code completion.", error);
      setTimeout(() => (loading = undefined), RETRY_MILLISECONDS);
      return undefined;
    }));
  };
}

let lifetime = new AbortController();
let service = sharedService(lifetime.signal);

function sharedService(signal: AbortSignal): () => Promise<LanguageClient | undefined> {
  return shared(() => startLanguageService(signal));
}

export function languageService(): Promise<LanguageClient | undefined> {
  return service();
}

/** The service's worker ends when the last embed leaves the page. The app keeps it between notebooks. */
export function holdAssistance(host: ReactiveControllerHost & { readonly app?: boolean }): void {
  const release = (): void => {
    if (holders.size > 0) return;
    isWanted = false;
    lifetime.abort();
    lifetime = new AbortController();
    service = sharedService(lifetime.signal);
  };
  host.addController({
    hostConnected: () => void holders.add(host),
    hostDisconnected() {
      holders.delete(host);
      // One that only moves is back in the page by then.
      if (!host.app) queueMicrotask(release);
    },
  });
}

export const sqlFunctions = shared(loadSqlFunctions);

/** Only the language service finds problems, so their marks need not come before it. */
export const problemMarks = shared(() => import("./problem-marks.ts"));

export function hasBegunLoading(): boolean {
  return isWanted;
}
