import { chromium } from "playwright-core";
import { afterAll, beforeAll, it } from "vitest";
import { findChromium, openPage } from "../support/browser.ts";
import { buildProject } from "../support/build.ts";
import { serveFolder } from "../support/server.ts";
import { drive, eventually, markdownOf } from "./notebook-page.ts";

const FILES = {
  "host.html": `<!doctype html><script type="module" src="kindling.js"></script><kindling-notebook src="lesson.md" rules="portable"></kindling-notebook>`,
  "lesson.md": markdownOf(
    "console.log(await spark.range(3).count(), Math.random())",
    `await spark.range(1).select(udf(() => { for (const all = []; ; ) all.push(new Array(1e4).fill(0)); }, "int")()).show()`,
  ),
};

let server;
let browser;
beforeAll(async () => {
  server = await serveFolder((await buildProject()).site, FILES);
  browser = await chromium.launch({
    executablePath: await findChromium(),
    args: ["--js-flags=--max-old-space-size=200"],
  });
});
afterAll(() => Promise.all([browser.close(), server.close()]));

it("a UDF that allocates without end takes only the sandbox with it, and the reader's edits are kept", async () => {
  const page = await openPage(browser);
  await page.goto(`${server.url}host.html`);
  const editor = page.getByRole("textbox").first();
  await editor.press("Control+End");
  await page.keyboard.type(" // mine");

  // Playwright gives up on a page when any of its frames crashes, so from here on Chromium is asked directly.
  const session = await page.context().newCDPSession(page);
  const ask = async (code) => {
    const expression = `(${code})(document.querySelector("kindling-notebook"))`;
    return (await session.send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true })).result
      .value;
  };
  await ask((notebook) => void notebook.runAll());
  const shownText = () =>
    ask(function textOf(node) {
      const children = [...(node.shadowRoot ?? node).childNodes];
      return node.nodeType === Node.TEXT_NODE ? node.data : children.map(textOf).join("");
    });
  await eventually(shownText).toMatch("It may have run out of memory");

  const printed = () => ask(async (notebook) => [(await notebook.toJSON()).cells[0].outputs[0]?.text].flat().join(""));
  const before = await printed();
  await ask((notebook) => void notebook.runAll());
  await eventually(async () => (await printed()).replace(before, "")).toMatch(/^3 0\./);

  const second = await page.context().newPage();
  await second.goto(`${server.url}host.html`);
  await eventually(async () => (await drive(second).sources())[0]).toMatch(/ \/\/ mine$/);
});
