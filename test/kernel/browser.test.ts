import { expect, onTestFinished, test } from "vitest";
import { openSite } from "../support/browser.ts";
import { embedPage, runEmbeds } from "../support/embed.ts";
import { startKernel } from "../support/kernel.ts";

const CELLS = [
  'class Point { x = [1n] }; console.log("%d:", 1, new Point(), new Map([["e", new Error("inner")]]), new Date(0))',
  "console.table(await spark.range(2).collect())",
  'const broken = spark.range(1).select(udf(() => { throw new Error("bad row") })())',
  '(async () => { await broken.show() })(); console.log("not awaited")',
];

test("a browser prints what Node prints, and sees an error that nobody awaited", async () => {
  const kernel = await startKernel();
  onTestFinished(() => kernel.dispose());
  let inNode = "";
  for (const source of CELLS) {
    const { stdout, error } = await kernel.run(source);
    inNode += stdout + (error ? `${error.ename}: ${error.evalue}\n` : "");
  }
  expect(inNode).toContain("not awaited\nSparkException: Error: bad row");

  const site = await openSite({ files: { "cells.html": embedPage([CELLS]) } });
  onTestFinished(() => site.close());
  const page = await site.newPage();
  await page.goto(new URL("cells.html", site.url).href);
  expect(await runEmbeds(page)).toEqual([inNode]);
});
