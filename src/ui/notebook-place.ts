/** Where a notebook stands on its site. */
export interface NotebookPlace {
  /** Tells it from the site's other notebooks, in storage. */
  readonly id: string;
  readonly url: URL;
  /** The folder outside which its cells may not read. */
  readonly root: string;
}

interface NotebookElement extends Element {
  readonly src?: string;
  readonly dataRoot?: string;
  readonly app: boolean;
}

export function placeOf(element: NotebookElement): NotebookPlace {
  const url = new URL(element.src ?? "", document.baseURI);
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

function nameInPage(element: Element): string {
  const siblings = (element.getRootNode() as ParentNode).querySelectorAll(element.localName);
  return element.id || String([...siblings].indexOf(element) + 1);
}
