import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { openSite } from "../support/browser.ts";
import { embedPage, runEmbeds } from "../support/embed.ts";
import { DIE, SABOTAGE, TRAP } from "../support/sabotage.ts";
import { listen } from "../support/server.ts";

const JOB = [
  `const twice = udf((x) => x * 2, "long");`,
  `console.log((await spark.range(3).select(twice(col("id"))).collect()).map((row) => row.get(0)).join());`,
];
const ENGINE = "**/duckdb.wasm.gz";
const survive = (crash) =>
  `${crash}.catch((error) => console.log(error.message.split(".")[0])); console.log(await df.count());`;

let site;
beforeAll(async () => {
  const policy = `<meta http-equiv="Content-Security-Policy" content="worker-src 'self'">`;
  site = await openSite({
    files: {
      "strict.html": policy + embedPage([JOB]),
      "one.html": embedPage([JOB]),
      "crash.html": embedPage([[`const df = spark.range(3).checkpoint();`, ...[TRAP, DIE].map(survive)]]),
      "two.html": embedPage([JOB, JOB]),
    },
  });
});
afterAll(() => site.close());

async function visit(path, prepare = () => undefined) {
  const page = await site.newPage();
  onTestFinished(async () => {
    // A handler that is still fetching would fail once its page has gone.
    await page.unrouteAll({ behavior: "ignoreErrors" });
    await page.context().close();
  });
  await prepare(page);
  site.requests.length = 0;
  await page.goto(new URL(path, site.url).href);
  return page;
}

test("two notebooks on a page share one download", async () => {
  expect(await runEmbeds(await visit("two.html"))).toEqual(["0,2,4\n", "0,2,4\n"]);
  expect(site.requests.filter((url) => url.endsWith(".wasm.gz"))).toHaveLength(1);
});

test("the engine restarts after a trap, and after its worker's death", async () => {
  const page = await visit("crash.html", (page) =>
    page.route("**/engine.js*", async (route) =>
      route.fulfill({ body: SABOTAGE + (await (await route.fetch()).text()) }),
    ),
  );
  expect((await runEmbeds(page))[0]).toMatch(
    /^\[ENGINE_CRASHED\].*out of bounds.*\n3\n\[ENGINE_CRASHED\].*killed.*\n3\n$/,
  );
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

test("runs in a page from another origin, if the script's host allows CORS", async () => {
  const body = embedPage([JOB], `${site.url}kindling.js`);
  const docs = await listen((_request, response) => response.writeHead(200, { "Content-Type": "text/html" }).end(body));
  onTestFinished(docs.close);
  const allowCors = async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), "Access-Control-Allow-Origin": "*" } });
  };
  expect(await runEmbeds(await visit(docs.origin, (page) => page.route(`${site.url}**`, allowCors)))).toEqual([
    "0,2,4\n",
  ]);
});

test("says so when the page's policy forbids workers", async () => {
  const page = await visit("strict.html");
  await runEmbeds(page);
  await page.getByText("Content-Security-Policy").first().waitFor();
  expect(await page.getByText("0,2,4").count()).toBe(0);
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
  await page.getByText(cause).first().waitFor();
  expect(await page.getByText("0,2,4").count()).toBe(0);
});
