import { readdir, readFile, stat } from "node:fs/promises";
import { join, posix, sep } from "node:path";
import { OFFLINE_FILES, PAGE_FILE } from "../../host/offline/index.ts";
import type { SiteIndex } from "../../notebook/index.ts";
import type { Content } from "./content.ts";
import { fillPage } from "./page.ts";
import type { Site } from "./site.ts";

export interface AssemblyOptions {
  /** The path of the notebook to open on. By default it is the first, under the table of contents. */
  readonly start?: string;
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

/** Leaves out each of the author's files that stands in the way of one of the site's own, and says so. */
export function withoutTakenNames(app: Site, { notebooks, files }: Content, warn: (message: string) => void): Content {
  const taken = [...app.keys(), ...OFFLINE_FILES];
  const kept = [...files].filter(([path, bytes]) => {
    const name = taken.find((own) => `${own}/`.startsWith(`${path}/`) || path.startsWith(`${own}/`));
    if (name === undefined) return true;
    const cause = `the site has its own ${name === path ? "file of that name" : name}`;
    if (notebooks.some((notebook) => notebook.path === path)) throw new Error(`Cannot publish ${path}, as ${cause}.`);
    const same = app.get(path);
    if (!same || Buffer.compare(same, bytes) !== 0) warn(`${path} is left out, as ${cause}.`);
    return false;
  });
  return { notebooks, files: new Map(kept) };
}

export function assemble(app: Site, { notebooks, files }: Content, { start }: AssemblyOptions): Site {
  const wanted = start && posix.normalize(start.replaceAll(sep, "/"));
  const first = notebooks.find(({ path }) => wanted === undefined || path === wanted);
  if (!first)
    throw new Error(`Got --start ${JSON.stringify(start)}, expected a path such as ${notebooks[0]?.path ?? ""}.`);

  // A glob must not match files that only the build made.
  const listed = [...files].filter(([path]) => !notebooks.some(({ ran }) => ran === path));
  const sizes = Object.fromEntries(listed.map(([path, bytes]) => [path, bytes.length]));
  const index: SiteIndex = { version: 1, notebooks, showsContents: start === undefined, files: sizes };
  const page = fillPage(new TextDecoder().decode(app.get(PAGE_FILE)), index, first);
  return new Map([...app, ...files, [PAGE_FILE, Buffer.from(page)]]);
}
