import { toShareFragment, type SharedNotebook } from "../../notebook/index.ts";
import { translateFailure } from "../locale/index.ts";
import { messageOf } from "../state/index.ts";

const PARAMETER = "notebook";

/** The key of the reader's own notebook that the address names. Without one, the published notebook is open. */
export function addressedKey(): string | undefined {
  return new URLSearchParams(location.search).get(PARAMETER) ?? undefined;
}

export function addressOf(key: string | undefined, app: URL | string = location.href): URL {
  const address = new URL(app, location.href);
  address.hash = "";
  if (key === undefined) address.searchParams.delete(PARAMETER);
  else address.searchParams.set(PARAMETER, key);
  return address;
}

/** A link that opens the notebook in the app at `app`, by default this page. */
export async function shareLink(shared: SharedNotebook, app?: URL | string): Promise<string> {
  const address = addressOf(undefined, app);
  const folder = new URL(".", address).href;
  // Relative, so that the link still finds its data on another copy of the site.
  const base = shared.base?.startsWith(folder) ? `./${shared.base.slice(folder.length)}` : shared.base;
  return address.href + (await toShareFragment({ ...shared, base }));
}

/** Opens a copy of the notebook in the app at `app`, in a new tab. Call it from a click, or the tab is blocked. */
export async function openInApp(shared: SharedNotebook, app: URL | string): Promise<void> {
  // Safari blocks a tab that is opened after an `await`, so the tab comes first and its address later.
  const tab = open("", "_blank");
  if (!tab) return;
  tab.opener = null;
  try {
    tab.location.replace(await shareLink(shared, app));
  } catch (error) {
    tab.document.body.textContent = translateFailure(messageOf(error));
  }
}
