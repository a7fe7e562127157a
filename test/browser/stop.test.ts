import { afterAll, beforeAll, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { ENDLESS, SHIPPED, STATE, STATE_CHECK } from "../support/endless.ts";
import { embed, eventually, HOST_PAGE, markdownOf } from "./notebook-page.ts";

let site;
beforeAll(async () => {
  site = await openSite({ files: { "host.html": HOST_PAGE } });
});
afterAll(() => site.close());

async function open(sources, prepare) {
  const notebook = await embed(site, { markdown: markdownOf(...sources), attributes: { rules: "portable" }, prepare });
  const textOf = async (index) =>
    (await notebook.code())
      .at(index)
      .outputs.flatMap((output) => output.text ?? output.ename ?? [])
      .join("");
  const run = (index) => notebook.button("Run cell", notebook.cells.nth(index)).dispatchEvent("click");
  return { ...notebook, textOf, run };
}

/** The engine never arrives, and the page never runs out of patience with it. */
async function withholdEngine(page) {
  await page.route("**/duckdb.wasm.gz", () => undefined);
  await page.addInitScript(() => {
    const start = setTimeout;
    window.setTimeout = (callback, delay, ...rest) => (delay > 30_000 ? 0 : start(callback, delay, ...rest));
  });
}

it("Stop ends each kind of endless cell without shared memory, and everything survives", async () => {
  const endless = Object.values(ENDLESS).map((source) => `console.log("go");\n${source}`);
  const { page, button, runAll, run, idle, textOf } = await open([STATE, SHIPPED, ...endless, STATE_CHECK]);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  const ended = runAll();
  for (let index = 2; index < endless.length + 2; index++) {
    if (index > 2) await run(index);
    await eventually(() => textOf(index)).toMatch(/^go\n/);
    await button("Stop").click();
    await idle();
    expect(await textOf(index)).toMatch(/Interrupted/);
    expect(await textOf(index + 1)).toBe("");
  }
  await ended;
  await run(-1);
  await eventually(() => textOf(-1)).toBe("7 3 3 3 11\n");
});

it("cells run before the engine has loaded, and floods are capped", async () => {
  const { button, runAll, run, idle, textOf, code } = await open(
    [
      "const n = 1",
      "for (let i = 0; i < 1e6; i++) console.log(i)",
      "console.log('x'.repeat(1e8))",
      "for (let i = 0; i < 5000; i++) display(i)",
      "for (let i = 0; i < 50; i++) console.log(i); while (true) {}",
      "console.log('go'); await spark.range(3).show()",
    ],
    withholdEngine,
  );
  const ended = runAll();
  await eventually(() => textOf(4)).toMatch(/49\n$/);
  await button("Stop").click();
  await ended;
  expect(await textOf(1)).toMatch(/\n9999\nOutput is capped at 10,000 lines.*\nLeft out: 990,000 more lines.\n$/);
  expect(await textOf(2)).toMatch(/x…\nOutput is capped at 500,000 characters/);
  expect((await code())[3].outputs).toHaveLength(301);
  await run(5);
  await eventually(() => textOf(5)).toBe("go\n");
  await button("Stop").click();
  await idle();
  expect(await textOf(5)).toBe("go\nInterrupted");
});

it("offers a restart for a runaway regular expression, and stops a download", async () => {
  const { button, runAll, run, idle, textOf } = await open(
    [
      "const n = 1",
      "console.log('go'); /(a+)+$/.test('a'.repeat(60) + '!')",
      "await spark.read.csv('slow.csv')",
      "console.log(n)",
    ],
    (page) => page.route("**/slow.csv", () => undefined),
  );
  void runAll();
  await eventually(() => textOf(1)).toBe("go\n");
  await button("Stop").click();
  await button("Restart and run the cells above").click();
  await idle();
  await Promise.all([button("Stop").page().waitForRequest("**/slow.csv"), run(2)]);
  await button("Stop").click();
  await idle();
  expect(await textOf(2)).toBe("Interrupted");
  await run(3);
  await eventually(() => textOf(3)).toBe("1\n");
});
