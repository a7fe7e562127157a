import type { ReactiveControllerHost } from "lit";
import type { Observable } from "./observable.ts";

type Source = Pick<Observable, "subscribe"> | undefined;

/** Renders an element again at each change in what `source` gives, for as long as the element is in the page. */
export function watch(host: ReactiveControllerHost & Node, source: () => Source): void {
  let watched: Source;
  let unsubscribe: (() => void) | undefined;
  const follow = (): void => {
    const next = host.isConnected ? source() : undefined;
    if (next === watched) return;
    unsubscribe?.();
    watched = next;
    unsubscribe = next?.subscribe(() => host.requestUpdate());
  };
  host.addController({ hostConnected: () => host.requestUpdate(), hostUpdate: follow, hostDisconnected: follow });
}
