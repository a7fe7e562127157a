import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { embed, eventually, HOST_PAGE, markdownOf } from "./notebook-page.ts";

const [UNDO, REDO, SPLIT] = ["Control+z", "Control+Shift+Z", "Control+Shift+Minus"];

let site;
beforeAll(async () => {
  site = await openSite({ files: { "host.html": HOST_PAGE } });
});
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
afterAll(() => site?.close());

async function open(...sources) {
  // No list of completions takes an Escape.
  const prepare = (page) => page.route("**/language.js", (route) => route.abort());
  const notebook = await embed(site, { markdown: markdownOf(...sources), prepare });
  await notebook.page.getByRole("textbox").first().focus();
  const after = async (...keys) => {
    for (const key of keys) await notebook.page.keyboard.press(key);
    return notebook.sources();
  };
  return { ...notebook, after };
}

it("Ctrl+Z undoes typing, then a merge, then the typing before it, and can be redone", async () => {
  const { after } = await open("a", "b");
  expect(await after("End", "1", "Escape", "Shift+M", "Enter", "Control+End", "2")).toEqual(["a1\n\nb2"]);
  expect(await after(UNDO)).toEqual(["a1\n\nb"]);
  expect(await after(UNDO)).toEqual(["a1", "b"]);
  expect(await after(UNDO)).toEqual(["a", "b"]);
  expect(await after(UNDO)).toEqual(["a", "b"]);
  expect(await after(REDO, REDO, REDO)).toEqual(["a1\n\nb2"]);
});

it("Ctrl+Z in either half of a split joins them", async () => {
  const { after, page } = await open("one\ntwo");
  expect(await after("Control+Home", "ArrowDown", SPLIT)).toEqual(["one", "two"]);
  expect(await after(UNDO)).toEqual(["one\ntwo"]);
  await page.locator(".cm-content:focus").waitFor();
  expect(await after(REDO)).toEqual(["one", "two"]);
  expect(await after(UNDO)).toEqual(["one\ntwo"]);
});

it("a merge that makes a text that was once typed is undone as a merge", async () => {
  const { after } = await open("a");
  expect(await after("End", "Enter", "Enter", "1", "Home", SPLIT)).toEqual(["a", "1"]);
  expect(await after("Escape", "k", "Shift+M", "Enter", UNDO)).toEqual(["a", "1"]);
});

it("Ctrl+Z leaves a merge alone once the cells have changed again", async () => {
  const { after } = await open("a", "b");
  expect(await after("Escape", "Shift+M", "b", "k", "Enter", UNDO)).toEqual(["a\n\nb", ""]);
  expect(await after("Escape", "z", "z", "Enter", UNDO)).toEqual(["a", "b"]);
});

it("Ctrl+Z takes back the whole of a fix", async () => {
  const call = 'await spark.range(1).select(same(col("id"))).show();';
  const original = `const same = udf((n) => n, "long");\n${call}`;
  const { page, runAll, sources, idle, after } = await open(original);
  await runAll();
  await page.locator(".error").getByRole("button", { name: /split/i }).click();
  await eventually(sources).toHaveLength(2);
  await idle();
  await page.getByRole("textbox").first().focus();
  expect(await after(UNDO)).toEqual([original]);
});
