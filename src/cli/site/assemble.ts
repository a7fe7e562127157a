import { readdir, readFile, stat } from "node:fs/promises";
import { join, posix, sep } from "node:path";
import { PAGE_FILE } from "../../host/offline/index.ts";
import type { SiteIndex } from "../../notebook/index.ts";
import type { Content } from "./content.ts";
import { fillPage } from "./page.ts";
import type { Site } from "./site.ts";

export interface AssemblyOptions {
  /** The path of the notebook to open on. By default it is the first, under the table of contents. */
  readonly start?: string;
  readonly warn: (message: string) => void;
}

/** The files that every site has, as the project's own build left them. */
export async function readApp(folder: string): Promise<Site> {
  const app = new Map<string, Uint8Array>();
  for (const name of (await readdir(folder, { recursive: true })).sort()) {
    const place = join(folder, name);
    if ((await stat(place)).isFile()) app.set(name.replaceAll(sep, "/"), await readFile(place));
  }
  return app;
}

export function assemble(app: Site, { notebooks, files }: Content, { start, warn }: AssemblyOptions): Site {
  const wanted = start && posix.normalize(start.replaceAll(sep, "/"));
  const first = notebooks.find(({ path }) => wanted === undefined || path === wanted);
  if (!first)
    throw new Error(`Got --start ${JSON.stringify(start)}, expected a path such as ${notebooks[0]?.path ?? ""}.`);

  const own = [...files].filter(([path, bytes]) => {
    const taken = app.get(path);
    if (taken && Buffer.compare(taken, bytes) !== 0)
      warn(`${path} is left out, as the site has its own file of that name.`);
    return !taken;
  });
  // A glob must not match files that only the build made.
  const listed = own.filter(([path]) => !notebooks.some(({ ran }) => ran === path));
  const sizes = Object.fromEntries(listed.map(([path, bytes]) => [path, bytes.length]));
  const index: SiteIndex = { version: 1, notebooks, showsContents: start === undefined, files: sizes };
  const page = fillPage(new TextDecoder().decode(app.get(PAGE_FILE)), index, first);
  return new Map([...app, ...own, [PAGE_FILE, Buffer.from(page)]]);
}
