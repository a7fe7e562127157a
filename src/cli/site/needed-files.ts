import { isAbsolute, resolve } from "node:path";
import { listPath } from "../../engine/index.ts";
import { newCell, type Notebook } from "../../notebook/index.ts";
import { mentionedData, mentionedImages } from "./mentions.ts";
import { rehearsalFiles } from "./rehearsal-files.ts";
import type { Sources } from "./sources.ts";

export interface Needs {
  readonly places: readonly string[];
  /** About what the notebook names and the site will lack. */
  readonly warnings: readonly string[];
}

/** The data and images that a notebook names. After a run, which shows what it reads, there is less need to guess. */
export async function neededFiles(lesson: Notebook, folder: string, sources: Sources, hasRun: boolean): Promise<Needs> {
  const notebook = withHiddenParts(lesson);
  const places: string[] = [];
  const warnings: string[] = [];
  const files = rehearsalFiles(folder, sources, () => undefined);
  for (const { path, isRead } of mentionedData(notebook)) {
    if (isAbsolute(path) || (hasRun && !isRead)) continue;
    const objection = await sources.objection(resolve(folder, path));
    if (objection && isRead) warnings.push(`${path} is left out, as ${objection}.`);
    // A notebook may read a file that it writes itself, or that is missing on purpose.
    const found = await listPath(files, path).catch(() => []);
    places.push(...found.map((file) => resolve(folder, file.path)));
  }
  for (const path of mentionedImages(notebook)) {
    const place = resolve(folder, path);
    if ((await sources.list(place))[0]?.place === place) places.push(place);
    else
      warnings.push(
        `The image ${path} is left out, as ${(await sources.objection(place)) ?? "there is no such file"}.`,
      );
  }
  return { places, warnings: [...new Set(warnings)] };
}

/** Solutions and checks are not run for a site, but may read what no other cell does. */
function withHiddenParts(notebook: Notebook): Notebook {
  const hidden = (notebook.exercises ?? []).flatMap(({ hints, solution, check }) => [
    ...hints.map((hint) => newCell("markdown", hint)),
    ...solution.map(({ type, source }) => newCell(type, source)),
    newCell("typescript", check),
  ]);
  return { ...notebook, cells: [...notebook.cells, ...hidden] };
}
