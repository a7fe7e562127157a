import { join } from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { findChromium, openPage } from "../support/browser.ts";
import { buildProject } from "../support/build.ts";
import { execute, folderWith, startServe } from "../support/command.ts";
import { runEmbeds } from "../support/embed.ts";
import { drive, engineLoaded, eventually, markdownOf } from "./notebook-page.ts";

const TITLE = `Ünï "日本" </script><b>$& it's`;
const count = (path) => `console.log("rows", await (await spark.read.csv("${path}")).count())`;
const GREET = `const greet = udf(() => "from a worker");`;
const COURSE = {
  "course/en/1-start.md": `# Start\n\n![dot](../dot.svg) [Go on](<2 it's %231 日本.md>)\n\n${markdownOf(GREET, count("../data/a.csv"))}`,
  "course/en/2 it's #1 日本.md": `---\ntitle: ${JSON.stringify(TITLE)}\n---\n${markdownOf(count("../data"), count("../data/b*.csv"))}`,
  "course/data/a.csv": "1\n2\n",
  "course/data/b ü.csv": "3\n",
  "course/dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>',
};

let browser, server, url;
beforeAll(async () => {
  const [{ command }, folder] = await Promise.all([buildProject(), folderWith(COURSE)]);
  const built = await execute(folder, process.execPath, command, "build", "course", "--out", "www/my site");
  expect(built).toMatchObject({ code: 0, stderr: "" });
  server = await startServe(command, join(folder, "www"));
  url = `http://classroom.test:${new URL(server.url).port}/my%20site/`;
  const args = ["--host-resolver-rules=MAP classroom.test 127.0.0.1", "--no-proxy-server"];
  browser = await chromium.launch({ executablePath: await findChromium(), args });
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

async function open(address) {
  const page = await openPage(browser);
  await page.goto(address);
  await drive(page).cells.first().waitFor();
  return page;
}

it("shows the contents and the outputs at once, and leads from notebook to notebook", async () => {
  const page = await open(url);
  const contents = page.getByRole("navigation", { name: "Contents" });
  expect(await contents.getByRole("link").allInnerTexts()).toEqual(["Start", TITLE]);
  await page.getByText("rows 2").waitFor();
  await eventually(() => page.getByAltText("dot").evaluate((image) => image.naturalWidth)).toBe(8);
  await engineLoaded(page);
  await page.evaluate(axe.source);
  expect(await page.evaluate(async () => (await globalThis.axe.run("main")).violations.map(({ id }) => id))).toEqual(
    [],
  );

  await contents.getByRole("link", { name: TITLE }).click();
  await eventually(() => page.title()).toBe(TITLE);
  await page.reload();
  await page.getByText("rows 3").waitFor();
  expect(await runEmbeds(page)).toEqual(["rows 3\nrows 1\n"]);
  await page.getByRole("link", { name: "Previous Start" }).click();
  await page.getByRole("link", { name: "Go on" }).click();
  await eventually(() => page.title()).toBe(TITLE);
  await page.goBack();
  await eventually(() => page.title()).toBe("Start");
  await page.goto(`${url}?page=gone.md`);
  await page.getByText("This site has no notebook gone.md.").waitFor();
  await page.close();
});

it("runs, saves and shares where the page is not a secure context", async () => {
  const page = await open(url);
  expect(await page.evaluate(() => globalThis.isSecureContext)).toBe(false);
  await page.getByRole("textbox").last().press("Control+End");
  await page.keyboard.insertText(`;\nawait spark.range(1).select(greet()).show()`);
  expect(await runEmbeds(page)).toEqual([expect.stringMatching(/rows 2[^]*from a worker/)]);
  await page.reload();
  await eventually(drive(page).sources).toContainEqual(expect.stringContaining("select(greet())"));

  await drive(page).button("Notebooks").click();
  await page.getByRole("menu").getByText("Share…").click();
  const link = await page.getByRole("dialog").getByRole("textbox").inputValue();
  await page.close();
  expect(await runEmbeds(await open(link))).toEqual([expect.stringMatching(/rows 2[^]*from a worker/)]);
});
