import { execFile } from "node:child_process";
import { cp, mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { buildProject, ROOT } from "../support/build.ts";
import { blockOfGuide } from "../support/guide.ts";
import { serveFolder } from "../support/server.ts";
import { drive, eventually, markdownOf } from "./notebook-page.ts";

const BASE = "/some/where/";
const PAGES = {
  ".vitepress/config.mjs": blockOfGuide("embedding.md", "js")
    .replace("/kindling/", `${BASE}kindling/`)
    .replace(
      "{",
      `{ base: "${BASE}", markdown: { lineNumbers: true }, themeConfig: { search: { provider: "local" } },`,
    ),
  "index.md": `# Blocks\n\n[Onward](./element)\n\n${markdownOf(
    `const people = await spark.read.csv("people.csv");\nconst shout = udf((name: string) => name.toUpperCase());`,
    `await people.select(shout(col("_c0"))).show();`,
  )}`,
  "element.md": `# Element\n\n<kindling-notebook src="lesson.md"></kindling-notebook>\n\n${markdownOf("typeof people")}`,
  "public/lesson.md": markdownOf("console.log(6 * 7)"),
  "public/people.csv": "Ada\nAlan\n",
};

let folder, site, docs;
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "kindling-vitepress-"));
  for (const [path, text] of Object.entries(PAGES)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), text);
  }
  await symlink(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  await cp((await buildProject()).site, join(folder, "public/kindling"), { recursive: true });
  await promisify(execFile)(process.execPath, [join(ROOT, "node_modules/vitepress/bin/vitepress.js"), "build"], {
    cwd: folder,
    env: { ...process.env, NODE_ENV: "production" },
  });
  [site, docs] = await Promise.all([openSite(), serveFolder(join(folder, ".vitepress/dist"))]);
});
afterAll(() => Promise.all([site?.close(), docs?.close(), rm(folder, { recursive: true })]));

it("runs blocks and the element in a VitePress site, through hydration, a theme switch and navigation", async () => {
  const page = await site.newPage();
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => /hydration/i.test(message.text()) && complaints.push(message.text()));
  await page.goto(docs.url);
  const { cells, button, runAll, stdout } = drive(page);
  await button("Run from the top").click();
  await cells.last().getByText("ALAN").waitFor();

  const [tab] = await Promise.all([page.context().waitForEvent("page"), button("Open in Kindling").first().click()]);
  const app = drive(tab);
  await app.button("Run all").click();
  await app.button("Allow").click();
  await eventually(app.stdout).toContain("ALAN");
  await tab.close();

  // A slash is also the key for the site's search.
  await cells.last().getByRole("textbox").press("ControlOrMeta+a");
  await page.keyboard.type("900 / 4");
  await page.keyboard.press("Control+Enter");
  await cells.last().getByText("225").waitFor();

  await page.getByRole("switch").first().click();
  await eventually(() => cells.first().evaluate((cell) => getComputedStyle(cell).colorScheme)).toBe("dark");

  await page.evaluate(() => (window.stayed = true));
  await page.getByRole("link", { name: "Onward" }).click();
  await eventually(() => [page.workers().length, page.frames().length]).toEqual([0, 1]);
  await runAll();
  expect(await stdout()).toBe("42\n");
  await button("Run").click();
  await page.locator("kindling-fence").getByText("undefined").waitFor();

  await page.goBack();
  await button("Run from the top").waitFor();
  await eventually(() => [page.workers().length, page.frames().length]).toEqual([0, 1]);
  expect([await page.evaluate(() => window.stayed), complaints]).toEqual([true, []]);
});
