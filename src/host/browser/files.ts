import type { FileSource } from "../../engine/index.ts";
import { describeCause } from "../common/index.ts";

const IS_ABSOLUTE = /^([a-z][a-z\d+.-]*:)?[/\\]/i;

/**
 * Reads paths relative to `base`, from the folder of `root` and below it. Cells choose the paths and the page does
 * the fetching, so anything else is refused: another origin, a folder above, a query string.
 */
export function fetchFiles(base: URL | string, root: URL | string = base): FileSource {
  return {
    list: () => Promise.resolve([]),
    write: () => Promise.reject(new Error("Published files cannot be written.")),
    async read(path): Promise<Uint8Array | null> {
      const folder = folderOf(root);
      const url = new URL(path.split(/[/\\]/).map(encodeURIComponent).join("/"), folderOf(base));
      if (IS_ABSOLUTE.test(path) || !url.href.startsWith(folder.href)) throw outside(path, folder);
      const response = await fetch(url).catch((cause: unknown) => {
        throw new Error(`Could not read ${path}: ${describeCause(cause)}`, { cause });
      });
      if (response.status === 404 || response.status === 410 || isFallbackPage(response, path)) return null;
      if (!response.ok) throw new Error(`Could not read ${path}: the server answered ${response.status}.`);
      if (response.redirected && !response.url.startsWith(folder.href)) throw outside(path, folder);
      return new Uint8Array(await response.arrayBuffer());
    },
  };
}

function folderOf(address: URL | string): URL {
  return new URL(".", typeof document === "undefined" ? address : new URL(address, document.baseURI));
}

function outside(path: string, folder: URL): Error {
  return new Error(`Could not read ${path}: this notebook may read only relative paths that stay in ${folder.href}`);
}

/** Many hosts answer any unknown path with their front page, and call it a success. */
function isFallbackPage(response: Response, path: string): boolean {
  const isHtml = response.headers.get("Content-Type")?.toLowerCase().startsWith("text/html") ?? false;
  return response.ok && isHtml && !/\.html?$/i.test(path);
}
