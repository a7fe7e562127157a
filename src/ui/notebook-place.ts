import { addressedNotebook, frontNotebook, readSiteIndex, siteNotebookAt, urlInSite } from "./site-index.ts";

/** Where a notebook stands on its site. */
export interface NotebookPlace {
  /** Tells it from the site's other notebooks, in storage. */
  readonly id: string;
  /** The embed that shows it. For an inline notebook without an `id` attribute, `id` names only the page. */
  readonly embed?: NotebookElement;
  readonly url: URL;
  /** The folder outside which its cells may not read. */
  readonly root: string;
  /** Whether it is the reader's own, with no published version to go back to. */
  readonly isOwn?: boolean;
  /** Where its data lies, if that is outside this site. Each file there takes the reader's leave. */
  readonly elsewhere?: URL;
}

export interface NotebookElement extends Element {
  readonly src?: string;
  readonly dataRoot?: string;
  readonly rules?: string;
  readonly app: boolean;
}

const holders = new Map<string, WeakRef<Element>[]>();
const claims = new WeakMap<Element, string>();

export function placeOf(element: NotebookElement): NotebookPlace {
  const page = element.app ? (addressedNotebook() ?? frontNotebook(element.src ?? "")) : undefined;
  const url = page ? urlInSite(page.path) : new URL(element.src ?? "", document.baseURI);
  const pageFolder = new URL(".", document.baseURI).href;
  // The notebooks of a site may share data. An embedded one, or one from elsewhere, gets only its own folder.
  const isOfSite = element.app && url.href.startsWith(pageFolder);
  const path = url.origin === location.origin ? url.pathname : url.origin + url.pathname;
  const place = { url, root: element.dataRoot ?? (isOfSite ? pageFolder : url.href) };
  const thisPage = `${location.pathname.replace(/index\.html$/, "")}#`;
  const id = element.src ? path + url.search : thisPage + element.id;
  return {
    ...place,
    id: element.src && !element.id ? claim(id, element) : id,
    embed: element.app && element.src ? undefined : element,
  };
}

/** The address of the published notebook that an id in storage names. An inline one has its page's, with a fragment. */
export function addressOfId(id: string): URL | undefined {
  return /^(\/|[a-z]+:\/\/)/.test(id) && URL.canParse(id, location.href) ? new URL(id, location.href) : undefined;
}

/** Whether an id names a file in the folder of a built site that no longer has such a notebook. */
export function isUnpublished(id: string): boolean {
  const href = addressOfId(id)?.href;
  if (readSiteIndex().notebooks.length === 0 || href === undefined || href.includes("#")) return false;
  return href.startsWith(new URL(".", document.baseURI).href) && !siteNotebookAt(href);
}

/** `base` may come from a link, so it is trusted only inside the page's folder. */
export function placeOfOwn(id: string, base = "."): NotebookPlace {
  const folder = new URL(".", document.baseURI);
  const url = URL.canParse(base, folder) ? new URL(base, folder) : folder;
  const place = { id, url: folder, root: folder.href, isOwn: true };
  // An escaped slash or dot may be a way up, to a server that decodes it.
  if (url.href.startsWith(folder.href) && !/%(2f|5c|2e|25)|;/i.test(url.href.slice(folder.href.length)))
    return { ...place, url };
  return /^https?:$/.test(url.protocol) ? { ...place, elsewhere: url } : place;
}

/** Embeds of one file that have no `id` attribute each keep a copy of their own. */
function claim(id: string, element: Element): string {
  const before = holders.get(id) ?? [];
  const isFree = (holder: WeakRef<Element>): boolean => {
    const other = holder.deref();
    return !other?.isConnected || claims.get(other) !== id;
  };
  const held = before.findIndex((holder) => holder.deref() === element);
  const index = [held, before.findIndex(isFree), before.length].find((at) => at >= 0) ?? 0;
  holders.set(id, before.toSpliced(index, 1, new WeakRef(element)));
  claims.set(element, id);
  return index === 0 ? id : `${id}#${index + 1}`;
}
