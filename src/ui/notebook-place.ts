import { addressedNotebook, frontNotebook, urlInSite } from "./site-index.ts";

/** Where a notebook stands on its site. */
export interface NotebookPlace {
  /** Tells it from the site's other notebooks, in storage. */
  readonly id: string;
  readonly url: URL;
  /** The folder outside which its cells may not read. */
  readonly root: string;
  /** Whether it is the reader's own, with no published version to go back to. */
  readonly isOwn?: boolean;
  /** Where its data lies, if that is outside this site. Each file there takes the reader's leave. */
  readonly elsewhere?: URL;
}

interface NotebookElement extends Element {
  readonly src?: string;
  readonly dataRoot?: string;
  readonly app: boolean;
}

export function placeOf(element: NotebookElement): NotebookPlace {
  const page = element.app ? (addressedNotebook() ?? frontNotebook(element.src ?? "")) : undefined;
  const url = page ? urlInSite(page.path) : new URL(element.src ?? "", document.baseURI);
  const pageFolder = new URL(".", document.baseURI).href;
  // The notebooks of a site may share data. An embedded one, or one from elsewhere, gets only its own folder.
  const isOfSite = element.app && url.href.startsWith(pageFolder);
  const path = url.origin === location.origin ? url.pathname : url.origin + url.pathname;
  return {
    id: element.src ? path + url.search : `${location.pathname.replace(/index\.html$/, "")}#${nameInPage(element)}`,
    url,
    root: element.dataRoot ?? (isOfSite ? pageFolder : url.href),
  };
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

function nameInPage(element: Element): string {
  const siblings = (element.getRootNode() as ParentNode).querySelectorAll(element.localName);
  return element.id || String([...siblings].indexOf(element) + 1);
}
