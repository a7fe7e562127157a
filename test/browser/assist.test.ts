import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { embed, eventually, HOST_PAGE, markdownOf } from "./notebook-page.ts";

const SETUP = `const people = spark.createDataFrame([["Ada", 36, 1, 2]], ["name", "age", "<b>x</b>", 'a.b"c']);
people.createOrReplaceTempView("staff");`;
const MARKDOWN = `${markdownOf(SETUP, "1")}\n\`\`\`sql\nSELECT 1\n\`\`\`\n`;

let site;
beforeAll(async () => {
  site = await openSite({ files: { "host.html": HOST_PAGE } });
});
afterAll(() => site?.close());

const downloads = () => site.requests.filter((url) => url.endsWith("/language.js"));

describe("in a notebook that has run", () => {
  let notebook, page;
  beforeAll(async () => {
    notebook = await embed(site, { markdown: MARKDOWN });
    page = notebook.page;
    await notebook.runAll();
  });
  afterAll(() => page?.context().close());

  /** A list stays on show, disabled, while the next is fetched. */
  const options = () =>
    page.locator(".cm-tooltip:not(.cm-tooltip-autocomplete-disabled) .cm-completionLabel").allTextContents();
  const marked = () => page.locator(".cm-lintRange-error").allTextContents();
  const source = async (cell) => (await notebook.sources())[cell];
  async function write(cell, text) {
    await notebook.cells.nth(cell).locator(".cm-content").focus();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.press("Delete");
    await page.keyboard.type(text);
  }
  /** A list ignores keys for a moment after it opens. */
  async function accept(label, key = "Tab") {
    await eventually(async () => (await options())[0]).toBe(label);
    await page.waitForTimeout(150);
    await page.keyboard.press(key);
  }

  it("nothing is loaded until a cell is edited, and then type errors show", async () => {
    await notebook.cells.nth(1).locator(".cm-content").hover();
    expect(downloads()).toEqual([]);
    await write(1, "people.selct; ");
    await eventually(marked).toEqual(["selct"]);
    await page.locator(".cm-lintRange-error").hover();
    await eventually(() => page.locator(".cm-diagnostic").textContent()).toContain("Did you mean 'select'?");
    await page.mouse.move(0, 0);
  });

  it("an error goes when another cell mends it", async () => {
    await write(1, "later; ");
    await eventually(marked).toEqual(["later"]);
    await notebook.cells.nth(0).locator(".cm-content").press("ControlOrMeta+End");
    await page.keyboard.type(" let later;");
    await eventually(marked).toEqual([]);
  });

  it("names from earlier cells and their members complete", async () => {
    await write(1, "peop");
    await accept("people");
    await page.keyboard.type(".withColumnR");
    await accept("withColumnRenamed", "Enter");
    expect(await source(1)).toBe("people.withColumnRenamed");
  });

  it("Enter after a whole word is a new line, and Escape closes the list before it leaves", async () => {
    await write(1, "people");
    await accept("people", "Enter");
    expect(await source(1)).toBe("people\n");
    await page.keyboard.type("F.upp");
    await eventually(() => page.locator(".cm-completionInfo").textContent()).toMatch(/^F\.upper\(.*upper.?case/is);
    await page.keyboard.press("Escape");
    expect(await options()).toEqual([]);
    expect(await page.locator(".cm-content:focus").count()).toBe(1);
  });

  it("columns complete in strings, as text, and are quoted as they must be", async () => {
    await write(1, 'people.select(col("');
    await eventually(async () => (await options()).sort()).toEqual(["<b>x</b>", 'a.b"c', "age", "name"]);
    await page.keyboard.type("a.");
    await accept('a.b"c');
    expect(await source(1)).toBe('people.select(col("`a.b\\"c`"))');
    await page.keyboard.press("Control+Enter");
    await notebook.cells.nth(1).locator("tbody tr").waitFor();
  });

  it("a call shows its parameters, and a name its help", async () => {
    await write(1, "spark.range(1, ");
    await eventually(() => page.locator(".cm-help b").textContent()).toBe("end?: Long");
    await page.keyboard.press("Home");
    await page.keyboard.press("ControlOrMeta+i");
    await eventually(() => page.locator(".cm-help").allTextContents()).toEqual([
      "const spark: SparkSessionThe entry point to DataFrames.",
    ]);
  });

  it("SQL completes keywords, functions, tables and columns", async () => {
    await write(2, "SELE");
    await accept("SELECT");
    await page.keyboard.type(" initc");
    await eventually(() => page.locator(".cm-completionInfo").textContent()).toContain("initcap(");
    await accept("initcap");
    await page.keyboard.type("(nam");
    await accept("name");
    await page.keyboard.type(") FROM st");
    await accept("staff");
    await page.keyboard.type(" s WHERE s.ag");
    await accept("age");
    expect(await source(2)).toBe("%%sql\nSELECT initcap(name) FROM staff s WHERE s.age");
  });

  it.each([
    [2, "SELECT * FROM staff s", "select"],
    [2, "SELECT age AS total FROM staff ORDER BY total", "to_timestamp_ltz"],
    [2, "SELECT age AS rev FROM staff ORDER BY rev", "reverse"],
    [2, "SELECT * FROM staff s JOIN other o ON o.nam", "name"],
    [2, "SELECT * FROM sta", "staff"],
    [1, "spark.sql(`SELECT age AS total FROM staff ORDER BY total", "to_timestamp_ltz"],
    [1, "spark.sql(`SELECT staff.nam", "name"],
    [1, "const later = pple", "people"],
    [1, "[1].map((peo", "people"],
    [1, "people.wcr", "withColumnRenamed"],
  ])("Enter in cell %i after %s is a new line, since nobody picked %s", async (cell, text, offered) => {
    await write(cell, text);
    await eventually(options).toContain(offered);
    await accept((await options())[0], "Enter");
    expect(await source(cell)).toContain(`${text}\n`);
  });

  it("Enter takes what was picked with the arrows or asked for, until more is typed", async () => {
    await write(2, "SELECT initc");
    await accept("initcap", "ArrowDown");
    await page.keyboard.press("Enter");
    await page.keyboard.type("(name) FROM ");
    await page.keyboard.press("Control+Space");
    await accept("staff", "Enter");
    await page.keyboard.type(" ORDER BY ");
    await page.keyboard.press("Control+Space");
    await page.keyboard.type("total");
    await accept("to_timestamp_ltz", "Enter");
    expect(await source(2)).toBe("%%sql\nSELECT initcap(name) FROM staff ORDER BY total\n");
  });

  it("a second notebook shares the worker, and not the names", async () => {
    await page.evaluate(() => document.body.append(document.createElement("kindling-notebook")));
    const second = page.locator("kindling-notebook").nth(1);
    await second.locator(".cm-content").focus();
    await page.keyboard.type("people; ");
    await eventually(() => second.locator(".cm-lintRange-error").allTextContents()).toEqual(["people"]);
    expect(downloads()).toHaveLength(1);
  });
});

it("cells are edited and run when the service cannot be loaded", async () => {
  const prepare = (page) => page.route("**/language.js", (route) => route.abort());
  const { page, stdout } = await embed(site, { prepare });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.locator(".cm-content").focus();
  await page.keyboard.type("console.log(1)");
  await page.keyboard.press("Control+Enter");
  await eventually(stdout).toBe("1\n");
  expect(errors).toEqual([]);
});
