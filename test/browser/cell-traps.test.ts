import { afterAll, beforeAll, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { embed, eventually, HOST_PAGE, markdownOf, rewrite } from "./notebook-page.ts";

let site;
beforeAll(async () => {
  site = await openSite({ files: { "host.html": HOST_PAGE } });
});
afterAll(() => site?.close());

it("west of UTC, a written day is kept, a local reading gets a notice, and a tested Column is marked", async () => {
  const markdown = markdownOf(
    `const days = spark.createDataFrame([[new Date(2020, 0, 1, 20)]], "d date");
    const year = udf((d) => d.getFullYear(), "int");`,
    'await days.select("d", year("d")).show()',
  );
  const inLosAngeles = { ...site, newPage: () => site.newPage({ timezoneId: "America/Los_Angeles" }) };
  const notebook = await embed(inLosAngeles, { markdown });
  const cell = notebook.cells.nth(1);
  await notebook.runAll();
  expect(await notebook.stdout()).toContain("2020-01-01");
  await cell.getByText("Use getUTCFullYear()").waitFor();

  await rewrite(cell.locator(".cm-content"), 'days.filter(col("d").isNull() || col("d").isNotNull());');
  await eventually(() =>
    cell
      .locator(".cm-lintRange-error")
      .allTextContents()
      .then((parts) => parts.join("")),
  ).toBe('col("d").isNull()');
  await notebook.runAll();
  expect(await notebook.errors()).toEqual([expect.stringContaining("a.or(b)")]);
});
