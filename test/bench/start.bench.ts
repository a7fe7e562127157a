import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { markdownOf } from "../browser/notebook-page.ts";
import { buildProject, ROOT } from "../support/build.ts";
import { benchmark, race, settle } from "./harness/measure.ts";
import { duckFiles } from "./peers/duckdb.ts";

const PYODIDE = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"];
const FIRST_CELLS = [
  `const next = udf((x: number) => x + 1, "int");`,
  `console.log((await spark.range(1).select(next(col("id"))).first()).get(0));`,
];

/** Each page calls `finish` with its answer, and the time counts from the start of navigation. */
const CLOCK = `globalThis.finished = new Promise((resolve) => {
  globalThis.finish = (answer) => resolve({ ms: performance.now(), answer: Number(answer) });
});`;
const script = (code) => `<script type="module">${code}</script>`;
const RUN_ALL = script(`await customElements.whenDefined("kindling-notebook");
  const notebook = document.querySelector("kindling-notebook");
  await notebook.runAll();
  finish(notebook.toJSON().cells[1].outputs[0].text);`);

async function startFiles() {
  const app = await readFile(join((await buildProject()).site, "index.html"), "utf8");
  const pyodide = PYODIDE.map(async (name) => [name, await readFile(join(ROOT, "node_modules/pyodide", name))]);
  return {
    ...(await duckFiles()),
    ...Object.fromEntries(await Promise.all(pyodide)),
    "first.md": markdownOf(...FIRST_CELLS),
    "kindling.html": app.replace(/(?<=<kindling-notebook app src=")[^"]*/, "first.md") + RUN_ALL,
    "duckdb.html": `<!doctype html><script type="module" src="duckdb-start.js"></script>`,
    "pyodide.html": `<!doctype html>${script(`import { loadPyodide } from "./pyodide.mjs";
      finish((await loadPyodide()).runPython("1"));`)}`,
  };
}

benchmark("a cold page to its first result", async ({ openSite, report, note }) => {
  const site = await openSite(await startFiles());
  const cold = (name) => async () => {
    const page = await site.browser.newPage();
    await page.addInitScript(CLOCK);
    await settle();
    await page.goto(`${site.url}${name}.html`, { waitUntil: "commit" });
    return page.evaluate("finished").finally(() => page.close());
  };
  const sides = { kindling: cold("kindling"), duck: cold("duckdb"), pyodide: cold("pyodide") };
  const { kindling, duck, pyodide } = await race(sides, { budget: Infinity });
  report("Cold page to first UDF result", kindling, [
    ["DuckDB-Wasm's `SELECT 1`", duck, 1.3],
    ["Pyodide's start", pyodide, 1],
  ]);
  const versionOf = async (name) =>
    JSON.parse(await readFile(join(ROOT, "node_modules", name, "package.json"))).version;
  note(`DuckDB-Wasm ${await versionOf("@duckdb/duckdb-wasm")}, Pyodide ${await versionOf("pyodide")}.`);
});

benchmark("what an editable notebook downloads", async ({ openSite, reportAlone }) => {
  const site = await openSite();
  const page = await site.newPage();
  const sizes = [];
  page.on("response", (response) => sizes.push(response.body().then((body) => gzipSync(body).length)));
  // The engine and its workers never arrive.
  await page.route("**/runtime-*/*", () => undefined);
  await page.goto(site.url);
  const editor = page.locator("kindling-editor").getByRole("textbox").first();
  await editor.pressSequentially("42", { timeout: 120_000 });
  expect(await editor.innerText()).toContain("42");
  await page.removeAllListeners("response", { behavior: "wait" });
  const bytes = (await Promise.all(sizes)).reduce((total, size) => total + size, 0);
  reportAlone("Cold page to an editable notebook, gzipped", bytes / 1000, "kB", 300);
});
