import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadNotebook } from "../../src/cli/notebook-files.ts";
import { runCells } from "../../src/cli/run-cells.ts";
import { ROOT } from "../support/build.ts";
import { startKernel } from "../support/kernel.ts";

const FOLDER = join(ROOT, "public/lessons");

/** Every lesson of every language, as `en/01-tour.md`. */
export const LESSONS = readdirSync(FOLDER)
  .filter((language) => language !== "data")
  .flatMap((language) => readdirSync(join(FOLDER, language)).map((name) => `${language}/${name}`));

export const loadLesson = (path) => loadNotebook(join(FOLDER, path));

export const folderOf = (path) => dirname(join(FOLDER, path));

export const kernelFor = (path) => startKernel({ directory: folderOf(path) });

/** Lends a fresh kernel beside the lesson. */
export async function withKernelFor(path, work) {
  const kernel = await kernelFor(path);
  return work(kernel.client).finally(kernel.dispose);
}

export const run = (notebook, client) => runCells(notebook, client, { allowErrors: false, onOutput: () => undefined });
