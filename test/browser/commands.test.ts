import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { embed, eventually, HOST_PAGE, markdownOf, stillness } from "./notebook-page.ts";

let site;
beforeAll(async () => {
  site = await openSite({ files: { "host.html": HOST_PAGE } });
});
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
afterAll(() => site?.close());

/** Keys mean the same at any pace: no pause comes between the two of a pair, and no list of completions takes an Escape. */
async function prepare(page) {
  await page.addInitScript(() => Object.defineProperty(KeyboardEvent.prototype, "timeStamp", { value: 0 }));
  await page.route("**/language.js", (route) => route.abort());
}

async function open(markdown, options) {
  const notebook = await embed({ ...site, newPage: () => site.newPage(options) }, { markdown, prepare });
  await notebook.page.getByRole("textbox").first().focus();
  const press = async (keys) => {
    for (const key of keys.split(" ")) await notebook.page.keyboard.press(key);
  };
  const after = (keys) => press(keys).then(notebook.sources);
  const choose = (name) => notebook.page.getByRole("menu").getByText(name).click();
  return { ...notebook, press, after, choose };
}

it("adds, selects, moves, copies and deletes cells with Jupyter's keys, and undoes it all", async () => {
  const { page, after } = await open(markdownOf("a", "b", "c"));
  expect(await after("Control+a Escape b Enter x Escape a")).toEqual(["a", "", "x", "b", "c"]);
  expect(await after("d j d")).toEqual(["a", "", "x", "b", "c"]);
  expect(await after("k d d")).toEqual(["a", "x", "b", "c"]);
  expect(await after("Shift+ArrowDown Control+Shift+ArrowDown Control+Shift+ArrowDown")).toEqual(["a", "c", "x", "b"]);
  expect(await after("x k v")).toEqual(["a", "x", "b", "c"]);
  expect(await after("j c Shift+V")).toEqual(["a", "x", "b", "c", "c"]);
  expect(await after("Control+a d d")).toEqual([""]);
  expect(await after("z z z z z z z z z")).toEqual(["a", "b", "c"]);
  expect(await after("Shift+Z")).toEqual(["a", "x", "b", "c"]);
  expect(await page.getByRole("textbox").allInnerTexts()).toEqual(["a", "x", "b", "c"]);
  expect(await page.locator(".said").textContent()).toBe("Redone.");
});

it("splits, merges and changes type, and arrows cross between editors", async () => {
  const { page, after, press } = await open(markdownOf("a\nb", "c"));
  expect(await after("ArrowDown Control+Shift+Minus 1")).toEqual(["a", "1b", "c"]);
  expect(await after("ArrowDown 2 ArrowUp 3")).toEqual(["a", "1b3", "2c"]);
  expect(await after("Escape z")).toEqual(["a\n1b3", "2c"]);
  expect(await after("Shift+M q")).toEqual(["%%sql\na\n1b3\n\n2c"]);
  await press("2");
  expect(await page.getByRole("heading", { level: 2 }).innerText()).toBe("a");
  expect(await after("y Enter Control+Home Delete Escape z")).toEqual(["# a\n1b3\n\n2c"]);
  await press("?");
  expect(await page.getByRole("dialog").innerText()).toMatch(/Delete cell\s+D D/);
  await press("Escape");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  expect(await after("b")).toHaveLength(2);
});

it("runs, marks and clears cells by touch, and lists what the kernel holds", async () => {
  const view = 'const n = 1; spark.range(2).createOrReplaceTempView("pair"); console.log("one")';
  const markdown = `# Top\n\n${markdownOf(view, "missing", 'console.log("three")')}`;
  const phone = { hasTouch: true, isMobile: true, viewport: { width: 360, height: 700 } };
  const { page, cells, button, choose, stdout, idle, press, after, code } = await open(markdown, phone);
  const menuOf = async (index) => {
    await cells.nth(index).getByRole("textbox").tap();
    await stillness(page);
    await button("More cell actions", cells.nth(index)).tap();
  };
  await menuOf(2);
  await choose("Expect an error");
  await menuOf(2);
  await choose("Run the cells above");
  await idle();
  expect(await stdout()).toBe("one\n");
  await menuOf(2);
  await choose("Run this cell and those below");
  await idle();
  expect(await stdout()).toBe("one\nthree\n");
  expect((await code())[1].metadata.tags).toEqual(["raises-exception"]);

  await button("More actions").tap();
  await choose("Tables");
  await eventually(() => page.getByRole("tabpanel").innerText()).toMatch(/pair\s+view[^]*id\s+(bigint|long)/);
  await press("ArrowLeft");
  await button("Submission#1", page.getByRole("tabpanel")).tap();
  await press("Enter Control+End ;");
  await cells.nth(1).getByText("Edited since it ran").waitFor();

  await button("More actions").tap();
  await choose("Clear all outputs");
  expect(await stdout()).toBe("");
  await cells.nth(3).getByRole("textbox").focus();
  expect(await after("Escape z")).toHaveLength(4);
  expect(await stdout()).toBe("one\nthree\n");
});

it("the outline goes to a heading, even in the middle of a cell that is far down", async () => {
  const far = `# Far\n\n${"Text.\n\n".repeat(40)}## The *middle*\n\n${"Text.\n\n".repeat(40)}`;
  const { page, button, choose } = await open(`${markdownOf(..."x".repeat(40))}\n${far}`);
  await button("More actions").click();
  await choose("Outline");
  await button("The middle").click();
  await stillness(page);
  const { y } = await page.getByRole("heading", { name: "The middle" }).boundingBox();
  expect(y).toBeGreaterThan(0);
  expect(y).toBeLessThan(200);
});

it("typing renders only its own cell, and printing shows every cell and no control", async () => {
  const sections = Array.from({ length: 40 }, (_, index) => `## Part ${index}\n\n${markdownOf(`cell${index}`)}`);
  const { page, cells, press } = await open(sections.join("\n"));
  await press("x");
  await eventually(() => cells.first().evaluate((cell) => cell.isNear)).toBe(true);
  await stillness(page);
  await cells.evaluateAll((all) => {
    window.rendered = new Set();
    all.forEach((cell, index) => cell.addController({ hostUpdated: () => window.rendered.add(index) }));
  });
  await press("y z");
  expect(await page.evaluate(() => [...window.rendered])).toEqual([1]);

  expect(await page.getByRole("heading").count()).toBeLessThan(40);
  await page.pdf();
  await page.emulateMedia({ media: "print" });
  expect(await page.getByRole("heading").count()).toBe(40);
  expect(await page.getByRole("button").count()).toBe(0);
});

it("cells keep their height as they are scrolled into view", async () => {
  const line = `const sentence = "a line that is long, though not so long that it wraps in a wide window";`;
  const { page, cells } = await open(markdownOf(...Array.from({ length: 25 }, () => `${line}\n${line}`)));
  const heights = () => stillness(page).then(() => cells.evaluateAll((all) => all.map((cell) => cell.offsetHeight)));
  const before = await heights();
  await cells.last().scrollIntoViewIfNeeded();
  expect(await heights()).toEqual(before);
});
