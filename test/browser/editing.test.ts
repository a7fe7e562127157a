import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { embed, eventually, HOST_PAGE, markdownOf, rowsOf } from "./notebook-page.ts";

let site;
beforeAll(async () => {
  site = await openSite({ files: { "host.html": HOST_PAGE, "damaged.ipynb": '{"cells": [' } });
});
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
afterAll(() => site?.close());

describe("by keyboard", () => {
  it("Shift+Enter runs and moves on, Ctrl+Enter runs and stays, and Restart forgets", async () => {
    const { page, cells, sources, stdout, errors, button } = await embed(site, {});
    await page.getByRole("textbox").focus();
    await page.keyboard.type("const answer = 6 * 7");
    await page.keyboard.press("Shift+Enter");
    await cells.nth(1).locator(".cm-content:focus").waitFor();
    await page.keyboard.type("console.log(answer)");
    await page.keyboard.press("Control+Enter");
    await eventually(stdout).toBe("42\n");
    expect(await sources()).toEqual(["const answer = 6 * 7", "console.log(answer)"]);

    await button("Restart").press("Enter");
    await cells.nth(1).getByRole("textbox").press("Control+Enter");
    await eventually(errors).toEqual([expect.stringMatching(/^ReferenceError: answer/)]);
  });

  it("text is edited with Enter and shown with Ctrl+Enter", async () => {
    const { page } = await embed(site, { markdown: `Hello\n\n${markdownOf("1")}` });
    await page.getByRole("textbox").focus();
    for (const key of ["Escape", "ArrowUp", "Enter", "Control+a"]) await page.keyboard.press(key, { delay: 20 });
    await page.keyboard.type("## Goodbye");
    await page.keyboard.press("Control+Enter");
    expect(await page.getByRole("heading", { level: 2 }).innerText()).toBe("Goodbye");
  });
});

it("adds, moves and deletes cells, with undo", async () => {
  const { page, cells, sources, button } = await embed(site, { markdown: markdownOf("a", "b") });
  await button("Add SQL").click();
  await page.keyboard.type("select 1");
  await button("Move cell up", cells.nth(2)).click();
  await cells.first().hover();
  await button("Delete cell", cells.first()).click();
  expect(await sources()).toEqual(["%%sql\nselect 1", "b"]);
  await button("Undo").click();
  await button("Undo change to cells").click();
  expect(await sources()).toEqual(["a", "b", "%%sql\nselect 1"]);
  expect(await page.getByRole("textbox").allInnerTexts()).toEqual(["a", "b", "select 1"]);
});

it("makes the editors of a long notebook as the reader comes to them", async () => {
  const markdown = markdownOf(...Array.from({ length: 100 }, (_, index) => `cell${index}`));
  const { page, cells, sources } = await embed(site, { markdown });
  await cells.last().waitFor();
  expect(await page.getByRole("textbox").count()).toBeLessThan(50);
  await cells.last().scrollIntoViewIfNeeded();
  await cells.last().getByRole("textbox").press("End");
  await page.keyboard.type("a");
  await cells.nth(50).locator("pre").focus();
  await page.keyboard.type("b");
  expect((await sources()).filter((source) => !/^cell\d+$/.test(source))).toEqual(["bcell50", "cell99a"]);
});

it("shows values as text, points at an error, and stops there", async () => {
  const markdown = markdownOf(
    'console.log("<b>bold</b>"); spark.createDataFrame([["<i>x</i>"], [null]], "a string")',
    "const n = 1;\nconst m = n + missing;",
    'console.log("after")',
  );
  const { page, cells, runAll, stdout, selection } = await embed(site, { markdown });
  await runAll();
  expect(await cells.first().locator("pre").innerText()).toBe("<b>bold</b>\n");
  expect(await rowsOf(cells.first())).toEqual([["<i>x</i>"], ["NULL"]]);
  expect(await stdout()).not.toContain("after");
  expect(await page.locator(".cm-errorSpot").innerText()).toBe("missing");
  await page.getByRole("link", { name: "Submission#2, line 2, column 15" }).click();
  expect(await selection()).toBe("missing;");
});

it("streams output while a cell runs, and interrupt() ends the run", async () => {
  const markdown = markdownOf('console.log("begun"); while (true) {}', 'console.log("next")');
  const { cells, element, runAll, stdout, button } = await embed(site, { markdown });
  const ended = runAll();
  await eventually(stdout).toBe("begun\n");
  await element.evaluate((notebook) => notebook.interrupt());
  await ended;
  await button("Run cell", cells.nth(1)).click();
  await eventually(stdout).toBe("begun\nnext\n");
});

it("renders indented Markdown without its scripts, styles or remote images", async () => {
  const lines = ["# Title", '<img src="x.png" onerror="window.ran = true"><style>* { color: red }</style>'];
  lines.push("![far](https://example.invalid/far.png) [bad](javascript:alert(1))");
  const { page } = await embed(site, { markdown: lines.map((line) => `\n      ${line}\n`).join("") });
  expect(await page.getByRole("heading").innerText()).toBe("Title");
  expect(await page.locator(".prose").locator("style, [onerror], [href^=javascript], [src*=far]").count()).toBe(0);
  expect(await page.getByRole("link", { name: "far" }).count()).toBe(1);
});

describe("a failure to load", () => {
  it.each([
    [{ src: "missing.md" }, /404 for .*missing\.md/],
    [{ src: "damaged.ipynb" }, /damaged\.ipynb/],
    [{ src: "icon.svg" }, /not a notebook/],
    [{ rules: "python" }, /"python".*"dotnet" or "portable"/],
  ])("of the notebook %o names its cause", async (attributes, cause) => {
    const { page, runAll } = await embed(site, { attributes });
    await runAll();
    expect(await page.getByRole("alert").innerText()).toMatch(cause);
  });

  it("of the engine ends the progress bar, says so, and can be tried again", async () => {
    const { promise: held, resolve: release } = withResolvers();
    const prepare = (page) => page.route(/wasm/, (route) => held.then(() => route.fulfill({ status: 503 })));
    const { page, runAll, stdout, button } = await embed(site, { markdown: markdownOf("console.log(1)"), prepare });
    const ended = runAll();
    await page.getByRole("progressbar", { name: "Loading the engine" }).waitFor();
    release();
    await ended;
    expect(await page.getByRole("alert").innerText()).toMatch(/kernel failed[^]*503/);
    expect(await page.getByRole("progressbar").count()).toBe(0);

    await page.unrouteAll();
    await button("Try again").click();
    await runAll();
    expect(await stdout()).toBe("1\n");
  });
});

function withResolvers() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

it("drops the editors that the reader has left far behind, but not one with typing to undo", async () => {
  const { page, cells, sources } = await embed(site, { markdown: markdownOf(...Array(200).fill("1")) });
  const editors = (index) => cells.nth(index).locator(".cm-content").count();
  await cells.nth(100).evaluate((cell) => cell.edit("end"));
  await page.keyboard.insertText("23");
  await eventually(() => editors(101)).toBe(1);
  await cells.last().evaluate((cell) => cell.edit());
  await eventually(() => editors(101)).toBe(0);
  expect(await cells.nth(101).locator("kindling-editor pre").textContent()).toBe("1");
  await cells.nth(100).evaluate((cell) => cell.edit());
  await page.keyboard.press("Control+z");
  expect((await sources())[100]).toBe("1");
  await eventually(() => editors(101)).toBe(1);
});
