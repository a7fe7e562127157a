import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Linter } from "eslint";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { openSite } from "../support/browser.ts";
import { buildProject, ROOT } from "../support/build.ts";
import { eventually, HOST_PAGE } from "./notebook-page.ts";
import { buildWorkshop } from "./workshop.ts";

const NOTICE = ".kindling-old-browser";
const NOTEBOOK = "<kindling-notebook></kindling-notebook>";
const FILES = {
  "embeds.html": `${HOST_PAGE}<div lang="de-AT">${NOTEBOOK}${NOTEBOOK}</div>`,
  "blocks.html": `${HOST_PAGE.replace("<script", "<script data-runnable")}<pre class="language-ts">1</pre>`,
  "host.html": HOST_PAGE,
};

let site;
beforeAll(async () => {
  site = await openSite({ files: FILES });
});
afterAll(() => site?.close());

/** Opens a page in a browser from which `script` has taken a feature. */
async function visit(url, script = "delete HTMLElement.prototype.showPopover", options = {}) {
  const page = await site.newPage({ serviceWorkers: "block", ...options });
  onTestFinished(() => page.context().close());
  await page.route(/\/runtime-\w+\//, () => undefined);
  await page.addInitScript(script);
  await page.goto(url);
  return { page, notices: () => page.locator(NOTICE).allTextContents() };
}

it("a browser that has every feature is told nothing", async () => {
  for (const path of ["", "embeds.html"]) {
    const { page, notices } = await visit(site.url + path, "0");
    await page.getByRole("textbox").first().waitFor();
    expect(await notices()).toEqual([]);
  }
});

it("the app names the versions that the manual does, and still shows the notebook if it can", async () => {
  const { page, notices } = await visit(site.url, "CSS.supports = () => false");
  await page.getByRole("heading", { level: 1 }).waitFor();
  const manual = await readFile(join(ROOT, "docs/browsers.md"), "utf8");
  const versions = [...manual.matchAll(/^\| (\w+) +\| ([\d.]+) /gm)].map(([, name, version]) => `${name} ${version}`);
  expect(await notices()).toEqual([
    `This browser lacks features that Kindling needs. Use one of these, or a later version: ${versions.join(", ")}.`,
  ]);
});

it("a single file says so in the reader's language, though none of its modules runs", async () => {
  const file = pathToFileURL(join(await buildWorkshop("one", "--single-file"), "index.html")).href;
  const { notices } = await visit(file, "delete Array.prototype.toSorted; delete window.URL.createObjectURL", {
    locale: "ja",
  });
  expect(await notices()).toEqual([expect.stringMatching(/^このブラウザー.*Safari 17\.5/)]);
});

it("embeds say so once, in their page's language, though the rest of their script fails", async () => {
  const { notices } = await visit(`${site.url}embeds.html`, "delete URL.canParse; delete window.customElements");
  expect(await notices()).toEqual([expect.stringMatching(/^Diesem Browser fehlen/)]);
});

it("runnable blocks say so, and a page says nothing until it has a notebook", async () => {
  expect(await (await visit(`${site.url}blocks.html`)).notices()).toHaveLength(1);
  const { page, notices } = await visit(`${site.url}host.html`);
  expect(await notices()).toEqual([]);
  await page.evaluate((markup) => (document.body.innerHTML = markup), NOTEBOOK);
  await eventually(notices).toHaveLength(1);
});

it("the page's check is in the syntax of 2015, and an embed's first scripts in that of Safari 15", async () => {
  const { site: folder } = await buildProject();
  const read = (path) => readFile(join(folder, path), "utf8");
  const faults = (code, ecmaVersion, ...syntax) =>
    new Linter()
      .verify(code, { languageOptions: { ecmaVersion }, rules: { "no-restricted-syntax": ["error", ...syntax] } })
      .map(({ message }) => message);
  const scripts = [...(await read("index.html")).matchAll(/<script>(.*?)<\/script>/gs)].map(([, code]) => code);
  const checks = scripts.filter((code) => code.includes(NOTICE.slice(1)));
  expect(checks.map((code) => faults(code, 2015))).toEqual([[]]);

  const entry = await read("kindling.js");
  const imported = [...entry.matchAll(/(?:import|from)"(\.\/[^"]+)"/g)].map(([, path]) => read(path));
  expect(imported.length).toBeGreaterThan(1);
  for (const code of [entry, ...(await Promise.all(imported))]) {
    expect(faults(code, 2022, "StaticBlock", String.raw`Literal[regex.pattern=/\(\?<[=!]/]`)).toEqual([]);
  }
});
