import { mkdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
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

export function fileError(verb: string, path: string, cause: unknown): Error {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  return new Error(`Cannot ${verb} ${path}: ${CAUSES.get(code) ?? message}`, { cause });
}
