import { stat } from "node:fs/promises";
import { extname, isAbsolute, resolve } from "node:path";
import { listPath } from "../../engine/index.ts";
import { newCell, type Notebook } from "../../notebook/index.ts";
import { mentionedData, mentionedImages, mentionedLinks } from "./mentions.ts";
import { rehearsalFiles } from "./rehearsal-files.ts";
import type { Sources } from "./sources.ts";

export interface Needs {
  /** What its code reads. */
  readonly data: readonly string[];
  /** What its text shows or links to. */
  readonly linked: readonly string[];
  /** About what the notebook names and the site will lack. */
  readonly warnings: readonly string[];
}

/** The files that a notebook names. After a run, which shows what it reads, there is less need to guess. */
export async function neededFiles(lesson: Notebook, folder: string, sources: Sources, hasRun: boolean): Promise<Needs> {
  const notebook = withHiddenParts(lesson);
  const data: string[] = [];
  const linked: string[] = [];
  const warnings: string[] = [];
  const files = rehearsalFiles(folder, sources, () => undefined);
  for (const { path, isRead } of mentionedData(notebook)) {
    if (isAbsolute(path) || (hasRun && !isRead)) continue;
    const objection = await sources.objection(resolve(folder, path));
    if (objection && isRead) warnings.push(`${path} is left out, as ${objection}.`);
    // A notebook may read a file that it writes itself, or that is missing on purpose.
    const found = await listPath(files, path).catch(() => []);
    data.push(...found.map((file) => resolve(folder, file.path)));
  }
  async function add(kind: string, path: string): Promise<void> {
    const place = resolve(folder, path);
    if ((await sources.list(place))[0]?.place === place) linked.push(place);
    else
      warnings.push(`${kind} ${path} is left out, as ${(await sources.objection(place)) ?? "there is no such file"}.`);
  }
  for (const path of mentionedImages(notebook)) await add("The image", path);
  for (const path of mentionedLinks(notebook)) if (!(await isPage(path, folder))) await add("The linked file", path);
  return { data, linked, warnings: [...new Set(warnings)] };
}

/** A link such as `../`, `guide` or `guide.html` may lead to a page of the site around this one. */
async function isPage(path: string, folder: string): Promise<boolean> {
  const stats = await stat(resolve(folder, path)).catch(() => undefined);
  return stats ? stats.isDirectory() : ["", ".html"].includes(extname(path));
}

/** Hints, solutions and checks may name files that no cell does. */
function withHiddenParts(notebook: Notebook): Notebook {
  const hidden = (notebook.exercises ?? []).flatMap(({ hints, solution, check }) => [
    ...hints.map((hint) => newCell("markdown", hint)),
    ...solution.map(({ type, source }) => newCell(type, source)),
    newCell("typescript", check),
  ]);
  return { ...notebook, cells: [...notebook.cells, ...hidden] };
}
