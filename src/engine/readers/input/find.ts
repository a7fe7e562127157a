import { flag, type FormatOptions, illegalArgument, option, SparkError, unsupported } from "../../../plan/index.ts";
import type { FileEntry, FileSource } from "../../files.ts";
import { counted, pathNotFound } from "../failures.ts";
import type { ReadContext } from "../request.ts";
import { fixedFolder, globPattern, isGlob } from "./glob.ts";

export interface FoundFile extends FileEntry {
  /** The `name=value` folders that it lies in, outermost first. */
  readonly partitions: readonly string[];
}

interface Listed extends FileEntry {
  /** The file or folder that a path named or a pattern matched. */
  readonly root: string;
}

/** The data files that the paths name, in the paths' order and then by name. */
export async function findFiles(
  { files, notify }: ReadContext,
  paths: readonly string[],
  options: FormatOptions,
): Promise<FoundFile[]> {
  for (const name of ["modifiedBefore", "modifiedAfter"]) {
    if (option(options, name) !== undefined) throw unsupported(`The option ${name}`);
  }
  const [filter, basePath] = [option(options, "pathGlobFilter"), option(options, "basePath")];
  const wanted = filter === undefined ? undefined : globPattern(filter);
  const listed = (await Promise.all(paths.map((path) => listPath(files, path))))
    .flat()
    .filter(({ path }) => wanted?.test(segments(path).at(-1) ?? "") ?? true);
  if (flag(options, "recursiveFileLookup")) return listed.map(({ path, size }) => ({ path, size, partitions: [] }));

  const placed = listed.map(({ path, size, root }) => ({
    path,
    size,
    isDirect: foldersBelow(root, path).length === 0,
    partitions: partitionFolders(foldersBelow(basePath ?? root, path)),
  }));
  const isPartitioned = placed.some(({ partitions }) => partitions.length > 0);
  const isRead = (file: (typeof placed)[number]): boolean =>
    isPartitioned ? file.partitions.length > 0 : file.isDirect;
  const skipped = placed.filter((file) => !isRead(file));
  if (skipped[0]) {
    notify(
      `Left out ${counted(skipped.length, "file")} ${isPartitioned ? "outside the partition folders" : "in subfolders"}, ` +
        `such as ${skipped[0].path}, as Spark does. The option "recursiveFileLookup" reads every file.`,
    );
  }
  const found = placed.filter(isRead);
  if (isPartitioned && basePath === undefined) checkOneTable(found);
  return found;
}

/** Partitions below several folders would lose the values that tell those folders apart. */
function checkOneTable(files: readonly FoundFile[]): void {
  const bases = new Set(
    files.map(({ path, partitions }) => {
      const names = segments(path);
      return names.slice(0, names.lastIndexOf(partitions[0] ?? "")).join("/");
    }),
  );
  if (bases.size === 1) return;
  throw new SparkError(
    "SparkRuntimeException",
    `[CONFLICTING_DIRECTORY_STRUCTURES] Conflicting directory structures detected: ${[...bases].slice(0, 3).join(", ")}. ` +
      'If they are partitions of one table, set the option "basePath" to its folder. If not, read each and union them.',
  );
}

/** A file that has the very name comes first, so that `sales [1].csv` needs no escapes. */
export async function listPath(files: FileSource, path: string): Promise<Listed[]> {
  if (path === "") throw illegalArgument("Got an empty path, expected the name of a file or a folder.");
  const named = await files.list(path);
  if (named.length > 0) return visible(named, path).map((entry) => ({ ...entry, root: path }));
  if (!isGlob(path)) {
    // A server may give a file that it does not list. If it is out of reach, reading says so.
    const bytes = await files.read(path);
    if (!bytes) throw pathNotFound(path);
    return [{ path, size: bytes.length, root: path }];
  }

  const pattern = globPattern(segments(path).join("/"));
  const folder = fixedFolder(path);
  const matched = (await files.list(folder)).flatMap((entry) => {
    const root = pattern.exec(segments(entry.path).join("/"))?.[0];
    return root === undefined ? [] : [{ ...entry, root }];
  });
  if (matched.length === 0) throw pathNotFound(path);
  return visible(matched, folder);
}

/** How Spark names a file. The notebook's folder is the root, and letters beyond ASCII stay as they are. */
export function uriOf(path: string): string {
  if (/^[a-z][\w+.-]*:\/\//i.test(path)) return path;
  return `file:///${segments(path)
    .join("/")
    .replace(/[\s"#%<>?[\\\]^`{|}]/g, encodeURIComponent)}`;
}

function visible<Entry extends FileEntry>(entries: readonly Entry[], folder: string): Entry[] {
  const depth = segments(folder).length;
  return entries.filter(({ path }) => !segments(path).slice(depth).some(isHidden));
}

function isHidden(name: string): boolean {
  return name.startsWith(".") || (name.startsWith("_") && !name.includes("=")) || name.endsWith("._COPYING_");
}

function segments(path: string): string[] {
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names;
}

function foldersBelow(base: string, path: string): string[] {
  const [above, names] = [segments(base), segments(path)];
  if (above.every((name, i) => name === names[i])) return names.slice(above.length, -1);
  throw illegalArgument(`Got the basePath ${base}, expected a folder that holds ${path}.`);
}

function partitionFolders(folders: readonly string[]): string[] {
  return folders.filter((name) => name.indexOf("=") > 0);
}
