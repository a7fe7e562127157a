import { readFile } from "node:fs/promises";
import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import fixture from "../ui/fixtures/stored-v1.json" with { type: "json" };
import { drive, eventually, markdownOf } from "./notebook-page.ts";

const pageOf = (up) =>
  `<!doctype html><script type="module" src="${up}kindling.js"></script><kindling-notebook src="${up}lesson.md"></kindling-notebook>`;
const served = { "one.html": pageOf("./"), "other/one.html": pageOf("../") };
let site;
beforeAll(async () => {
  site = await openSite({ files: served });
});
beforeEach(() => void (served["lesson.md"] = markdownOf("1")));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
afterAll(() => site?.close());

async function open({ beside, path = "one.html", before } = {}) {
  const page = await (beside?.page.context() ?? site).newPage();
  if (before) await page.addInitScript(before);
  await page.goto(site.url + path);
  const editor = page.getByRole("textbox").first();
  await editor.waitFor();
  const notebook = drive(page);
  return {
    ...notebook,
    shows: (text) => page.getByText(text).first().waitFor(),
    reload: () => page.reload().then(() => editor.waitFor()),
    type: (text) => editor.press("Control+End").then(() => page.keyboard.type(text)),
    async attach(name, text) {
      if ((await page.locator("kindling-files").count()) === 0) await notebook.button(/^Files/).click();
      await page
        .locator("input[type=file]")
        .first()
        .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
      await page.locator("kindling-file-details").getByText(text).first().waitFor();
    },
  };
}

/** Reads the site's stored notebook, after putting `record` there if one is given. */
const stored = ({ page }, record) =>
  page.evaluate(async (record) => {
    const opening = indexedDB.open("kindling:/some/where/");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const store = opening.result.transaction("notebooks", "readwrite").objectStore("notebooks");
    if (record) store.put(record);
    const all = store.getAll();
    // A reload would abort a transaction that has not ended.
    await new Promise((resolve) => (store.transaction.oncomplete = resolve));
    return all.result[0];
  }, record);

it("a reload straight after a keystroke loses nothing, and another site on the origin sees none of it", async () => {
  const tab = await open();
  for (const key of "234") {
    await tab.type(key);
    await tab.reload();
  }
  expect(await tab.sources()).toEqual(["1234"]);
  await eventually(() => tab.page.evaluate(() => localStorage.length)).toBe(0);
  expect(await tab.page.getByRole("alert").count()).toBe(0);
  expect(await (await open({ beside: tab, path: "other/one.html" })).sources()).toEqual(["1"]);
});

it("two tabs do not overwrite each other, even across a reload", async () => {
  const first = await open();
  const second = await open({ beside: first });
  await first.type("1");
  await first.shows("saved in this browser");
  await second.type("2");
  await second.shows("changed in another tab");
  await second.reload();
  await second.shows("changed in another tab");
  expect([await second.sources(), (await stored(first)).ipynb]).toEqual([["12"], expect.stringContaining('"11"')]);

  await second.button("Keep this version").click();
  await second.shows("saved in this browser");
  await first.type("1");
  await first.button("Load the other version").click();
  await eventually(first.sources).toEqual(["12"]);
  await first.button("Undo").click();
  expect(await first.sources()).toEqual(["111"]);
});

it("a tab that only ran the notebook neither blocks nor hides another's edits", async () => {
  const writer = await open();
  const runner = await open({ beside: writer });
  await runner.runAll();
  await eventually(() => stored(runner)).toBeDefined();
  await writer.type("1");
  await writer.shows("saved in this browser");
  await runner.runAll();
  await runner.reload();
  expect([await runner.sources(), await runner.page.getByRole("alert").count()]).toEqual([["11"], 0]);
});

it("two tabs do not overwrite each other's files", async () => {
  const first = await open();
  const second = await open({ beside: first });
  await first.attach("a.csv", "first");
  await second.attach("a.csv", "second");
  await second.button("Load the other files").click();
  await second.page.locator("kindling-file-details").getByText("first").first().waitFor();
});

it("a changed notebook replaces an unedited copy, and leaves an edited one until Reset", async () => {
  const tab = await open();
  await tab.runAll();
  served["lesson.md"] = markdownOf("2");
  await tab.reload();
  expect(await tab.sources()).toEqual(["2"]);
  await tab.type("0");
  served["lesson.md"] = markdownOf("3");
  await tab.reload();
  await tab.shows("The published notebook has changed");
  expect(await tab.sources()).toEqual(["20"]);
  await tab.button("Reset").click();
  await tab.reload();
  expect([await tab.sources(), await tab.page.getByRole("alert").count()]).toEqual([["3"], 0]);
});

it("opens the stored form's first version, and leaves a newer one alone", async () => {
  const tab = await open();
  await stored(tab, fixture);
  await tab.reload();
  expect([await tab.sources(), await tab.stdout()]).toEqual([["console.log(42)"], "42\n"]);
  await stored(tab, { ...fixture, version: 2 });
  await tab.reload();
  await tab.type("2");
  await tab.button("Try again").click();
  await tab.shows("a newer Kindling");
  expect(await stored(tab)).toEqual({ ...fixture, version: 2 });
});

const refuse = (method, name) => `${method} = () => { throw new DOMException("No", "${name}"); }`;
it.each([
  ["denied", refuse("IDBFactory.prototype.open", "SecurityError"), "storage cannot be used"],
  ["full", refuse("IDBObjectStore.prototype.put", "QuotaExceededError"), "storage is full"],
])("storage that is %s warns and offers a download, and files still work", async (_name, before, warning) => {
  served["lesson.md"] = markdownOf(`console.log(await (await spark.read.csv("a.csv")).count())`);
  const tab = await open({ before });
  await tab.attach("a.csv", "row");
  await tab.shows(warning);
  await tab.runAll();
  expect(await tab.stdout()).toBe("1\n");
  const [download] = await Promise.all([
    tab.page.waitForEvent("download"),
    tab.button("Download the notebook").click(),
  ]);
  expect(JSON.parse(await readFile(await download.path(), "utf8"))).toEqual(await tab.toJSON());
});
