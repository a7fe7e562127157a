import type { Stats } from "node:fs";
import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { posix, resolve } from "node:path";
import type { FileEntry, FileSource } from "../../engine/index.ts";
import { describeCause } from "../common/index.ts";
import { writeOutput } from "./write-output.ts";

/** Resolves relative paths against a directory. This is no sandbox: an absolute path or `..` leads out of it. */
export function directoryFiles(directory: string): FileSource {
  return {
    list: (path) => listBelow(directory, path, []).catch((cause: unknown) => fail("list", path, cause)),
    read: (path) =>
      readBytes(resolve(directory, path)).catch((cause: unknown) =>
        isMissing(cause) ? null : fail("read", path, cause),
      ),
    write: (path, files, how) =>
      writeOutput(directory, path, files, how).catch((cause: unknown) => fail("write", path, cause)),
  };
}

async function listBelow(directory: string, path: string, ancestors: readonly string[]): Promise<FileEntry[]> {
  const place = resolve(directory, path);
  const stats = await stat(place).catch((cause: unknown): Stats | undefined => {
    if (isMissing(cause)) return undefined;
    throw cause;
  });
  if (!stats?.isDirectory()) return stats ? [{ path, size: stats.size }] : [];
  // A link may lead back to a folder above it.
  const real = await realpath(place);
  if (ancestors.includes(real)) return [];
  const names = (await readdir(place)).sort();
  const lists = names.map((name) => listBelow(directory, posix.join(path, name), [...ancestors, real]));
  return (await Promise.all(lists)).flat();
}

async function readBytes(file: string): Promise<Uint8Array> {
  const bytes = await readFile(file);
  // A small Buffer is a view of a pool that other data shares, so it is copied.
  return bytes.length === bytes.buffer.byteLength ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
}

function isMissing(cause: unknown): boolean {
  const { code } = cause as NodeJS.ErrnoException;
  return code === "ENOENT" || code === "ENOTDIR";
}

function fail(verb: string, path: string, cause: unknown): never {
  const reason = (cause as NodeJS.ErrnoException).code === "EISDIR" ? "it is a folder" : describeCause(cause);
  throw new Error(`Could not ${verb} ${path}: ${reason}`, { cause });
}
