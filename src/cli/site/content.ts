import { readFile, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { startNodeKernel } from "../../host/node/index.ts";
import { isCode, toIpynb, type Notebook, type SiteNotebook } from "../../notebook/index.ts";
import { fileError, loadNotebook } from "../notebook-files.ts";
import { commonFolder, pathFrom } from "../paths.ts";
import { runCells, stoppingError } from "../run-cells.ts";
import { neededFiles } from "./needed-files.ts";
import { titleOf } from "./page.ts";
import { rehearsalFiles } from "./rehearsal-files.ts";
import { checkFileSize, type Site } from "./site.ts";
import { sourcesOf, type Sources } from "./sources.ts";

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
  for (const [place, notebook] of notebooks) {
    if (options.run && notebook.cells.some(isCode)) {
      options.log(`Running ${shown(place)}`);
      ran.set(place, await rehearse(notebook, shown(place), dirname(place), sources, (read) => places.add(read)));
    }
    const needs = await neededFiles(ran.get(place) ?? notebook, dirname(place), sources, options.run);
    for (const needed of needs.places) places.add(needed);
    for (const warning of needs.warnings) options.warn(`${shown(place)}: ${warning}`);
  }

  const root = commonFolder(folder, [...places]);
  const files = new Map<string, Uint8Array>();
  for (const place of places) {
    if (!options.singleFile) checkFileSize(shown(place), (await stat(place)).size);
    if (isLone && !notebooks.has(place)) options.log(`Adding ${shown(place)}`);
    const bytes = await readFile(place).catch((cause: unknown) => {
      throw fileError("open", shown(place), cause);
    });
    files.set(pathFrom(root, place), bytes);
  }
  const entries = [...notebooks].map(([place, notebook]): SiteNotebook => {
    const entry = { path: pathFrom(root, place), title: titleOf(notebook, basename(place)) };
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

async function rehearse(
  notebook: Notebook,
  name: string,
  folder: string,
  sources: Sources,
  onRead: (place: string) => void,
): Promise<Notebook> {
  const kernel = startNodeKernel({ files: rehearsalFiles(folder, sources, onRead) });
  const options = { allowErrors: false, onOutput: () => undefined };
  const report = await runCells(notebook, kernel, options).finally(() => kernel.dispose());
  if (report.stoppedAt === undefined) return report.notebook;
  const { error, submission } = stoppingError(report);
  const cell = submission === undefined ? "" : ` in cell [${submission}]`;
  const headline = `Stopped ${name} at an unexpected error${cell}, so nothing was written.`;
  throw new Error([headline, ...(error?.traceback ?? [])].join("\n"));
}
