import { msg } from "@lit/localize";
import type { Workspace } from "../workspace/index.ts";
import type { Library } from "./library.ts";

/** An embed has no library, and an app that could open nothing has no workspace. */
export interface SavedWorkHost {
  readonly library?: Library;
  readonly workspace?: Workspace;
}

/** Opens the All notebooks dialog inside a shadow root. Its code is a download of its own. */
export async function showSavedWork(root: ParentNode, host: SavedWorkHost): Promise<void> {
  try {
    const { SavedWorkView } = await import("./saved-work-view.ts");
    if (!root.querySelector("kindling-saved-work")) root.append(Object.assign(new SavedWorkView(), { host }));
  } catch {
    alert(msg("The list of notebooks could not be loaded. Check the connection, and reload the page."));
  }
}
