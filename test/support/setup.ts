import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives each run a folder of its own for what it builds. */
export default async function setup(project) {
  const folder = await mkdtemp(join(tmpdir(), "kindling-test-"));
  project.provide("runFolder", folder);
  return () => rm(folder, { recursive: true, force: true });
}
