import { existsSync } from "node:fs";
import { cp, symlink } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { beforeAll, expect, it } from "vitest";
import { findChromium, openPage } from "../support/browser.ts";
import { ROOT } from "../support/build.ts";
import { execute, folderWith, startServe } from "../support/command.ts";
import { embedPage, runEmbeds } from "../support/embed.ts";
import { blockOfGuide, commandsOfGuide } from "../support/guide.ts";

const JOB = [`const greet = udf(() => "from a worker");`, "await spark.range(1).select(greet()).show()"];
const [FROM_GIT, FROM_TARBALL, HELP] = commandsOfGuide("command-line.md", "Install");
const USER_FILES = {
  "package.json": '{ "type": "module" }',
  "a.md": JOB.map((source) => `\`\`\`ts\n${source}\n\`\`\`\n`).join("\n"),
  "bad.md": "```ts\nthrow new RangeError('no')\n```\n",
  "web/index.html": embedPage([JOB], "./main.js"),
  "web/main.js": blockOfGuide("command-line.md", "js", "With a bundler"),
  "lesson.md": "```ts\nconsole.log(6 * 7)\n```\n",
  "guide.js": `${blockOfGuide("command-line.md", "js", "In Node")}\nconsole.log(ok, error, notebook.nbformat);`,
  "script.js": `import { KindlingNotebook } from "kindling-notebook";
    import { runNotebook } from "kindling-notebook/node";
    const [good, bad] = [await runNotebook("a.md"), await runNotebook("bad.md")];
    console.log(typeof KindlingNotebook, good.ok, good.notebook.nbformat, bad.ok, bad.error.ename);`,
  "types.ts": `import { KindlingNotebook } from "kindling-notebook";
    import { runNotebook } from "kindling-notebook/node";
    const element: KindlingNotebook = document.createElement("kindling-notebook");
    if (element instanceof KindlingNotebook) await element.runAll();
    export const name: string | undefined = (await runNotebook("a.md")).error?.ename;
    // @ts-expect-error There are two sets of rules.
    await runNotebook("a.md", { rules: "other" });`,
};

async function succeed(cwd, ...command) {
  const { code, stdout, stderr } = await execute(cwd, ...command);
  expect(code, `${command.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** The work tree as a repository of its own, with nothing built. */
let clone;
beforeAll(async () => {
  process.env.NODE_ENV = "production";
  delete process.env.KINDLING_OUT;
  clone = await folderWith();
  const paths = (await succeed(ROOT, "git", "ls-files", "-zco", "--exclude-standard")).split("\0");
  for (const path of paths) if (path && existsSync(join(ROOT, path))) await cp(join(ROOT, path), join(clone, path));
  await succeed(clone, "git", "init");
  await succeed(clone, "git", "add", ".");
  await succeed(clone, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Copy");
});

async function installAndUse(install) {
  const folder = await folderWith(USER_FILES);
  await succeed(folder, ...install, "--no-audit", "--no-fund", "--prefer-offline");
  const kindling = join(folder, "node_modules/.bin/kindling");
  expect(await succeed(folder, kindling, "--version")).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(await succeed(folder, ...HELP)).toContain("kindling serve DIR");
  expect(await succeed(folder, kindling, "run", "a.md")).toContain("from a worker");
  await succeed(folder, kindling, "build", "a.md", "--out", "site");
  expect(await succeed(folder, process.execPath, "script.js")).toBe("function true 4 false RangeError\n");
  expect(await succeed(folder, process.execPath, "guide.js")).toMatch(/text: '42\\n'[^]*true undefined 4\n$/);
  const tool = (name, ...args) => succeed(folder, join(ROOT, "node_modules/.bin", name), ...args);
  await tool("tsc", "--noEmit", "--strict", "--module", "nodenext", "types.ts");
  await tool("vite", "build", "web", "--base", "./", "--outDir", "../site/bundled");

  const server = await startServe(kindling, join(folder, "site"));
  const browser = await chromium.launch({ executablePath: await findChromium() });
  try {
    for (const path of ["", "bundled/"]) {
      const page = await openPage(browser);
      const missing = [];
      page.on("response", (response) => response.status() === 404 && missing.push(response.url()));
      await page.goto(server.url + path);
      expect(await runEmbeds(page)).toEqual([expect.stringContaining("|from a worker|")]);
      expect(missing.filter((url) => !url.endsWith("favicon.ico"))).toEqual([]);
      await page.close();
    }
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

it("works when installed from npm pack", { timeout: 600_000 }, async () => {
  await symlink(join(ROOT, "node_modules"), join(clone, "node_modules"));
  await succeed(clone, "npm", "pack", "--silent");
  await installAndUse(FROM_TARBALL.map((word) => word.replace("/path/to", clone)));
});

it("works when installed from a git URL", { timeout: 600_000 }, () =>
  installAndUse(FROM_GIT.map((word) => word.replace("file:///path/to/clone", pathToFileURL(clone).href))),
);
