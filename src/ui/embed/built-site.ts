import { SITE_INDEX_ID, type SiteIndex } from "../../notebook/index.ts";
import { addressOfPage, pageSite, siteNotebookAt, type Site } from "../site-index.ts";
import { appAddress } from "./app-address.ts";

const TIME_LIMIT_MS = 20_000;

/** By the address of the app, whose page holds the index. The embeds of a page share each download. */
const requests = new Map<string, Promise<void>>();
const sites = new Map<string, Site>();

/**
 * Reads the index of the built site that `url` lies in, if that is the site of `appUrl` or of `kindling.js`. A notebook
 * opens without it too, as its file has it.
 */
export async function loadSiteAround(url: URL, appUrl: string | undefined): Promise<void> {
  const app = [appAddress(appUrl), appAddress(undefined)].find((page) => page && holds(new URL(".", page), url));
  if (app === undefined) return;
  if (!requests.has(app))
    requests.set(
      app,
      load(app).catch(() => void requests.delete(app)),
    );
  await requests.get(app);
}

/** The site that an embed has found around `url`, or else the page's own. */
export function siteAround(url: URL): Site {
  return [...sites.values()].find(({ folder }) => holds(folder, url)) ?? pageSite();
}

/** Makes a clicked link to a notebook's file open it in its app, where the browser would show its source. */
export function leadToApp(event: MouseEvent): void {
  const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
  if (!link || link.download || event.defaultPrevented) return;
  for (const [app, site] of sites) {
    const notebook = siteNotebookAt(link.href, site);
    if (notebook) link.href = new URL(addressOfPage(notebook.path) + link.hash, app).href;
  }
}

async function load(app: string): Promise<void> {
  const response = await fetch(app, { cache: "no-cache", signal: AbortSignal.timeout(TIME_LIMIT_MS) });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const json = page.getElementById(SITE_INDEX_ID)?.textContent;
  if (json) sites.set(app, { folder: new URL(".", app), index: JSON.parse(json) as SiteIndex });
}

function holds(folder: URL, url: URL): boolean {
  return url.href.startsWith(folder.href);
}
