import type { FileSource } from "../../engine/index.ts";
import { describeCause } from "../common/index.ts";

/**
 * Reads the files in the folder of `root` and below it. Cells choose the paths and the page does the fetching,
 * so anything else is refused: another origin, a folder above, a query string.
 */
export function fetchFiles(root: URL | string): FileSource {
  return {
    async read(path): Promise<Uint8Array | null> {
      const folder = new URL(".", typeof document === "undefined" ? root : new URL(root, document.baseURI));
      const response = await fetch(resolveBelow(folder, path)).catch((cause: unknown) => {
        throw new Error(`Could not read ${path}: ${describeCause(cause)}`, { cause });
      });
      if (response.status === 404 || response.status === 410 || isFallbackPage(response, path)) return null;
      if (!response.ok) throw new Error(`Could not read ${path}: the server answered ${response.status}.`);
      if (response.redirected && !response.url.startsWith(folder.href)) throw outside(path);
      return new Uint8Array(await response.arrayBuffer());
    },
  };
}

function resolveBelow(folder: URL, path: string): URL {
  if (/^([a-z][a-z\d+.-]*:)?[/\\]/i.test(path)) throw outside(path);
  const url = new URL(path.split(/[/\\]/).map(encodeURIComponent).join("/"), folder);
  if (!url.href.startsWith(folder.href)) throw outside(path);
  return url;
}

function outside(path: string): Error {
  return new Error(`Could not read ${path}: a notebook may read only the files in its own folder and below.`);
}

/** Many hosts answer any unknown path with their front page, and call it a success. */
function isFallbackPage(response: Response, path: string): boolean {
  const isHtml = response.headers.get("Content-Type")?.toLowerCase().startsWith("text/html") ?? false;
  return response.ok && isHtml && !/\.html?$/i.test(path);
}
