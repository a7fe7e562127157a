import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, mkdtemp, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { inject } from "vitest";

/** A new folder with these files, by path. It goes when the test run ends. */
export async function folderWith(files = {}) {
  const folder = await mkdtemp(join(inject("runFolder"), "folder-"));
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
  return folder;
}

/** Runs a program to its end, whatever its exit code. */
export function execute(cwd, program, ...args) {
  return new Promise((resolve) =>
    execFile(program, args, { cwd }, (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr })),
  );
}

/** `kindling serve` on a free port. */
export async function startServe(command, folder, ...args) {
  const child = spawn(process.execPath, [command, "serve", folder, "--port", "0", ...args]);
  const exit = once(child, "exit");
  const [line] = await Promise.race([once(child.stdout, "data"), exit]);
  return { url: /http:\S+/.exec(line)[0], close: () => (child.kill("SIGINT"), exit) };
}
