import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { findChromium, openPage } from "../support/browser.ts";
import { buildProject } from "../support/build.ts";
import { execute, folderWith, startServe } from "../support/command.ts";
import { runEmbeds } from "../support/embed.ts";
import { listen } from "../support/server.ts";
import { drive, eventually, markdownOf, rewrite, stillness } from "./notebook-page.ts";

const filler = (cells) => markdownOf(...Array.from({ length: cells }, (_, index) => `const n = ${index};\n\nn`));
const TARGETS = [
  ["#whats-new-in-spark-42", "What's new in Spark 4.2?"],
  ["#What's-new-in-Spark-4.2?", "What's new in Spark 4.2?"],
  ["#größe-日本", "Größe 日本"],
  ["#notes-1", "NOTES"],
  ["#images", "A marked paragraph"],
];
const LONG = `# Long

${TARGETS.map(([hash], index) => `[Link ${index}](${hash})`).join(" ")} [Own file](long.md#notes) [Nowhere](#nowhere)
[Short](short.md#second)

${filler(10)}\n## Notes\n\n${filler(95)}\n## What's new in \`Spark\` 4.2?\n\n${filler(8)}\n## Größe 日本\n\n${filler(8)}
## NOTES\n\n${filler(8)}\n<p id="images">A marked paragraph</p>\n\n${filler(10)}`;
const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>';
const page = (body) =>
  `<!doctype html><meta charset="utf-8"><script type="module" src="/app/kindling.js"></script>${body}`;
const HEADER = `<header style="position: fixed; inset: 0 0 auto; z-index: 9; height: 70px"></header>`;
const GAP = `<div style="height: 5000px"></div>`;
const FILES = {
  "course/en/long.md": LONG,
  "course/en/short.md": `# Short\n\n[Far](long.md#notes-1)\n\n${filler(10)}\n## Second\n\n${filler(10)}`,
  "course/en/terms.md": [
    "# About [Spark][s]\n\n![dot][d] [Own][1]\n\n[1]: https://one.test/",
    `console.log(await (await spark.read.csv("../x.csv")).count())`,
    "[Other][1]\n\n[1]: https://two.test/\n[S]: https://spark.test/\n[d]: ../dot.svg",
  ]
    .map((part, index) => (index === 1 ? markdownOf(part) : part))
    .join("\n\n"),
  "course/dot.svg": DOT,
  "course/x.csv": "1\n",
  "www/long.html": page(
    `<h1 id="größe-日本">Host</h1>${HEADER}${GAP}<kindling-notebook src="app/en/long.md"></kindling-notebook>`,
  ),
  "www/terms.html": page(`<kindling-notebook src="app/en/terms.md"></kindling-notebook>`),
  "www/docs/index.html": page(`<kindling-notebook src="part/outside.md"></kindling-notebook>`),
  "www/docs/part/outside.md": "![dot](dot.svg) [Slides](../slides.pdf)",
  "www/docs/part/dot.svg": DOT,
};

let browser, server;
beforeAll(async () => {
  const [{ command }, folder] = await Promise.all([buildProject(), folderWith(FILES)]);
  const built = await execute(folder, process.execPath, command, "build", "course", "--out", "www/app", "--no-run");
  expect(built).toMatchObject({ code: 0, stderr: "" });
  server = await startServe(command, join(folder, "www"));
  browser = await chromium.launch({ executablePath: await findChromium() });
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => Promise.all([browser?.close(), server?.close()]));

async function open(path) {
  const tab = await openPage(browser, { serviceWorkers: "block" });
  await tab.goto(new URL(path, server.url).href);
  return tab;
}

const link = (tab, name) => tab.getByRole("link", { name, exact: true });
const newTab = async (tab, control) => (await Promise.all([tab.context().waitForEvent("page"), control.click()]))[0];
const widthOf = (image) => eventually(() => image.evaluate(({ naturalWidth }) => naturalWidth));

/** It stands at the top of the window, and no toolbar covers it. */
async function expectAtTop(tab, text) {
  const target = tab.locator(".prose").getByText(text, { exact: true });
  const isAtTop = () =>
    target.evaluate((element) => {
      const { left, top } = element.getBoundingClientRect();
      return top < 130 && element.contains(element.getRootNode().elementFromPoint(left + 2, top + 4));
    });
  await eventually(isAtTop).toBe(true);
  await stillness(tab);
  expect(await isAtTop()).toBe(true);
}

describe("in the app", () => {
  it("a link leads to its heading, however it is spelled, and so do a reload and Back", async () => {
    const tab = await open("app/?page=en/long.md");
    const view = await tab.locator("kindling-view").elementHandle();
    for (const [index, [, text]] of TARGETS.entries()) {
      await link(tab, `Link ${index}`).press("Enter");
      await expectAtTop(tab, text);
    }
    await tab.goBack();
    await expectAtTop(tab, "NOTES");
    for (let time = 0; time < 2; time++) {
      await link(tab, "Own file").press("Enter");
      await expectAtTop(tab, "Notes");
    }
    expect([tab.url(), await view.evaluate(({ isConnected }) => isConnected)]).toEqual([
      `${server.url}app/?page=en/long.md#notes`,
      true,
    ]);
    await tab.reload();
    await expectAtTop(tab, "Notes");
  });

  it("a link to another notebook keeps its fragment", async () => {
    const tab = await open("app/?page=en/short.md#second");
    await expectAtTop(tab, "Second");
    await link(tab, "Far").click();
    await expectAtTop(tab, "NOTES");
    expect(tab.url()).toBe(`${server.url}app/?page=en/long.md#notes-1`);
    await tab.goBack();
    await expectAtTop(tab, "Second");
  });

  it("a reference link takes its definition from any cell, its own first, and follows an edit", async () => {
    const tab = await open("app/?page=en/terms.md");
    const address = (name) => link(tab, name).getAttribute("href");
    expect(await Promise.all(["Spark", "Own", "Other"].map(address))).toEqual(
      ["spark", "one", "two"].map((name) => `https://${name}.test/`),
    );
    await widthOf(tab.getByAltText("dot")).toBe(8);
    expect(await tab.title()).toBe("About Spark");
    const { cells, button } = drive(tab);
    await button("Edit text", cells.last()).click();
    await rewrite(cells.last().getByRole("textbox"), "[s]: https://new.test/");
    await eventually(() => address("Spark")).toBe("https://new.test/");
  });
});

describe("in an embed", () => {
  it("the page's address and the notebook's links lead to its headings", async () => {
    const tab = await open("long.html#notes-1");
    await expectAtTop(tab, "NOTES");
    expect(await tab.evaluate(() => document.activeElement.localName)).toBe("body");
    await link(tab, "Own file").press("Enter");
    await expectAtTop(tab, "Notes");
    await tab.goBack();
    await expectAtTop(tab, "NOTES");
    // The page has this name too. A link in the notebook means the notebook's, and the address means the page's.
    await link(tab, "Link 2").press("Enter");
    await expectAtTop(tab, "Größe 日本");
    await tab.goto(`${server.url}long.html#notes`);
    await expectAtTop(tab, "Notes");
    await tab.goto(`${server.url}long.html#größe-日本`);
    await stillness(tab);
    expect(await tab.evaluate(() => scrollY)).toBeLessThan(50);
    await expectAtTop(await newTab(tab, link(tab, "Short")), "Second");
  });

  it("a page's route stays in its address", async () => {
    const tab = await open("long.html#/guide");
    await tab.locator("kindling-notebook").evaluate((element) => element.scrollIntoView());
    await link(tab, "Link 3").press("Enter");
    await expectAtTop(tab, "NOTES");
    expect(tab.url()).toBe(`${server.url}long.html#/guide`);
  });

  it("a notebook of the site reads the data above its folder", async () => {
    expect(await runEmbeds(await open("terms.html"))).toEqual(["1\n"]);
  });
});

describe("after Open in Kindling", () => {
  it("images and links resolve beside a notebook outside the app's folder, after a reload too", async () => {
    const docs = await open("docs/");
    const tab = await newTab(docs, drive(docs).button("Open in Kindling"));
    for (const next of [() => tab.reload(), () => undefined]) {
      await widthOf(tab.getByAltText("dot")).toBe(8);
      expect(await link(tab, "Slides").getAttribute("href")).toBe(`${server.url}docs/slides.pdf`);
      await next();
    }
  });

  it("an image on another origin, which the page's author chose for the embed, becomes a link", async ({
    onTestFinished,
  }) => {
    const asked = [];
    const other = await listen(({ url }, response) => {
      asked.push(url);
      const type = url.endsWith(".svg") ? "image/svg+xml" : "text/markdown";
      response.writeHead(200, {
        "Content-Type": type,
        "Access-Control-Allow-Origin": "*",
        "Cache-Control": "no-store",
      });
      response.end(FILES[`www/docs${url}`]);
    });
    onTestFinished(other.close);
    const docs = await open("docs/");
    await docs
      .locator("kindling-notebook")
      .evaluate((element, src) => element.setAttribute("src", src), `${other.origin}/part/outside.md`);
    await eventually(() => asked).toContain("/part/dot.svg");
    asked.length = 0;
    const tab = await newTab(docs, drive(docs).button("Open in Kindling"));
    expect(await link(tab, "dot").getAttribute("href")).toBe(`${other.origin}/part/dot.svg`);
    expect(asked).toEqual([]);
  });
});
