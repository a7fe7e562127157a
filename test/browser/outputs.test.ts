import { afterAll, beforeAll, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { embed, eventually, HOST_PAGE, markdownOf, rowsOf } from "./notebook-page.ts";

const SOURCES = [
  `const sales = spark.range(1000).filter("id < 45").selectExpr("array('Oslo', 'Bern', '=Lima')[int(id % 3)] AS city",
    "id", "nullif(id * 1.5, 3) AS amount", "date_add(DATE '2024-01-01', int(id)) AS day");\nsales`,
  'sales.plot.line({ x: "day", y: "amount", color: "city", title: "<b>Sales</b>" })',
  'spark.range(100000000).selectExpr("id")',
  "spark.range(30).selectExpr(Array.from({ length: 1000 }, (_, i) => `id + ${i} AS c${i}`))",
  'display.markdown("**bold**"); display("<i>plain</i>"); ({ people: new Map([["Ada", { age: 36 }]]) })',
];
const shown = (data) => ({ output_type: "display_data", metadata: {}, data });
const OTHERS = JSON.stringify({
  nbformat: 4,
  nbformat_minor: 5,
  metadata: {},
  cells: [
    {
      cell_type: "code",
      id: "a",
      metadata: {},
      source: "1",
      execution_count: 1,
      outputs: [
        { output_type: "stream", name: "stdout", text: "\u001B[31mred\u001B[0m plain" },
        shown({
          "image/svg+xml": ['<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">', "</svg>"],
          "text/plain": "figure",
        }),
        shown({ "application/json": { list: [1, "two"] }, "text/plain": "json" }),
        shown({ "text/html": "<script>document.title = 'ran'</script>", "text/plain": "needs a script" }),
      ],
    },
  ],
});

let site, notebook;
beforeAll(async () => {
  site = await openSite({ files: { "host.html": HOST_PAGE, "others.ipynb": OTHERS } });
  notebook = await embed(site, { markdown: markdownOf(...SOURCES) });
  await notebook.runAll();
});
afterAll(() => site?.close());

const column = async (cell, index) => (await rowsOf(cell)).map((row) => row[index]);

it("a table pages, counts, sorts and copies", async () => {
  const { page, cells, button, errors } = notebook;
  expect(await errors()).toEqual([]);
  const cell = cells.nth(0);
  await button("Next page", cell).click();
  await eventually(async () => (await column(cell, 1))[0]).toBe("20");
  await button("Count rows", cell).click();
  await cell.getByText("Rows 21–40 of 45").waitFor();
  await button(/^amount/, cell).press("Enter");
  await cell.locator("th[aria-sort=ascending]").waitFor();
  await button(/^amount/, cell).press("Enter");
  await eventually(async () => (await column(cell, 2))[0]).toBe("66.0");
  await button("Last page", cell).click();
  await eventually(() => column(cell, 2)).toEqual(["6.0", "4.5", "1.5", "0.0", "NULL"]);

  await button("Copy", cell).click();
  await cell.getByText("Copied").waitFor();
  await page.context().grantPermissions(["clipboard-read"]);
  const lines = (await page.evaluate(() => navigator.clipboard.readText())).split("\n");
  expect([lines[0], lines.at(-1)]).toEqual(["city\tid\tamount\tday", "'=Lima\t2\t\t2024-01-03"]);
});

it("a table's chart tab suggests a chart, and its pickers change it", async () => {
  const cell = notebook.cells.nth(0);
  await cell.getByRole("tab", { name: "Table" }).press("ArrowRight");
  await cell.getByRole("img", { name: /^Line chart of amount by day/ }).waitFor();
  await cell.getByLabel("Kind").selectOption({ label: "Bar chart" });
  await cell.getByLabel("X", { exact: true }).selectOption({ label: "city" });
  await cell.getByRole("img", { name: /^Bar chart of amount by city/ }).waitFor();
  await eventually(() => cell.locator("kindling-chart rect").count()).toBe(3);
});

it("a chart follows the width, and is saved with a picture that a browser can read", async () => {
  const { page, cells, code } = notebook;
  expect(await cells.nth(1).locator("figcaption").innerText()).toBe("<b>Sales</b>");
  await page.setViewportSize({ width: 400, height: 800 });
  await eventually(async () =>
    Number(await cells.nth(1).locator("kindling-chart svg").getAttribute("width")),
  ).toBeLessThan(400);
  await page.setViewportSize({ width: 1280, height: 800 });
  const svg = (await code())[1].outputs[0].data["image/svg+xml"];
  const width = await page.evaluate(async (svg) => {
    const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
    await image.decode();
    return image.naturalWidth;
  }, svg);
  expect(width).toBe(720);
});

it("long and wide tables show a part at a time", async () => {
  const [long, wide] = [notebook.cells.nth(2), notebook.cells.nth(3)];
  await notebook.button("Last page", long).click();
  await eventually(async () => (await column(long, 0)).at(-1)).toBe("99999999");
  await wide.getByLabel("Columns shown").selectOption({ index: 19 });
  await eventually(async () => (await rowsOf(wide))[0].at(-1)).toBe("999");
  expect(await wide.locator("th").count()).toBe(50);
});

it("an object opens by keyboard, and a string stays text", async () => {
  const outputs = notebook.cells.nth(4).locator(".outputs");
  expect(await outputs.locator("strong").innerText()).toBe("bold");
  expect(await outputs.locator("pre").innerText()).toBe("<i>plain</i>");
  await outputs.locator("summary", { hasText: "'Ada': Object" }).first().press("Enter");
  expect(await outputs.getByText("{age: 36}").isVisible()).toBe(true);
});

it("after a restart a table keeps its rows and says how to make it live", async () => {
  const cell = notebook.cells.nth(3);
  await notebook
    .button(/^Restart/)
    .first()
    .click();
  await cell.getByText("Run the cell again to sort").waitFor();
  expect(await rowsOf(cell)).toHaveLength(20);
  expect(await notebook.button("Next page", cell).count()).toBe(0);
});

it("other notebooks' outputs are shown", async () => {
  const { page } = await embed(site, { attributes: { src: "others.ipynb" } });
  const outputs = page.locator(".outputs");
  await eventually(() => outputs.getByAltText("figure").evaluate((image) => image.naturalWidth)).toBe(9);
  const color = (locator) => locator.evaluate((node) => getComputedStyle(node).color);
  expect(await color(outputs.getByText("red", { exact: true }))).not.toBe(await color(outputs));
  expect(await outputs.innerText()).toMatch(/red plain.*\[1, "two"\].*needs a script/s);
  expect(await page.title()).toBe("Host");
});
