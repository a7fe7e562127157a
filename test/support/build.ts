import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { inject } from "vitest";

export const ROOT = join(import.meta.dirname, "../..");

/** The site and the command as `npm run build` makes them. */
export async function buildProject() {
  const out = await oncePerRun("build", (folder) =>
    promisify(execFile)(process.execPath, ["node_modules/vite/bin/vite.js", "build", "--logLevel", "warn"], {
      cwd: ROOT,
      env: { ...process.env, NODE_ENV: "production", KINDLING_OUT: folder },
    }),
  );
  return { site: join(out, "dist"), command: join(out, "lib/kindling.js") };
}

/** Fills a folder for the first test file that asks, while the others, in their own processes, wait for it. */
export async function oncePerRun(name, fill) {
  const folder = join(inject("runFolder"), name);
  const outcome = `${folder}.outcome`;
  const isFirst = await mkdir(folder).then(
    () => true,
    () => false,
  );
  if (isFirst) {
    const failure = await fill(folder).then(() => "", String);
    await writeFile(`${outcome}.part`, failure);
    await rename(`${outcome}.part`, outcome);
  }
  while (!existsSync(outcome)) await setTimeout(50);
  const failure = await readFile(outcome, "utf8");
  if (failure) throw new Error(failure);
  return folder;
}
