import axe from "axe-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from "vitest";
import { newCell, newNotebook, toIpynb } from "../../src/notebook/index.ts";
import { openSite } from "../support/browser.ts";
import database1 from "../ui/fixtures/database-v1.json" with { type: "json" };
import database2 from "../ui/fixtures/database-v2.json" with { type: "json" };
import { eventually, markdownOf } from "./notebook-page.ts";
import { saving } from "./saving-page.ts";

const pageOf = (...elements) =>
  `<!doctype html><html lang="en"><title>Host</title><script type="module" src="kindling.js"></script>${elements.join("")}`;
const inline = (source) =>
  `<kindling-notebook><script type="text/markdown">${markdownOf(source)}</script></kindling-notebook>`;
const LESSON = `<kindling-notebook src="lesson.md"></kindling-notebook>`;
const served = { "blank.html": "<!doctype html><title>Blank</title>" };
let site;
beforeAll(async () => void (site = await openSite({ files: served })));
beforeEach(() => void Object.assign(served, { "one.html": pageOf(LESSON), "lesson.md": markdownOf("1") }));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
afterAll(() => site?.close());

async function open({ beside, before } = {}) {
  const page = await (beside?.page.context() ?? site).newPage();
  if (before) await page.addInitScript(before);
  await page.goto(`${site.url}one.html`);
  const tab = saving(page);
  await tab.editor.waitFor();
  return tab;
}
const embedOf = ({ page }, index) => saving(page, page.locator("kindling-notebook").nth(index));
const alerts = ({ page }) => page.getByRole("alert").count();

it("Reset after a republish keeps the edits as a version, and Undo brings the banner back", async () => {
  const tab = await open();
  await tab.type("//mine");
  served["lesson.md"] = markdownOf("2");
  await tab.reload();
  await tab.button("Reset").click();
  await tab.button("Undo", tab.page.locator(".notice")).click();
  await tab.shows("The published notebook has changed");
  await tab.reload();
  await tab.button("Reset", tab.page.getByRole("alert")).click();
  await tab.reload();
  expect([await tab.code(), await alerts(tab)]).toEqual(["2", 0]);

  await tab.type("//later");
  await tab.button("Earlier versions").click();
  await tab.entry("Before a reset").locator("summary", { hasText: "1//mine" }).waitFor();
  await tab.page.evaluate(axe.source);
  expect((await tab.page.evaluate(() => window.axe.run({ runOnly: ["wcag2a", "wcag2aa"] }))).violations).toEqual([]);
  await tab.button("Restore", tab.entry("1//mine")).click();
  await tab.reload();
  await tab.reads("1//mine");
  await tab.list();
  tab.page.once("dialog", (question) => question.accept());
  await tab.button("Delete this version", tab.entry("2//later")).click();
  await tab.dialog.getByText("2//later").first().waitFor({ state: "detached" });
});

it.each(["useSolution", "startOver"])("%s keeps the learner's own answer as a version", async (command) => {
  const exercise = (name) =>
    `\`\`\`ts exercise=${name}\n1\n\`\`\`\n\`\`\`ts solution\n2\n\`\`\`\n\`\`\`ts check\n0\n\`\`\`\n`;
  served["lesson.md"] = exercise("one") + exercise("two");
  const tab = await open();
  await tab.type("//mine");
  await tab.page.locator("kindling-view").evaluate(({ workspace: { session } }, command) => {
    session[command](session.notebook.exercises[0]);
  }, command);
  await tab.reload();
  await tab.reads(command === "useSolution" ? "2" : "1");
  await tab.list();
  await tab.button("Restore", tab.entry("1//mine")).click();
  await tab.reads("1//mine");
});

it("a tab hears of another's save, and neither loading it nor undoing that overwrites it", async () => {
  const a = await open();
  const b = await open({ beside: a });
  await a.type("//a");
  await b.shows("The version here is older");
  await b.type("//b");
  await b.shows("The version here is not saved");
  await b.button("Load the other version").click();
  await b.reads("1//a");
  await b.button("Undo", b.page.locator(".notice")).click();
  await b.reads("1//b");
  await b.shows("The version here is not saved");
  await a.reload();
  await a.reads("1//a");
  await a.editor.press("Control+s");
  await a.shows("as every change is");

  await b.button("Keep this version").click();
  await a.shows("changed in another tab");
  expect(await a.page.getByText("as every change is").count()).toBe(0);
  await a.list();
  expect(await a.entry("1//a").textContent()).toMatch(/Restore/);
  await a.page.keyboard.press("Escape");
  await a.editor.press("Control+s");
  await a.button("Load the other version").click();
  await a.shows("Loaded the other tab's version");
  expect(await a.page.getByText("as every change is").count()).toBe(0);
});

it("the text of a tab that closed in conflict becomes a version, and another tab keeps its own", async () => {
  const a = await open();
  const b = await open({ beside: a });
  await a.type("//a");
  await b.shows("changed in another tab");
  await b.type("//b");
  await b.page.goto(`${site.url}blank.html`);
  await b.page.close();
  await a.reload();
  expect([await a.code(), await alerts(a)]).toEqual(["1//a", 0]);
  await a.list();
  expect(await a.entry("1//b").textContent()).toContain("Left unsaved in one of two tabs");
});

it("a clashing file holds up no other, and outlasts a reload as a version", async () => {
  const a = await open();
  const b = await open({ beside: a });
  await a.attach("x.txt", "from a");
  await b.attach("x.txt", "from b");
  await b.attach("y.txt", "unrelated");
  await b.shows("A file of the same name was changed in another tab");
  await eventually(a.files).toEqual({ "x.txt": "from a", "y.txt": "unrelated" });
  await b.reload();
  expect(await b.files()).toEqual({ "x.txt": "from a", "y.txt": "unrelated" });
  for (const expected of ["from b", "from a"]) {
    await b.list();
    await b.button("Restore", b.entry("x.txt (6 B)")).click();
    await eventually(a.files).toEqual({ "x.txt": expected, "y.txt": "unrelated" });
    await b.page.locator("kindling-view").evaluate(({ workspace }) => workspace.save());
  }
});

it("a file that does not fit holds up no other, and the page asks before it is lost", async () => {
  const tab = await open({
    before: () => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (value, ...rest) {
        if (value.path === "large.txt") throw new DOMException("No", "QuotaExceededError");
        return put.call(this, value, ...rest);
      };
    },
  });
  await tab.attach("large.txt", "too large");
  await tab.attach("small.txt", "fits");
  await tab.shows("Some files are not saved");
  const questions = [];
  tab.page.on("dialog", (question) => questions.push(question.type()) && question.accept());
  await tab.reload();
  expect([questions, await tab.files()]).toEqual([["beforeunload"], { "small.txt": "fits" }]);
});

it("edits stay with their inline notebook as the page changes, and can be found once it is gone", async () => {
  served["one.html"] = pageOf(inline("10"), inline("20"));
  const tab = await open();
  await embedOf(tab, 0).type("//mine");
  const republish = async (...sources) => {
    served["one.html"] = pageOf(...sources.map(inline));
    await tab.reload();
    const codes = [];
    for (const index of sources.keys()) codes.push(await embedOf(tab, index).code());
    return codes;
  };
  expect(await republish("5", "10", "20")).toEqual(["5", "10//mine", "20"]);
  await embedOf(tab, 1).type("!");
  expect(await republish("5", "11", "20")).toEqual(["5", "10//mine!", "20"]);
  await embedOf(tab, 1).shows("The published notebook has changed");
  expect(await republish("5", "20")).toEqual(["5", "20"]);
  await embedOf(tab, 1).list();
  await tab.button("Restore", tab.entry("10//mine!")).click();
  await embedOf(tab, 1).reads("10//mine!");
});

it("work that stayed behind when its page moved to another folder can be found and restored", async () => {
  served["moved/one.html"] = pageOf(LESSON.replace("lesson", "../lesson")).replace("kindling.js", "../kindling.js");
  const tab = await open();
  await tab.type("//mine");
  await tab.attach("a.txt", "attached");
  await tab.save();
  await tab.page.goto(`${site.url}moved/one.html`);
  await tab.reads("1");
  await tab.list();
  await tab.button("Look in other folders").click();
  await tab.button("Restore", tab.entry("1//mine")).click();
  await tab.reads("1//mine");
  await eventually(tab.files).toEqual({ "a.txt": "attached" });
});

it("two embeds of one file each keep their own edits", async () => {
  served["one.html"] = pageOf(LESSON, LESSON.replace(">", ' rules="portable">'));
  const tab = await open();
  const [first, second] = [embedOf(tab, 0), embedOf(tab, 1)];
  for (const [embed, text] of [
    [first, "//first"],
    [second, "//second"],
  ]) {
    await embed.type(text);
    await embed.save();
  }
  await tab.reload();
  expect([await first.code(), await second.code(), await alerts(tab)]).toEqual(["1//first", "1//second", 0]);
});

it("embeds of one file that have ids keep their edits as others come and go", async () => {
  const publish = (...ids) => (served["one.html"] = pageOf(...ids.map((id) => LESSON.replace(">", ` id="${id}">`))));
  publish("a");
  const tab = await open();
  const [a, b] = ["#a", "#b"].map((id) => saving(tab.page, tab.page.locator(id)));
  await a.type("//a").then(a.save);
  publish("b", "a");
  await tab.reload();
  expect([await a.code(), await b.code()]).toEqual(["1//a", "1"]);
  await b.type("//b").then(b.save);
  publish("b");
  await tab.reload();
  expect(await b.code()).toBe("1//b");
});

it("undoing a new cell keeps what was typed in it as a version", async () => {
  const tab = await open();
  await tab.editor.press("Alt+Enter");
  await tab.page.getByRole("textbox").nth(1).pressSequentially("//mine");
  await tab.button("Undo change to cells").click();
  await tab.reload();
  await tab.button("Earlier versions").click();
  await tab.entry("Before it was replaced").locator("summary", { hasText: "//mine" }).waitFor();
});

it("new published outputs replace those of an unedited copy, and an edited copy is told", async () => {
  served["one.html"] = pageOf(LESSON.replace(".md", ".ipynb"));
  const publish = (text) => {
    const outputs = [{ type: "stream", name: "stdout", text }];
    served["lesson.ipynb"] = toIpynb(newNotebook([{ ...newCell("typescript", "console.log(0)"), outputs }]));
  };
  publish("one\n");
  const tab = await open();
  await tab.runAll();
  await tab.reload();
  expect(await tab.stdout()).toBe("0\n");
  publish("two\n");
  await tab.reload();
  expect([await tab.stdout(), await alerts(tab)]).toEqual(["two\n", 0]);
  await tab.type(";");
  publish("three\n");
  await tab.reload();
  await tab.button("Run the cells again").click();
  await eventually(tab.stdout).toBe("0\n");
  await tab.save();
  await tab.reload();
  expect(await alerts(tab)).toBe(0);
});

it("asks for persistent storage once there is an edit, and not for a run", async () => {
  const tab = await open({ before: "window.asked = 0; navigator.storage.persist = async () => ++window.asked > 0" });
  const asked = () => tab.page.evaluate(() => window.asked);
  await tab.runAll();
  await tab.save();
  expect(await asked()).toBe(0);
  for (const text of ["2", "3"]) await tab.type(text).then(tab.save);
  expect(await asked()).toBe(1);
});

it("an edit outlasts a page that is hidden and then ended with no further event, as on iOS", async () => {
  const tab = await open();
  await tab.page.evaluate(() => {
    for (const type of ["beforeunload", "pagehide"]) addEventListener(type, (e) => e.stopImmediatePropagation(), true);
    IDBObjectStore.prototype.put = () => new IDBRequest();
  });
  await tab.type("//mine");
  await tab.page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await (await open({ beside: tab })).reads("1//mine");
});

/** Opens the page on a database that a release has left. */
async function openOn(version, fixture) {
  served["one.html"] = pageOf(LESSON, inline("5"), inline("10"));
  const page = await site.newPage();
  await page.goto(`${site.url}blank.html`);
  await page.evaluate(
    async ([version, { journal, ...stores }]) => {
      const keyPaths = {
        notebooks: "id",
        files: ["notebook", "path"],
        versions: ["id", "fingerprint"],
        fileVersions: ["notebook", "stamp"],
      };
      const opening = indexedDB.open("kindling:/some/where/", version);
      opening.onupgradeneeded = ({ target: { result } }) => {
        for (const [name, records] of Object.entries(stores)) {
          const store = result.createObjectStore(name, { keyPath: keyPaths[name] });
          if (name === "files") store.createIndex("notebook", "notebook");
          for (const record of records) store.put(record.blob ? { ...record, blob: new Blob([record.blob]) } : record);
        }
      };
      await new Promise((resolve) => (opening.onsuccess = resolve));
      opening.result.close();
      Object.assign(localStorage, journal);
    },
    [version, fixture],
  );
  await page.goto(`${site.url}one.html`);
  return [0, 1, 2].map((index) => embedOf({ page }, index));
}

it("opens a database of version 2 whole, with its earlier versions", async () => {
  const [lesson, , moved] = await openOn(2, { imports: [], ...database2 });
  expect([await lesson.code(), await moved.code()]).toEqual(["1//later", "10//inline"]);
  expect(await lesson.files()).toEqual({ "a.txt": "second" });
  for (const text of ["1//saved", "a.txt (8 B)"]) {
    await lesson.list();
    await lesson.button("Restore", lesson.entry(text)).click();
  }
  await lesson.reads("1//saved");
  await eventually(lesson.files).toEqual({ "a.txt": "attached" });
});

it("opens a database of version 1 whole: notebooks, files, inline copies and the journal", async () => {
  const [lesson, added, moved] = await openOn(1, database1);
  expect([await lesson.code(), await added.code(), await moved.code()]).toEqual([
    "1//saved//closing",
    "5",
    "10//inline",
  ]);
  expect([await lesson.files(), await alerts(lesson)]).toEqual([{ "a.txt": "attached" }, 0]);
  await lesson.button("Reset").click();
  await lesson.list();
  await lesson.entry("Before a reset").getByText("1//saved//closing").first().waitFor();
});
