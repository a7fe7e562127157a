/** The path in the site at `folder` that an address names, whatever its query. Undefined if it lies outside. */
export function pathIn(folder: URL, url: URL): string | undefined {
  if (url.protocol !== folder.protocol || url.host !== folder.host) return undefined;
  if (!url.pathname.startsWith(folder.pathname)) return undefined;
  try {
    return decodeURIComponent(url.pathname.slice(folder.pathname.length));
  } catch {
    return undefined;
  }
}

export function addressIn(folder: URL, path: string): URL {
  return new URL(path.split("/").map(encodeURIComponent).join("/"), folder);
}

/** Sites on one origin share Cache Storage, and are told apart by their folders. A path holds no space. */
export function cacheName(folder: URL, part: string): string {
  return `kindling ${folder.pathname} ${part}`;
}

/** The cache in which a first visit leaves its large downloads, for the service worker to find. */
export const INBOX = "inbox";
