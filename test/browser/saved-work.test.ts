import { execFile } from "node:child_process";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, inject, it } from "vitest";
import { newCell, newNotebook, toShareFragment } from "../../src/notebook/index.ts";
import { chanceOf } from "../spark/random/chance.js";
import { findChromium, openPage } from "../support/browser.ts";
import { buildProject } from "../support/build.ts";
import { listen, serveFolder } from "../support/server.ts";
import { eventually, markdownOf } from "./notebook-page.ts";
import { saving } from "./saving-page.ts";

let browser;
const servers = [];
beforeAll(async () => void (browser = await chromium.launch({ executablePath: await findChromium() })));
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  await Promise.all(servers.splice(0).map((server) => server.close()));
});
afterAll(() => browser?.close());

const lesson = (title, source) => `# ${title}\n\n${markdownOf(source)}`;

/** A built site that can be published again at the same address. */
async function course(files, ...flags) {
  const { command } = await buildProject();
  const folder = await mkdtemp(join(inject("runFolder"), "course-"));
  async function publish(files) {
    await rm(join(folder, "lessons"), { recursive: true, force: true });
    for (const [path, content] of Object.entries(files)) {
      await mkdir(dirname(join(folder, "lessons", path)), { recursive: true });
      await writeFile(join(folder, "lessons", path), content);
    }
    await promisify(execFile)(process.execPath, [command, "build", "lessons", "--out", "site", ...flags], {
      cwd: folder,
    });
  }
  await publish(files);
  const server = await serveFolder(join(folder, "site"));
  servers.push(server);
  return { url: server.url, folder, publish };
}

/** Without a service worker, a reload shows what was last published. */
async function visit(url, page) {
  page ??= await openPage(browser, { serviceWorkers: "block" });
  await page.goto(url);
  const tab = saving(page);
  await tab.editor.waitFor();
  return tab;
}

async function download(tab, path, button = "Download for offline use") {
  const [file] = await Promise.all([tab.page.waitForEvent("download"), tab.button(button).click()]);
  await file.saveAs(path);
  return pathToFileURL(path).href;
}

it("work follows a renamed lesson, and is offered where the lesson changed too", async () => {
  const first = { "01-intro.md": lesson("Intro", "1"), "02-marks.md": lesson("Marks", "2") };
  const { url, publish } = await course(first, "--no-run");
  const tab = await visit(`${url}?page=02-marks.md`);
  await tab.type("//mine");
  await tab.attach("a.txt", "attached");
  await tab.choose("Download as .ipynb");
  await tab.shows("Attached files are not in the download: a.txt");

  await publish({ "01-intro.md": first["01-intro.md"], "03-marks.md": first["02-marks.md"] });
  await visit(`${url}?page=03-marks.md`, tab.page);
  expect([await tab.code(), await tab.files()]).toEqual(["2//mine", { "a.txt": "attached" }]);

  await publish({ "01-intro.md": first["01-intro.md"], "04-marks.md": lesson("4. Marks", "4") });
  await visit(`${url}?page=04-marks.md`, tab.page);
  await tab.shows("You have work on 03-marks.md");
  await tab.button("Restore it here").click();
  await tab.reads("2//mine");
  await eventually(tab.files).toEqual({ "a.txt": "attached" });

  await visit(url, tab.page);
  await tab.list();
  await tab.button("Restore", tab.entry("/03-marks.md")).click();
  await eventually(() => tab.page.url()).toContain("?notebook=");
  await tab.reads("2//mine");
  await eventually(tab.files).toEqual({ "a.txt": "attached" });
});

it("a lesson in another language leads to the work on it", async () => {
  const { url } = await course({ "en/a.md": lesson("One", "1"), "de/a.md": lesson("Eins", "1") }, "--no-run");
  const tab = await visit(`${url}?page=de/a.md`);
  await tab.type("//meins");
  await visit(url, tab.page);
  await tab.page.getByRole("link", { name: "Open your work on this lesson in Deutsch." }).click();
  await tab.reads("1//meins");
});

it.each([[[]], [["--no-run"]]])("a change of data alone shows in a lesson that was run (%j)", async (flags) => {
  const source = `console.log((await (await spark.read.text("n.txt")).first()).value)`;
  const files = (n, other) => ({ "a.md": lesson("A", source), "n.txt": n, "other.txt": other });
  const { url, publish } = await course(files("1", "x"), ...flags);
  const [runner, writer] = [await visit(url), await visit(url)];
  await writer.type(";");
  for (const tab of [runner, writer]) await tab.runAll().then(tab.save);

  await publish(files("1", "y"));
  await writer.reload();
  expect([await writer.stdout(), await writer.page.getByRole("alert").count()]).toEqual(["1\n", 0]);
  await publish(files("2", "y"));
  await runner.reload();
  expect(await runner.stdout()).toBe(flags.length > 0 ? "" : "2\n");
  await writer.reload();
  await writer.shows("The published data has changed");
  await writer.button("Run the cells again").click();
  await eventually(writer.stdout).toBe("2\n");
});

it("the offline file holds each lesson once, with its work, and says what it leaves out", async () => {
  const { url, folder } = await course({ "1.md": lesson("One", "1"), "2.md": lesson("Two", "2") }, "--no-run");
  const app = await visit(url);
  await app.choose("New notebook");
  await app.reads("");
  await app.type("private");
  await visit(`${url}?page=1.md`, app.page);
  await app.attach("a.txt", "attached");
  await visit(`${url}?page=2.md`, app.page);
  await app.type("//solved");
  const first = await download(app, join(folder, "first.html"));
  await app.shows("It leaves out: Untitled.");
  const whole = await download(app, join(folder, "whole.html"), "Download with all notebooks");

  const file = await visit(first, await openPage(browser, { offline: true }));
  await file.reads("2//solved");
  await file.page.getByRole("link", { name: /One/ }).last().click();
  await file.reads("1");
  expect(await file.files()).toEqual({ "a.txt": "attached" });
  await file.type("//more");
  await file.page.getByRole("link", { name: /Two/ }).last().click();
  await file.reads("2//solved");

  const again = await visit(await download(file, join(folder, "again.html")), await openPage(browser));
  await again.list();
  expect(await again.dialog.textContent()).not.toContain("private");
  await again.button("One", again.dialog).click();
  await again.reads("1//more");
  expect(await again.files()).toEqual({ "a.txt": "attached" });
  await visit(whole, again.page);
  await again.choose("Untitled");
  await again.reads("private");

  const denied = await openPage(browser);
  await denied.addInitScript(`IDBFactory.prototype.open = () => { throw new DOMException("No", "SecurityError"); }`);
  await (await visit(first, denied)).reads("2//solved");
});

it("the offline file of a notebook from elsewhere holds the data that it read, and claims no more", async () => {
  const { url, folder } = await course({ "1.md": lesson("One", "1") }, "--no-run");
  const docs = await listen((_, response) =>
    response.writeHead(200, { "Access-Control-Allow-Origin": "*" }).end("a\nb\n"),
  );
  servers.push(docs);
  const notebook = newNotebook([newCell("typescript", `console.log(await (await spark.read.text("n.txt")).count())`)]);
  const app = await visit(url + (await toShareFragment({ notebook, base: `${docs.origin}/guide/lesson.md` })));
  await app.button("Run all").click();
  await app.button("Allow").click();
  await eventually(app.stdout).toBe("2\n");
  const path = await download(app, join(folder, "elsewhere.html"));
  const warning = `This notebook needs a network for its data at ${docs.origin}/guide/`;
  await app.shows(warning);

  const file = await visit(path, await openPage(browser, { offline: true }));
  await file.shows(warning);
  await file.runAll();
  expect([await file.stdout(), await file.page.getByText("works offline").count()]).toEqual(["2\n", 0]);
});

// The model is the set of texts that the page has called saved. Each is a word of its own, in a cell or in a file.
it.each([1, 2, 3])("what was once saved stays reachable (seed %i)", async (seed) => {
  const chance = chanceOf(seed);
  const saved = { edits: [], files: [] };
  const published = { name: 1, text: 1 };
  const lessons = () => ({ [`${published.name}-a.md`]: lesson("A", `${published.text}`), "z.md": lesson("Z", "0") });
  const { url, folder, publish } = await course(lessons(), "--no-run");
  const tabs = [await visit(url)];
  const context = tabs[0].page.context();
  // Nothing runs here, so the engine need not start.
  await context.addInitScript(() => (window.Worker = class extends EventTarget {}));
  let words = 0;
  const choices = (tab) => tab.page.locator(".banner button").allTextContents();
  const settled = (tab) =>
    tab.page.locator("kindling-view").evaluate((view) => view.workspace.save().then(() => view.updateComplete));

  const steps = {
    async edit(tab) {
      const word = `edit${++words};`;
      await tab.type(`//${word}`);
      await tab.editor.press("Control+s");
      await settled(tab);
      if ((await tab.page.getByText("as every change is").count()) === 0) return;
      await tab.button("Dismiss", tab.page.locator(".notice")).click();
      saved.edits.push(word);
    },
    async attach(tab) {
      const word = `file${++words};`;
      await tab.attach(chance.pick(["a.txt", "b.txt"]), word);
      if (!(await choices(tab)).includes("Keep these files")) saved.files.push(word);
    },
    async republish(tab) {
      published.text++;
      await publish(lessons());
      await visit(url, tab.page);
    },
    async rename(tab) {
      published.name++;
      published.text += chance.pick([0, 1]);
      await publish(lessons());
      await visit(url, tab.page);
    },
    async reset(tab) {
      await settled(tab);
      const button = tab.button(/^Reset/).first();
      if (await button.isVisible()) await button.click();
    },
    async undo(tab) {
      const button = tab.button("Undo change to cells");
      if (await button.isEnabled()) await button.click();
    },
    async answer(tab) {
      await settled(tab);
      const labels = (await choices(tab)).filter((label) => !label.startsWith("Download"));
      if (labels.length > 0) await tab.button(chance.pick(labels), tab.page.locator(".top")).click();
    },
    async secondTab() {
      if (tabs.length > 1) await tabs.splice(chance.pick([0, 1]), 1)[0].page.close();
      tabs.push(await visit(url, await context.newPage()));
    },
    reload: (tab) => visit(url, tab.page),
    async download(tab) {
      const [code, files] = [await tab.code(), await tab.files()];
      const path = await download(tab, join(folder, `${++words}.html`));
      const file = await visit(path, await openPage(browser, { offline: true }));
      expect([await file.code(), await file.files()]).toEqual([code, files]);
      await file.page.context().close();
      await tab.button("Dismiss", tab.page.locator("kindling-offline")).click();
    },
  };

  async function expectReachable(tab) {
    await tab.list();
    const { text, files } = await tab.page.locator("kindling-saved-work").evaluate(async (dialog) => {
      const listed = dialog.list.flatMap((work) => [...work.files, ...work.fileVersions]);
      return { text: dialog.shadowRoot.textContent, files: await Promise.all(listed.map(({ blob }) => blob.text())) };
    });
    await tab.page.keyboard.press("Escape");
    const lost = [
      ...saved.edits.filter((word) => !text.includes(word)),
      ...saved.files.filter((word) => !files.includes(word)),
    ];
    expect(lost, history.join(" ")).toEqual([]);
  }

  const often = ["edit", "edit", "edit", "attach", "attach", "answer", "answer", "reset", "undo", "reload"];
  const deck = [...often, ...often, "republish", "rename", "secondTab", "download"];
  const plan = ["edit", "secondTab"];
  while (deck.length > 0) plan.push(...deck.splice(chance.pick([...deck.keys()]), 1));
  const history = [];
  for (const name of plan) {
    const tab = chance.pick(tabs);
    history.push(`${name}(${tabs.indexOf(tab)})`);
    await steps[name](tab);
    await expectReachable(tabs.at(-1));
  }
  for (const { page } of tabs) await page.close();
  await expectReachable(await visit(url, await context.newPage()));
  expect(saved.edits.length + saved.files.length).toBeGreaterThan(3);
});
