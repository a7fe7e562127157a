import { readFile, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import type { FileSource } from "../../engine/index.ts";
import { isCode, toIpynb, type Notebook, type SiteNotebook } from "../../notebook/index.ts";
import { fileError, loadNotebook } from "../notebook-files.ts";
import { commonFolder, pathFrom } from "../paths.ts";
import { checksum } from "./ledger.ts";
import { neededFiles } from "./needed-files.ts";
import { titleOf } from "./page.ts";
import { rehearsalFiles } from "./rehearsal-files.ts";
import { rehearse } from "./rehearse.ts";
import { checkFileSize, type Site } from "./site.ts";
import { sourcesOf } from "./sources.ts";

/** The author's part of a site. */
export interface Content {
  readonly notebooks: readonly SiteNotebook[];
  readonly files: Site;
}

export interface ContentOptions {
  readonly out: string;
  readonly run: boolean;
  readonly singleFile: boolean;
  readonly log: (message: string) => void;
  readonly warn: (message: string) => void;
}

const IS_NOTEBOOK = /\.(ipynb|md|markdown)$/i;
const byName = new Intl.Collator("en", { numeric: true });

export async function gatherContent(source: string, options: ContentOptions): Promise<Content> {
  const stats = await stat(source).catch((cause: unknown) => {
    throw fileError("open", source, cause);
  });
  const isLone = !stats.isDirectory();
  const folder = await realpath(isLone ? dirname(source) : source);
  const sources = sourcesOf(folder, await realpath(options.out).catch(() => resolve(options.out)), isLone);
  const found = isLone ? [{ place: join(folder, basename(source)), size: stats.size }] : await sources.list(folder);
  const shown = (place: string): string => join(isLone ? dirname(source) : source, pathFrom(folder, place));
  if (!options.singleFile) for (const { place, size } of found) checkFileSize(shown(place), size);

  const places = new Set(found.map(({ place }) => place));
  const notebooks = new Map<string, Notebook>();
  for (const place of [...places].filter((name) => isLone || IS_NOTEBOOK.test(name)).sort(inReadingOrder)) {
    notebooks.set(place, await loadNotebook(shown(place)));
  }
  if (notebooks.size === 0) throw new Error(`${source} holds no notebook. Kindling builds .ipynb and .md files.`);

  const ran = new Map<string, Notebook>();
  const dataOf = new Map<string, Set<string>>();
  for (const [place, notebook] of notebooks) {
    const data = new Set<string>();
    if (options.run && notebook.cells.some(isCode)) {
      options.log(`Running ${shown(place)}`);
      const files = (): FileSource => rehearsalFiles(dirname(place), sources, (read) => data.add(read));
      ran.set(place, await rehearse(notebook, { name: shown(place), files, warn: options.warn }));
    }
    const needs = await neededFiles(ran.get(place) ?? notebook, dirname(place), sources, options.run);
    for (const needed of needs.data) data.add(needed);
    for (const needed of [...data, ...needs.linked]) places.add(needed);
    for (const warning of needs.warnings) options.warn(`${shown(place)}: ${warning}`);
    if (data.size > 0) dataOf.set(place, data);
  }

  const root = commonFolder(folder, [...places]);
  const files = new Map<string, Uint8Array>();
  const checksums = new Map<string, string>();
  for (const place of places) {
    if (!options.singleFile) checkFileSize(shown(place), (await stat(place)).size);
    if (isLone && !notebooks.has(place)) {
      const remark = IS_NOTEBOOK.test(place) ? " as a plain file. Build a folder to publish it as a notebook." : "";
      options.log(`Adding ${shown(place)}${remark}`);
    } else if (isLone && root !== folder) {
      options.log(`The notebook is ${pathFrom(root, place)} in the site, as it names files above its folder.`);
    }
    const bytes = await readFile(place).catch((cause: unknown) => {
      throw fileError("open", shown(place), cause);
    });
    files.set(pathFrom(root, place), bytes);
    checksums.set(place, checksum(bytes));
  }
  const entries = [...notebooks].map(([place, notebook]): SiteNotebook => {
    const data = dataOf.get(place);
    const entry = {
      path: pathFrom(root, place),
      title: titleOf(notebook, basename(place)),
      ...(data && { data: digestOfData(dirname(place), data, checksums) }),
    };
    const withOutputs = ran.get(place);
    if (!withOutputs) return entry;
    let path = entry.path;
    if (!/\.ipynb$/i.test(path)) while (files.has(path)) path += ".ipynb";
    files.set(path, Buffer.from(toIpynb({ ...withOutputs, progress: undefined })));
    return path === entry.path ? entry : { ...entry, ran: path };
  });
  return { notebooks: entries, files };
}

/** A folder's own notebooks come before those of its subfolders, and 2 comes before 10. */
function inReadingOrder(a: string, b: string): number {
  return byName.compare(dirname(a), dirname(b)) || byName.compare(a, b);
}

/** Paths count from the notebook, so that moving it with its data changes nothing. */
function digestOfData(folder: string, data: Iterable<string>, checksums: ReadonlyMap<string, string>): string {
  const lines = [...data].map((place) => JSON.stringify([pathFrom(folder, place), checksums.get(place)]));
  return checksum(Buffer.from(lines.sort().join("\n")));
}
