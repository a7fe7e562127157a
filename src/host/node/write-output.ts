import { lstat, mkdir, mkdtemp, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join, relative, resolve, sep } from "node:path";
import type { OutputFile } from "../../engine/index.ts";
import { contains } from "./contains.ts";

type Move = readonly [from: string, to: string];

/** Writes under a temporary name and then renames, so that a failure leaves the old files whole. */
export async function writeOutput(
  directory: string,
  path: string,
  files: readonly OutputFile[],
  how: "replace" | "add",
): Promise<void> {
  const target = resolve(directory, path);
  if (how === "replace" && contains(await realpath(target).catch(() => target), await realpath(directory))) {
    throw new Error("replacing it would remove the notebook's own folder. Name a folder below that one.");
  }
  const stray = files.find((file) => !contains(target, join(target, file.path)));
  if (stray) throw new Error(`${stray.path} lies outside it.`);

  await makeFolder(dirname(target), directory);
  // On the same disk as the output, since only there is a rename one step.
  const isAddedToFolder = how === "add" && (await lstat(`${target}${sep}.`).then(Boolean, () => false));
  const workshop = await mkdtemp(join(isAddedToFolder ? target : dirname(target), ".kindling-"));
  const staged = join(workshop, "new");
  const done: Move[] = [];
  const move = async (from: string, to: string): Promise<void> => {
    await makeFolder(dirname(to), directory);
    await rename(from, to);
    done.unshift([from, to]);
  };
  try {
    if (files.length === 0) await mkdir(staged);
    for (const file of files) {
      await mkdir(dirname(join(staged, file.path)), { recursive: true });
      await writeFile(join(staged, file.path), file.bytes);
    }
    for (const [index, name] of (how === "replace" ? [""] : files.map((file) => file.path)).entries()) {
      const place = join(target, name);
      const old = await lstat(place).catch(() => undefined);
      if (how === "add" && old?.isDirectory()) throw new Error(`${join(path, name)} is a folder.`);
      if (old) await move(place, join(workshop, `old-${index}`));
      await move(join(staged, name), place);
    }
  } catch (error) {
    // Should this fail too, the temporary folder stays, with the old files in it.
    for (const [from, to] of done) await rename(to, from);
    await rm(workshop, { recursive: true, force: true });
    throw error;
  }
  await rm(workshop, { recursive: true, force: true });
}

async function makeFolder(folder: string, directory: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
  } catch (cause) {
    for (let place = folder; place !== dirname(place); place = dirname(place)) {
      if (!(await stat(place).catch(() => undefined))?.isFile()) continue;
      const advice = "Spark writes a folder of part files, so choose another path.";
      throw new Error(`${relative(directory, place)} is a file, not a folder. ${advice}`, { cause });
    }
    throw cause;
  }
}
