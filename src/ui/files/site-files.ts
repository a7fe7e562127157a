import type { FileEntry, FileSource } from "../../engine/index.ts";
import { encodePath } from "../../notebook/index.ts";
import { siteAround } from "../embed/index.ts";
import { urlInSite } from "../site-index.ts";

type Published = Pick<FileSource, "list" | "read">;

/** Lists folders from the site's index, which makes globs and folders of part files readable. */
export function withSiteListing(fetched: Published, base: URL, root: string): Published {
  function listed(path: string): FileEntry[] {
    if (/^([a-z][a-z\d+.-]*:)?[/\\]/i.test(path)) return [];
    const start = path.replaceAll("\\", "/").replace(/(?<=[^/])$/, "/");
    const folder = new URL(`./${encodePath(start)}`, base).href;
    if (!folder.startsWith(new URL(".", new URL(root, document.baseURI)).href)) return [];
    const site = siteAround(base);
    return Object.entries(site.index.files).flatMap(([name, size]) => {
      const { href } = urlInSite(name, site);
      if (`${href}/` === folder && start !== path) return [{ path, size }];
      return href.startsWith(folder) ? [{ path: start + decodeURIComponent(href.slice(folder.length)), size }] : [];
    });
  }
  return {
    ...fetched,
    list(path): Promise<FileEntry[]> {
      const entries = listed(path).sort((a, b) => (a.path < b.path ? -1 : 1));
      return entries.length > 0 ? Promise.resolve(entries) : fetched.list(path);
    },
  };
}
