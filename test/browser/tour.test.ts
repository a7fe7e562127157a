import { readFile } from "node:fs/promises";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { drive, eventually, rowsOf } from "./notebook-page.ts";

let site, notebook, headers;
const crashes = [];

beforeAll(async () => {
  site = await openSite();
  const page = await site.newPage();
  page.on("pageerror", (error) => crashes.push(error));
  headers = (await page.goto(site.url)).headers();
  notebook = drive(page);
  await notebook.runAll();
});
afterAll(() => site?.close());

/** The tour's count of penguins by species and size, worked out without Kindling. */
async function expectedCounts() {
  const csv = await readFile(new URL("../../public/lessons/data/penguins.csv", import.meta.url), "utf8");
  const counts = new Map();
  for (const line of csv.trim().split("\n").slice(1)) {
    const [species, , , , , grams] = line.split(",");
    const size = grams === "NA" ? "not weighed" : grams < 3500 ? "light" : grams < 4750 ? "medium" : "heavy";
    counts.set(`${species},${size}`, (counts.get(`${species},${size}`) ?? 0) + 1);
  }
  return [...counts].map((entry) => entry.join()).sort();
}

describe("the tour", () => {
  const job = () => notebook.cells.filter({ hasText: "repartition(4)" });

  it("applies a UDF over a custom object to the CSV", async () => {
    expect((await rowsOf(job())).map((row) => row.join())).toEqual(await expectedCounts());
  });

  it("ran that UDF on more than one executor, once for each penguin", async () => {
    await notebook.button("1 job", job()).click();
    const lanes = await job().getByRole("listitem").allInnerTexts();
    expect(new Set(lanes.map((lane) => /Executor (\d+)/.exec(lane)[1])).size).toBeGreaterThan(1);
    expect(lanes.reduce((sum, lane) => sum + Number(/(\d+) rows/.exec(lane)[1]), 0)).toBe(344);
  });

  it("fails three times, each for the reason that it teaches, and goes on to the end", async () => {
    expect(await notebook.errors()).toEqual([
      "SerializationException: Type 'Submission#4' is not marked as serializable.",
      "FileNotFoundException: Assembly 'Submission#8' file not found.",
      "SerializationException: Type 'Microsoft.Spark.Sql.SparkSession' is not marked as serializable.",
    ]);
    expect(await notebook.page.getByText("Expected error", { exact: true }).count()).toBe(3);
    expect(await notebook.stdout()).toContain("|TORGERSEN|");
    expect((await rowsOf(notebook.cells.filter({ hasText: "mean_grams" }))).map(([name]) => name)).toEqual([
      "Pygoscelis adeliae",
      "Pygoscelis antarcticus",
      "Pygoscelis papua",
    ]);
  });

  it("offers fixes that each mend their error, and can be undone", async () => {
    const [sources, errors] = [await notebook.sources(), await notebook.errors()];
    const fixes = notebook.page.getByRole("group", { name: "Fixes" }).getByRole("button");
    const lastRun = async () => Math.max(...(await notebook.code()).map((cell) => cell.execution_count));
    await eventually(() => fixes.count()).toBeGreaterThanOrEqual(6);
    for (const fix of await fixes.all()) {
      const [label, before] = [await fix.innerText(), await lastRun()];
      await fix.click();
      await notebook.idle();
      expect(await lastRun(), label).toBeGreaterThan(before);
      expect(await notebook.errors(), label).toHaveLength(2);
      await notebook.button("Undo").click();
      expect([await notebook.sources(), await notebook.errors()], label).toEqual([sources, errors]);
    }
  });

  it("does not fail under the portable rules", async () => {
    await notebook.page.getByRole("radio", { name: "Portable" }).check();
    await notebook.button("Restart").click();
    await notebook.button("Run all").click();
    await notebook.idle();
    expect((await notebook.code()).map((cell) => cell.execution_count).join()).toBe(
      "1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18",
    );
    expect(await notebook.errors()).toEqual([]);
    expect((await notebook.toJSON()).metadata.kindling.rules).toBe("portable");
  });

  it("fits a phone", async () => {
    await notebook.page.setViewportSize({ width: 360, height: 700 });
    await eventually(() => notebook.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  it("needs no isolation headers and no other origin", async () => {
    expect(Object.keys(headers).filter((name) => name.startsWith("cross-origin"))).toEqual([]);
    expect(await notebook.page.evaluate(() => crossOriginIsolated)).toBe(false);
    expect(site.requests).toContain(`${site.url}lessons/data/penguins.csv`);
    expect(site.requests.filter((url) => !url.startsWith(site.url))).toEqual([]);
    expect(crashes).toEqual([]);
  });
});
