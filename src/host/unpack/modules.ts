import { pathIn } from "../offline/index.ts";
import type { PackedSite } from "./packed-site.ts";

const IS_MODULE = /^(kindling|assets\/[^/]+)\.js$/;
const RELATIVE_SCRIPT = /(["'`])(\.\.?\/[\w./-]+\.js)\1/g;
/** How the bundler lists the chunks to fetch ahead of an `import()`. */
const PRELOADS = /__vite__mapDeps\(\[[\d,]*\]\)/g;

/**
 * A page on file:// may import only from blobs, and a blob has no neighbours. So each module names the others by
 * their paths in the site, which an import map leads to their blobs.
 */
export function startModules(site: PackedSite, entries: readonly string[]): void {
  const modules = new Map([...site.files].filter(([path]) => IS_MODULE.test(path)));
  const imports: Record<string, string> = {};
  for (const [path, content] of modules) {
    const url = new URL(path, site.folder);
    const code = new TextDecoder()
      .decode(site.read(content))
      .replace(PRELOADS, "[]")
      .replaceAll("import.meta.url", () => JSON.stringify(url.href))
      .replace(RELATIVE_SCRIPT, (literal, _quote, relative: string) => {
        const target = pathIn(site.folder, new URL(relative, url)) ?? "";
        return modules.has(target) ? JSON.stringify(target) : literal;
      });
    imports[path] = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  }
  addScript({ type: "importmap", textContent: JSON.stringify({ imports }) });
  for (const path of entries) addScript({ type: "module", src: imports[path] });
}

function addScript(properties: Partial<HTMLScriptElement>): void {
  document.head.append(Object.assign(document.createElement("script"), properties));
}
