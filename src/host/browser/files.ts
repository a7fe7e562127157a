import type { FileEntry, FileSource } from "../../engine/index.ts";
import { describeCause, readBody } from "../common/index.ts";

const IS_WEB_ADDRESS = /^https?:\/\//i;
const IS_ABSOLUTE = /^([a-z][a-z\d+.-]*:)?[/\\]/i;
/** A server that decodes twice would take these for a way up or for a slash. */
const IS_DISGUISED = /^(\.|%(25)*2e){2}$|%(25)*(2f|5c)/i;

export interface FetchOptions {
  /** The folder outside which no path may lead. By default it is that of `base`. */
  readonly root?: URL | string;
  /** Asks the user whether a full address may be fetched. */
  readonly mayFetch?: (url: URL) => Promise<boolean>;
}

/**
 * Reads paths relative to `base`, and full addresses that the user agrees to. Cells choose the paths and the page does
 * the fetching, so anything else is refused, and no redirect is followed.
 */
export function fetchFiles(base: URL | string, options: FetchOptions = {}): Pick<FileSource, "list" | "read"> {
  const { root = base, mayFetch } = options;

  function published(path: string): URL {
    const folder = folderOf(root);
    const names = path.split(/[/\\]/);
    const url = new URL(names.map(encodeURIComponent).join("/"), folderOf(base));
    const isDisguised = names.some((name) => name !== ".." && IS_DISGUISED.test(name));
    if (!IS_ABSOLUTE.test(path) && !isDisguised && url.href.startsWith(folder.href)) return url;
    throw unreadable(path, `this notebook may read only relative paths that stay in ${folder.href}`);
  }

  async function fetchElsewhere(address: string): Promise<Response> {
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (!url) throw unreadable(address, "it is not a valid address.");
    if (url.username || url.password) throw unreadable(url.origin, "an address may not hold a name or password.");
    if (!(await mayFetch?.(url))) throw unreadable(address, "fetching it was not allowed.");
    return fetch(url, { redirect: "manual", credentials: "omit", referrerPolicy: "no-referrer" }).catch(() => {
      throw unreadable(address, "it is out of reach, or its server does not let other sites read it (CORS).");
    });
  }

  function fetchPublished(path: string): Promise<Response> {
    return fetch(published(path), { redirect: "manual" }).catch((cause: unknown) => {
      throw unreadable(path, `it is not an attached file, and the site is out of reach (${describeCause(cause)}).`);
    });
  }

  return {
    async list(path): Promise<FileEntry[]> {
      if (IS_WEB_ADDRESS.test(path)) return [{ path, size: 0 }];
      if (/(^|[/\\])\.{0,2}$/.test(path) || IS_ABSOLUTE.test(path)) return [];
      // A write asks too, and must work offline. `read` is the one to say why a file cannot be had.
      const response = await fetch(published(path), { method: "HEAD", redirect: "manual" }).catch(() => undefined);
      return response?.ok && !isFallbackPage(response, path) ? [{ path, size: sizeOf(response) }] : [];
    },
    async read(path, onProgress): Promise<Uint8Array | null> {
      const isElsewhere = IS_WEB_ADDRESS.test(path);
      const response = await (isElsewhere ? fetchElsewhere(path) : fetchPublished(path));
      if (response.type === "opaqueredirect" || (response.status >= 300 && response.status < 400)) {
        throw unreadable(path, "the server redirects it, and a redirect is not followed. Name the file it leads to.");
      }
      if (response.status === 404 || response.status === 410) return null;
      if (!response.ok) throw unreadable(path, `the server answered ${response.status}.`);
      if (isFallbackPage(response, path)) {
        if (isElsewhere) throw unreadable(path, "it is a web page, not a data file.");
        return null;
      }
      if (!response.body) return new Uint8Array();
      return readBody(path, response.body, sizeOf(response), onProgress);
    },
  };
}

function folderOf(address: URL | string): URL {
  return new URL(".", typeof document === "undefined" ? address : new URL(address, document.baseURI));
}

function sizeOf(response: Response): number {
  return Number(response.headers.get("Content-Length")) || 0;
}

function unreadable(path: string, reason: string): Error {
  return new Error(`Could not read ${path}: ${reason}`);
}

/** Many hosts answer any unknown path with their front page, and call it a success. */
function isFallbackPage(response: Response, path: string): boolean {
  const isHtml = response.headers.get("Content-Type")?.toLowerCase().startsWith("text/html") ?? false;
  return isHtml && !/\.html?$/i.test(path);
}
