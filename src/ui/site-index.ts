import { encodePath, SITE_INDEX_ID, type SiteIndex, type SiteNotebook } from "../notebook/index.ts";
import { chosenLanguage, courseIn, editionsOf, type Edition } from "./locale/index.ts";

/** What `kindling build` wrote, and where it is served. */
export interface Site {
  readonly folder: URL;
  readonly index: SiteIndex;
}

const PARAMETER = "page";
const NO_SITE: SiteIndex = { version: 1, notebooks: [], files: {} };

let index: SiteIndex | undefined;
let editions: readonly Edition[] | undefined;

/** Empty on a page that `kindling build` did not write. */
export function readSiteIndex(): SiteIndex {
  const script = document.querySelector(`script#${SITE_INDEX_ID}`);
  return script ? (index ??= JSON.parse(script.textContent) as SiteIndex) : NO_SITE;
}

/** The site's lessons, each once, in the app's language as far as they are translated. */
export function siteCourse(): Edition[] {
  return courseIn(chosenLanguage(), siteEditions());
}

export function editionOf(notebook: SiteNotebook | undefined): Edition | undefined {
  return notebook && siteEditions().find((edition) => edition.notebook === notebook);
}

export function inChosenLanguage(notebook: SiteNotebook): SiteNotebook {
  const lesson = editionOf(notebook)?.lesson;
  return siteCourse().find((edition) => edition.lesson === lesson)?.notebook ?? notebook;
}

/** What the app opens when its address names no page. */
export function frontNotebook(src: string): SiteNotebook | undefined {
  const start = siteNotebookAt(new URL(src, document.baseURI).href);
  if (!start || !editionOf(start)?.language) return undefined;
  // With no start of its own, the site opens on its first lesson, which the first language may lack.
  const isFirst = readSiteIndex().showsContents && start === readSiteIndex().notebooks[0];
  return isFirst ? siteCourse()[0]?.notebook : inChosenLanguage(start);
}

function siteEditions(): readonly Edition[] {
  return (editions ??= editionsOf(readSiteIndex().notebooks));
}

/** The site whose page this is. */
export function pageSite(): Site {
  return { folder: new URL(".", document.baseURI), index: readSiteIndex() };
}

export function urlInSite(path: string, { folder } = pageSite()): URL {
  return new URL(encodePath(path), folder);
}

/** The site's notebook at an address, however that is escaped. */
export function siteNotebookAt(address: string, site = pageSite()): SiteNotebook | undefined {
  const plain = (href: string): string =>
    href.replace(/[?#].*/s, "").replace(/%[2-7][\da-f]/gi, (escape) => decodeURIComponent(escape));
  return site.index.notebooks.find(({ path }) => plain(urlInSite(path, site).href) === plain(address));
}

/** The path that the page's address asks for. Without one, the front page is open. */
export function addressedPage(): string | undefined {
  return new URLSearchParams(location.search).get(PARAMETER) ?? undefined;
}

export function addressedNotebook(): SiteNotebook | undefined {
  const page = addressedPage();
  return readSiteIndex().notebooks.find(({ path }) => path === page);
}

export function addressOfPage(path: string): string {
  return `?${PARAMETER}=${encodePath(path)}`;
}

/** Where to fetch a notebook: with the outputs that the build gave it, if it has any. */
export function withOutputs(url: URL, site: Site): URL {
  const ran = siteNotebookAt(url.href, site)?.ran;
  return ran === undefined ? url : urlInSite(ran, site);
}
