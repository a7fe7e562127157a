import { readFile } from "node:fs/promises";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { embed, eventually, HOST_PAGE, markdownOf, rowsOf } from "./notebook-page.ts";

/** Its first rows come at once, and all of them never. */
const ENDLESS_TABLE = 'spark.range(1e13).filter("id < 5000 OR hash(id) % 1000000007 = 1").selectExpr("id % 7 AS n")';
const CSV = { name: "pets.csv", mimeType: "text/csv", buffer: Buffer.from("pet,age\nRex,3\n") };

let site;
beforeAll(async () => {
  site = await openSite({ files: { "host.html": HOST_PAGE } });
});
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
afterAll(() => site?.close());

async function open(...sources) {
  const notebook = await embed(site, { markdown: markdownOf(...sources) });
  const { page, button } = notebook;
  const says = (words) => eventually(() => page.locator(".toolbar [role=status]").innerText()).toBe(words);
  return {
    ...notebook,
    async stop() {
      await says("Running…");
      await button("Stop").click();
      await says("Ready");
    },
    async attach(file) {
      await button("Files").click();
      await page.locator("input[type=file]").first().setInputFiles(file);
    },
  };
}

it("a slow sort, count, download or chart shows as busy, and Stop ends it", async () => {
  const { page, cells, button, runAll, stop, stdout } = await open(
    `const kept = 7;\n${ENDLESS_TABLE}`,
    "console.log(kept)",
  );
  await runAll();
  for (const name of [/^n /, "Count rows", /^Download for/]) {
    await button(name).click();
    await stop();
  }
  expect(await page.locator(".foot").innerText()).toMatch(/Count rows\s+The first 20 rows/);
  await button("Download for a spreadsheet").waitFor();
  expect(await page.locator("th[aria-sort]").count()).toBe(0);

  await page.getByRole("tab", { name: "Chart" }).click();
  await stop();
  await button("Try again").click();
  await stop();
  expect(await page.getByRole("alert").count()).toBe(0);
  await button("Run cell", cells.nth(1)).click();
  await eventually(stdout).toBe("7\n");
});

it("a file's preview that waits behind a cell comes after Stop, and can be asked for again after a restart", async () => {
  const { page, button, stop, attach, stdout } = await open(
    'await spark.range(1).count(); console.log("on"); for (;;) {}',
  );
  const preview = page.locator("kindling-file-details");
  await button("Run all").click();
  await eventually(stdout).toBe("on\n");
  await attach(CSV);
  await preview.getByText("Rex,3").waitFor();
  await stop();
  await eventually(() => rowsOf(preview)).toEqual([["Rex", "3"]]);

  await button("Run all").click();
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles({ ...CSV, buffer: Buffer.from("pet,age\nTom,4\n") });
  await preview.getByText("Tom,4").waitFor();
  await button("Restart").click();
  await button("Try again", preview).click();
  await eventually(() => rowsOf(preview)).toEqual([["Tom", "4"]]);
});

it("the download for a spreadsheet is sorted as the table is", async () => {
  const { page, button, runAll } = await open("spark.range(25)");
  await runAll();
  await button(/^id /).dblclick();
  await page.locator("th[aria-sort=descending]").waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), button(/^Download for/).click()]);
  const lines = (await readFile(await download.path(), "utf8")).trimEnd().split("\r\n");
  expect(lines.slice(1)).toEqual(Array.from({ length: 25 }, (_, i) => String(24 - i)));
});

it("stacked bars have one order of colors, and their values no float noise", async () => {
  const rows = '[["a", "x", 0.1], ["a", "x", 0.2], ["a", "y", 1], ["b", "y", 2], ["b", "x", 0.7]]';
  const chart = (type) =>
    `spark.createDataFrame(${rows}, "k string, s string, v ${type}").plot.bar({ x: "k", y: "v", color: "s" })`;
  const { cells, runAll } = await open(chart("double"), chart("float"));
  await runAll();
  for (const cell of await cells.all()) {
    await eventually(() => cell.locator("svg rect").count()).toBe(4);
    const fills = await cell
      .locator("svg rect")
      .evaluateAll((bars) =>
        bars
          .toSorted((a, b) => a.x.baseVal.value - b.x.baseVal.value || a.y.baseVal.value - b.y.baseVal.value)
          .map((bar) => bar.getAttribute("fill")),
      );
    expect(fills.slice(2)).toEqual(fills.slice(0, 2));
    await cell.getByRole("img", { name: /Lowest: 0\.3 \(a\)/ }).waitFor();
    await cell.getByText("Values").click();
    await eventually(async () => (await rowsOf(cell)).map((row) => row[1])).toEqual(["0.3", "1", "2", "0.7"]);
  }
});
