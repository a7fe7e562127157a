import { lstat, mkdir, mkdtemp, readdir, readFile, rename, rm, rmdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { PAGE_FILE } from "../../host/offline/index.ts";
import { fileError } from "../notebook-files.ts";
import { checksum, encodeLedger, isSealed, LEDGER, readLedger, seal } from "./ledger.ts";
import type { Site } from "./site.ts";

/** Replaces what an earlier build wrote and nothing else. After a failure, the old site is whole. */
export async function writeSite(out: string, site: Site): Promise<void> {
  const ours = new Set<string>();
  for (const [path, sum] of await readLedger(out)) if ((await checksumAt(out, path)) === sum) ours.add(path);
  if ((await checksumAt(out, PAGE_FILE)) && (await isSealed(join(out, PAGE_FILE)))) ours.add(PAGE_FILE);

  const files = new Map<string, Uint8Array>();
  const ledger = new Map<string, string>();
  for (const [path, bytes] of site) {
    const sum = checksum(bytes);
    // Someone else's file that is already right stays theirs.
    if (!ours.has(path) && (await checksumAt(out, path)) === sum) continue;
    const obstacle = await obstacleTo(out, path, ours);
    if (obstacle !== undefined) {
      const cause = "kindling build did not write it, or it was edited since";
      throw new Error(`Cannot replace ${join(out, obstacle)}: ${cause}. Move it, or choose another --out.`);
    }
    files.set(path, bytes);
    ledger.set(path, sum);
  }
  if (await lstat(join(out, LEDGER)).catch(() => undefined)) ours.add(LEDGER);
  const page = site.size === 1 ? files.get(PAGE_FILE) : undefined;
  const written: Site = new Map(page ? [[PAGE_FILE, seal(page)]] : [[LEDGER, encodeLedger(ledger)], ...files]);
  await swap(out, [...ours], written).catch((cause: unknown) => {
    throw fileError("write", out, cause);
  });
}

/** The checksum of a plain file that no link leads to. */
async function checksumAt(out: string, path: string): Promise<string | undefined> {
  for (const step of stepsTo(path)) {
    const stats = await lstat(join(out, step)).catch(() => undefined);
    if (!(step === path ? stats?.isFile() : stats?.isDirectory())) return undefined;
  }
  return readFile(join(out, path)).then(checksum, () => undefined);
}

/** What stands in the way of a file, once our own are gone. */
async function obstacleTo(out: string, path: string, ours: ReadonlySet<string>): Promise<string | undefined> {
  for (const step of stepsTo(path)) {
    const stats = await lstat(join(out, step)).catch(() => undefined);
    if (!stats || ours.has(step)) return undefined;
    if (!stats.isDirectory()) return step;
  }
  const names = await readdir(join(out, path));
  const inside = await Promise.all(names.map((name) => obstacleTo(out, `${path}/${name}`, ours)));
  return names.length === 0 ? path : inside.find((obstacle) => obstacle !== undefined);
}

function stepsTo(path: string): string[] {
  return path.split("/").map((_, index, names) => names.slice(0, index + 1).join("/"));
}

/** Writes everything aside first, so that what remains are renames, which can be undone. */
async function swap(out: string, old: readonly string[], files: Site): Promise<void> {
  await mkdir(out, { recursive: true });
  const workshop = await mkdtemp(join(out, ".kindling-"));
  const aside = (kind: string, index: number): string => join(workshop, `${kind}-${index}`);
  const done: (readonly [from: string, to: string])[] = [];
  const move = async (from: string, to: string): Promise<void> => {
    await mkdir(dirname(to), { recursive: true });
    await rename(from, to);
    done.unshift([from, to]);
  };
  try {
    for (const [index, bytes] of [...files.values()].entries()) await writeFile(aside("new", index), bytes);
    for (const [index, path] of old.entries()) await move(join(out, path), aside("old", index));
    // A folder that still holds something refuses to go.
    const folders = [...new Set(old.flatMap((path) => stepsTo(path).slice(0, -1)))].sort().reverse();
    for (const folder of folders) await rmdir(join(out, folder)).catch(() => undefined);
    for (const [index, path] of [...files.keys()].entries()) await move(aside("new", index), join(out, path));
  } catch (error) {
    // Should this fail too, the temporary folder stays, with the old files in it.
    for (const [from, to] of [...done]) await move(to, from);
    await rm(workshop, { recursive: true, force: true });
    throw error;
  }
  await rm(workshop, { recursive: true, force: true });
}
