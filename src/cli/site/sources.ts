import { existsSync } from "node:fs";
import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { contains } from "../../host/node/index.ts";
import { PAGE_FILE } from "../../host/offline/index.ts";
import { fileError } from "../notebook-files.ts";
import { commonFolder, isHidden, pathFrom } from "../paths.ts";
import { checksum, isSealed, LEDGER, readLedger, type Ledger } from "./ledger.ts";

interface SourceFile {
  /** Absolute, and through any links as the author spelled it. */
  readonly place: string;
  readonly size: number;
}

/** The author's files that a site may hold. */
export interface Sources {
  /** The file itself, or those below that folder. */
  list(place: string): Promise<SourceFile[]>;
  /** Why something that exists is kept out of the site. */
  objection(place: string): Promise<string | undefined>;
}

/** `folder` and `out` are real paths. A lone notebook may reach above its folder, and a folder's notebooks may not. */
export function sourcesOf(folder: string, out: string, isLone: boolean): Sources {
  const isPrivate = (path: string): boolean => isHidden(path) || path.split("/").includes("node_modules");

  let ledger: Promise<Ledger> | undefined;

  /** A site that was built into the folder itself lies among the author's files. */
  async function wasBuiltInPlace(real: string): Promise<boolean> {
    const sum = isLone ? undefined : (await (ledger ??= readLedger(folder))).get(pathFrom(folder, real));
    return sum !== undefined && sum === (await readFile(real).then(checksum, () => undefined));
  }

  async function objection(place: string): Promise<string | undefined> {
    const real = await realpath(place).catch(() => undefined);
    if (real === undefined) return undefined;
    const root = isLone ? commonFolder(folder, [place]) : folder;
    if (!contains(root, place)) return "it lies outside the folder that is built";
    if (!contains(root, real)) return "it is a link that leaves the folder";
    if ([place, real].some((path) => isPrivate(pathFrom(root, path)))) return "it is hidden or in node_modules";
    const isBuilt = (contains(out, real) && !contains(out, folder)) || (real !== root && (await isEarlierBuild(real)));
    return isBuilt || (await wasBuiltInPlace(real)) ? "it is the output of a build" : undefined;
  }

  async function list(place: string, ancestors: readonly string[] = []): Promise<SourceFile[]> {
    const stats = await stat(place).catch(() => undefined);
    if (!stats || (await objection(place))) return [];
    if (!stats.isDirectory()) return stats.isFile() ? [{ place, size: stats.size }] : [];
    // A link may lead back to a folder above it.
    const real = await realpath(place);
    if (ancestors.includes(real)) return [];
    const names = await readdir(place).catch((cause: unknown) => {
      throw fileError("open", place, cause);
    });
    return (await Promise.all(names.sort().map((name) => list(resolve(place, name), [...ancestors, real])))).flat();
  }

  return { list: (place) => list(place), objection };
}

async function isEarlierBuild(place: string): Promise<boolean> {
  return existsSync(join(place, LEDGER)) || (basename(place) === PAGE_FILE && (await isSealed(place)));
}
