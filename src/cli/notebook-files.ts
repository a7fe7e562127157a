import { lstat, mkdir, mkdtemp, readFile, rename, rm, rmdir, stat, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { checkNotebookSize, parseNotebook, toIpynb, type Notebook } from "../notebook/index.ts";

const CAUSES = new Map([
  ["ENOENT", "there is no such file."],
  ["EISDIR", "it is a folder."],
  ["ENOTDIR", "part of the path is not a folder."],
  ["EEXIST", "part of the path is not a folder."],
  ["EACCES", "permission is denied."],
  ["EPERM", "permission is denied."],
  ["EROFS", "the disk is read-only."],
  ["ENOSPC", "the disk is full."],
]);

export async function loadNotebook(path: string): Promise<Notebook> {
  const fail = (error: unknown): never => {
    throw fileError("open", path, error);
  };
  checkNotebookSize((await stat(path).catch(fail)).size, path);
  return parseNotebook(await readFile(path).catch(fail), path);
}

/** Writes beside the target and then renames, so that a failed write leaves the old file whole. */
export async function saveNotebook(path: string, notebook: Notebook): Promise<void> {
  await checkWritable(dirname(path), path);
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, toIpynb(notebook));
    await rename(draft, path);
  } catch (error) {
    await rm(draft).catch(() => undefined);
    throw fileError("write", path, error);
  }
}

/** Refuses a folder, existing or not, in which `name` could not be written. It leaves nothing behind. */
export async function checkWritable(folder: string, name = folder): Promise<void> {
  let place = resolve(folder);
  while (place !== dirname(place) && !(await lstat(place).catch(() => undefined))) place = dirname(place);
  // Only a trial tells: some folders look writable and are not, and a recursive mkdir then never returns.
  const trial = await mkdtemp(join(place, ".kindling-")).catch((cause: unknown) => {
    const isRefusal = (cause as NodeJS.ErrnoException).code === "ENOENT";
    throw isRefusal ? new Error(`Cannot write ${name}: no folder can be made there.`) : fileError("write", name, cause);
  });
  await rmdir(trial);
}

export function fileError(verb: string, path: string, cause: unknown): Error {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  return new Error(`Cannot ${verb} ${path}: ${CAUSES.get(code) ?? message}`, { cause });
}
