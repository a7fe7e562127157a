import type { ReactiveControllerHost } from "lit";
import type { Workspace } from "./workspace.ts";

/** Renders an element again at each change in its workspace, for as long as it is in the page. */
export function watchWorkspace(host: ReactiveControllerHost & { readonly workspace?: Workspace }): void {
  let watched: Workspace | undefined;
  let unsubscribe: (() => void) | undefined;
  const watch = (workspace: Workspace | undefined): void => {
    if (workspace === watched) return;
    unsubscribe?.();
    watched = workspace;
    unsubscribe = workspace?.subscribe(() => host.requestUpdate());
  };
  host.addController({
    hostConnected: () => host.requestUpdate(),
    hostUpdate: () => watch(host.workspace),
    hostDisconnected: () => watch(undefined),
  });
}
