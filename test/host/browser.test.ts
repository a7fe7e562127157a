import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { openSite } from "../support/browser.ts";
import { embedPage, runEmbeds } from "../support/embed.ts";

const JOB = [
  `const twice = udf((x) => x * 2, "long");`,
  `console.log((await spark.range(3).select(twice(col("id"))).collect()).map((row) => row.get(0)).join());`,
];
const ENGINE = "**/duckdb.wasm.gz";

let site;
beforeAll(async () => {
  site = await openSite({ files: { "one.html": embedPage([JOB]), "two.html": embedPage([JOB, JOB]) } });
});
afterAll(() => site.close());

async function visit(path, prepare = () => undefined) {
  const page = await site.newPage();
  onTestFinished(() => page.context().close());
  await prepare(page);
  site.requests.length = 0;
  await page.goto(site.url + path);
  return page;
}

test("two notebooks on a page share one download", async () => {
  expect(await runEmbeds(await visit("two.html"))).toEqual(["0,2,4\n", "0,2,4\n"]);
  expect(site.requests.filter((url) => url.endsWith(".wasm.gz"))).toHaveLength(1);
});

test("a cell has an opaque origin and no network", async () => {
  const cell = `console.log(origin, await fetch("${site.url}icon.svg", { mode: "no-cors" }).then(() => "fetched", () => "blocked"))`;
  const page = await visit("cell.html", (page) =>
    page.route("**/cell.html", (route) => route.fulfill({ contentType: "text/html", body: embedPage([[cell]]) })),
  );
  expect(await runEmbeds(page)).toEqual(["null blocked\n"]);
});

test("takes an engine that the server has inflated", async () => {
  const inflate = async (route) => route.fulfill({ body: gunzipSync(await (await route.fetch()).body()) });
  expect(await runEmbeds(await visit("one.html", (page) => page.route(ENGINE, inflate)))).toEqual(["0,2,4\n"]);
});

const cutShort = async (route) => route.fulfill({ body: (await (await route.fetch()).body()).subarray(0, 1e6) });
test.each([
  ["a missing engine", ENGINE, (route) => route.fulfill({ status: 404 }), "answered 404"],
  ["an engine that is not one", ENGINE, (route) => route.fulfill({ body: "Sorry" }), "neither gzip nor WebAssembly"],
  ["half an engine", ENGINE, cutShort, "damaged or cut short"],
  ["a missing driver", "**/driver.js", (route) => route.fulfill({ status: 404 }), "could not load driver.js"],
  ["a broken driver", "**/driver.js", (route) => route.fulfill({ body: "}" }), "The driver worker stopped"],
  ["a missing sandbox", "**/frame.js", (route) => route.abort(), "could not load frame.js"],
])("%s ends the run and names the cause", async (_name, pattern, answer, cause) => {
  const page = await visit("one.html", (page) => page.route(pattern, answer));
  await runEmbeds(page);
  await page.getByText(cause).first().waitFor({ timeout: 5000 });
  expect(await page.getByText("0,2,4").count()).toBe(0);
});
