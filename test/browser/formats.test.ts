import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, it } from "vitest";
import { FIXTURES } from "../spark/reading/cases.js";
import { openSite } from "../support/browser.ts";
import { SALES_WORKBOOK } from "../support/workbook.ts";
import { embed, HOST_PAGE, markdownOf } from "./notebook-page.ts";

let site;
beforeAll(async () => {
  site = await openSite({
    files: {
      "host.html": HOST_PAGE,
      "a.parquet": readFileSync(join(FIXTURES, "codecs/zstd/part-00000.zstd.parquet")),
      "a.xlsx": Buffer.from(SALES_WORKBOOK),
      "a.json.gz": Buffer.concat([gzipSync('{"n":1}\n'), gzipSync('{"n":2}\n')]),
    },
  });
});
afterAll(() => site?.close());

it("reads Parquet, a workbook and gzip in the sandbox, with nothing from another host", async () => {
  const print = (frame, column) => `console.log((await (await ${frame}).collect()).map((row) => row.${column}).join())`;
  const notebook = await embed(site, {
    markdown: markdownOf(
      print('spark.read.parquet("a.parquet")', "part"),
      print('spark.read.option("header", true).xlsx("a.xlsx")', "zip"),
      print('spark.read.json("a.json.gz")', "n"),
    ),
  });
  await notebook.runAll();
  expect(await notebook.errors()).toEqual([]);
  expect(await notebook.stdout()).toBe("0,0.25,0.5,0.75,1,1.25\n00501,10001\n1,2\n");
  expect(site.requests.filter((url) => !url.startsWith(site.url))).toEqual([]);
});

it("writes each format into the Files panel, and reads it back", async () => {
  const notebook = await embed(site, {
    markdown: markdownOf(`
      const df = spark.createDataFrame([{ city: "Köln", year: 2024 }, { city: "a,b", year: 2025 }]);
      for (const format of ["csv", "json", "parquet"]) {
        for (const mode of ["error", "overwrite", "append"]) {
          await df.write.format(format).mode(mode).option("header", true).partitionBy("year").save("out-" + format);
        }
        const back = await spark.read.format(format).option("header", true).load("out-" + format);
        console.log((await back.orderBy("year").collect()).map((row) => row.city + row.year).join(" "));
      }`),
  });
  await notebook.runAll();
  expect(await notebook.errors()).toEqual([]);
  expect(await notebook.stdout()).toBe("Köln2024 Köln2024 a,b2025 a,b2025\n".repeat(3));
  await notebook.button(/^Files/).click();
  await notebook.page.locator('[data-place="out-parquet"]').waitFor();
});
