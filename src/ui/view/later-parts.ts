import { loadRunDetails } from "../cell/index.ts";
import { loadWidgets } from "../outputs/index.ts";

let hasBegun = false;

/** Resolves to whether the side panel's element has arrived. */
export function loadPanel(): Promise<boolean> {
  return import("../panel/index.ts").then(
    () => true,
    () => false,
  );
}

export function loadHelp(): Promise<unknown> {
  return import("./help-sheet.ts").catch(() => undefined);
}

/** Fetches what the first screen does without, so that it is there when it is wanted, or if the network goes. */
export function loadLaterParts(): void {
  if (hasBegun) return;
  hasBegun = true;
  void Promise.all([loadWidgets(), loadRunDetails(), loadPanel(), loadHelp()]);
}
