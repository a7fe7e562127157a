import { readFile } from "node:fs/promises";
import axe from "axe-core";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { expectNbformat } from "../support/nbformat.ts";
import { drive, engineLoaded, eventually, markdownOf } from "./notebook-page.ts";

const python = await readFile(new URL("../notebook/fixtures/python.ipynb", import.meta.url), "utf8");
const READ = `const df = await spark.read.csv("../data/a.csv");\nconsole.log(await df.count())`;
const files = {
  "app.html": `<!doctype html><html lang="en"><title>App</title><script type="module" src="kindling.js"></script><kindling-notebook app src="course/one.md"></kindling-notebook>`,
  "course/one.md": `---\ntitle: Lesson\n---\n${markdownOf(READ)}`,
  "data/a.csv": "1\n2\n3\n",
};
let site;
beforeAll(async () => void (site = await openSite({ files })));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
afterAll(() => site?.close());

async function open({ url = `${site.url}app.html`, before, beside } = {}) {
  const page = await (beside?.page.context() ?? site).newPage();
  if (before) await page.addInitScript(before);
  await page.goto(url);
  const notebook = drive(page);
  await notebook.cells.first().waitFor();
  const choose = async (name) => {
    await notebook.button("Notebooks").click();
    await page.getByRole("menu").getByText(name, { exact: true }).click();
  };
  const named = (name) => eventually(() => page.title()).toBe(name);
  return {
    ...notebook,
    choose,
    named,
    shows: (text) => page.getByText(text).first().waitFor(),
    type: (text) =>
      page
        .getByRole("textbox")
        .first()
        .press("Control+End")
        .then(() => page.keyboard.insertText(text)),
    async pick(name, content) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), choose("Open a file…")]);
      await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
    },
    drop: (name, text, times = 1) =>
      page.locator("kindling-view").evaluate(
        (view, [name, text, times]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text.repeat(times)], name));
          view.dispatchEvent(new DragEvent("drop", { dataTransfer }));
        },
        [name, text, times],
      ),
    async download(item) {
      const [download] = await Promise.all([page.waitForEvent("download"), choose(item)]);
      return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
    },
    async expectAccessible() {
      await engineLoaded(page);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() =>
        window.axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag22aa"], iframes: false }),
      );
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    },
  };
}

it("makes, renames, duplicates, deletes and restores notebooks, and reload and Back follow", async () => {
  const tab = await open();
  await tab.choose("New notebook");
  await tab.named("Untitled");
  await tab.type("first");
  await tab.page.reload();
  await eventually(tab.sources).toEqual(["first"]);
  await tab.choose("Rename…");
  await tab.page.getByLabel("Name", { exact: true }).fill("<b>Mine</b>");
  await tab.page.keyboard.press("Enter");
  await tab.named("<b>Mine</b>");
  await tab.drop("b.csv", "x");
  await tab.page.locator("kindling-file-details").waitFor();
  await tab.choose("Duplicate");
  await tab.named("<b>Mine</b> (copy)");
  await tab.button(/^Files\s*1/).waitFor();
  await tab.type("!");
  await tab.page.goBack();
  await tab.named("<b>Mine</b>");
  expect(await tab.sources()).toEqual(["first"]);
  await tab.page.goForward();
  await eventually(tab.sources).toEqual(["first!"]);

  await tab.choose("Delete");
  await tab.named("Lesson");
  await tab.shows("(copy) was deleted");
  await tab.page.reload();
  await tab.choose("All notebooks…");
  await tab.button("Restore").waitFor();
  await tab.expectAccessible();
  await tab.button("Restore").click();
  await tab.button("<b>Mine</b> (copy)").click();
  await eventually(tab.sources).toEqual(["first!"]);
  expect(await tab.page.getByRole("alert").count()).toBe(0);

  const other = await open({ url: tab.page.url(), beside: tab });
  await other.type("?");
  await other.page.keyboard.press("Control+s");
  await other.shows("Saved in this browser");
  await tab.type("#");
  await tab.shows("changed in another tab");
  await (await open({ url: tab.page.url() })).shows("not in this browser");
});

it("opens another tool's notebook, in UTF-16 with CRLF, and writes back all that it held", async () => {
  const tab = await open();
  await tab.pick("week 3.ipynb", Buffer.from(`\uFEFF${python.replaceAll("\n", "\r\n")}`, "utf16le"));
  await tab.named("week 3");
  await tab.shows("This cell is in Python");
  await tab.shows("This cell is in C#");
  await eventually(() => tab.page.getByAltText("dot").evaluate((image) => image.naturalWidth)).toBe(1);
  await tab.runAll();
  await tab.page.reload();
  const { name, text } = await tab.download("Download as .ipynb");
  expect([name, JSON.parse(text)]).toEqual(["week 3.ipynb", JSON.parse(python)]);

  const [sources, address] = [await tab.sources(), tab.page.url()];
  await tab.drop("cut.ipynb", python.slice(0, 200));
  await tab.shows("Cannot open cut.ipynb: the notebook is damaged");
  await tab.drop("huge.md", " ", 51 * 2 ** 20);
  await tab.shows("Cannot open huge.md: it is too large");
  expect([await tab.sources(), tab.page.url()]).toEqual([sources, address]);

  await tab.drop("again.md", (await tab.download("Download as Markdown")).text);
  await tab.named("again");
  expect(await tab.sources()).toEqual(sources);
});

it("downloads valid nbformat, with tables as HTML and charts as SVG", async () => {
  const tab = await open();
  const cells = markdownOf("console.log(1);\nspark.range(3)", `spark.range(9).plot.histogram("id")`, "({ a: 1 })");
  await tab.drop("all.md", `# Text\n${cells}\`\`\`sql\nSELECT 1\n\`\`\`\n\`\`\`ts raises\nmissing\n\`\`\``);
  await tab.named("all");
  await tab.runAll();
  const notebook = JSON.parse((await tab.download("Download as .ipynb")).text);
  expectNbformat(notebook);
  const kinds = notebook.cells.flatMap(({ outputs = [] }) =>
    outputs.flatMap((output) => output.ename ?? Object.keys(output.data ?? {})),
  );
  expect(kinds).toEqual(expect.arrayContaining(["text/html", "image/svg+xml", "ReferenceError"]));
});

it("shares a link that finds published data, names what it lacks, and replaces nothing", async () => {
  const author = await open({ before: "delete Navigator.prototype.clipboard" });
  await author.type(" // shared");
  await author.drop("private.csv", "x");
  await author.page.locator("kindling-file-details").waitFor();
  await author.choose("Share…");
  await author.shows("Send these separately: private.csv");
  await author.expectAccessible();
  const link = await author.page.getByLabel("Link", { exact: true }).inputValue();
  await author.button("Copy link").click();
  await author.shows("Copied.");
  await author.page.keyboard.press("Escape");
  await author.type("");
  await author.page.keyboard.press("Control+v");
  await eventually(author.sources).toEqual([`${READ} // shared${link}`]);

  const reader = await open();
  await reader.type(" // mine");
  await reader.page.goto(link.slice(0, -9));
  await reader.shows("it is cut off or damaged");
  expect(await reader.sources()).toEqual([`${READ} // mine`]);
  await reader.page.goto(link);
  await reader.shows("Not in the link: private.csv");
  await reader.runAll();
  expect(await reader.stdout()).toBe("3\n");
  await reader.type(" and edited");
  const edited = reader.page.url();
  await reader.page.goto(link);
  await reader.named("Lesson (2)");
  expect(await reader.sources()).toEqual([`${READ} // shared`]);
  await reader.page.goto(edited);
  await eventually(reader.sources).toEqual([`${READ} // shared and edited`]);
  await reader.choose("The published notebook");
  await eventually(reader.sources).toEqual([`${READ} // mine`]);
});

it("loses no notebook to a switch or a reload where IndexedDB is denied", async () => {
  const tab = await open({
    before: `IDBFactory.prototype.open = () => { throw new DOMException("No", "SecurityError"); }`,
  });
  await tab.choose("New notebook");
  await tab.named("Untitled");
  await tab.type("held");
  await tab.shows("not being saved");
  await tab.choose("Lesson");
  await tab.named("Lesson");
  await tab.choose("Untitled");
  await eventually(tab.sources).toEqual(["held"]);
  await tab.page.reload();
  await eventually(tab.sources).toEqual(["held"]);
});

it("moves the focus into the notebook that is switched to", async () => {
  const tab = await open();
  await tab.choose("New notebook");
  await tab.page.locator(".cm-content:focus").waitFor();
  await tab.page.keyboard.type("1");
  expect(await tab.sources()).toEqual(["1"]);
  await tab.choose("Lesson");
  await tab.named("Lesson");
  await tab.cells.first().locator(".cell:focus").waitFor();
});

it("opens the saved copy, or offers other notebooks, while the published one cannot be fetched", async () => {
  const tab = await open();
  const reload = async (isDown) => {
    await (isDown ? tab.page.route("**/one.md", (route) => route.abort()) : tab.page.unrouteAll());
    await tab.page.goto(`${site.url}app.html`);
  };
  await reload(true);
  await tab.shows("could not be opened");
  await tab.expectAccessible();
  await tab.button("New notebook").click();
  await tab.named("Untitled");

  await reload(false);
  await tab.type("//a");
  await reload(true);
  await tab.shows("This is the copy saved in this browser");
  await tab.type("b");
  await reload(false);
  await tab.shows("Your edits are saved");
  expect(await tab.sources()).toEqual([`${READ}//ab`]);
  expect(await tab.page.getByRole("alert").count()).toBe(0);
});

it.each([
  ["light", 1280],
  ["dark", 360],
])("the Notebooks menu and its dialogs meet WCAG 2.2 AA in the %s theme at %i px", async (colorScheme, width) => {
  const tab = await open();
  await tab.page.emulateMedia({ colorScheme });
  await tab.page.setViewportSize({ width, height: 800 });
  await tab.choose("New notebook");
  await tab.named("Untitled");
  await tab.button("Notebooks").click();
  await tab.page.getByRole("menu").waitFor();
  await tab.expectAccessible();
  await tab.page.keyboard.press("Escape");
  for (const item of ["Rename…", "Share…", "All notebooks…"]) {
    await tab.choose(item);
    await tab.page.getByRole("dialog").waitFor();
    await tab.expectAccessible();
    await tab.page.keyboard.press("Escape");
  }
});
