import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "rolldown";
import { ROOT } from "../../support/build.ts";

const DIST = join(ROOT, "node_modules/@duckdb/duckdb-wasm/dist");

async function bundle(name) {
  const { output } = await build({
    input: join(import.meta.dirname, name),
    write: false,
    logLevel: "silent",
    resolve: { alias: { "@duckdb/duckdb-wasm/blocking": join(DIST, "duckdb-browser-blocking.mjs") } },
    output: { minify: true },
  });
  return output[0].code;
}

/** Bare DuckDB-Wasm, as files to serve beside the site. */
export async function duckFiles() {
  return {
    "duckdb-eh.wasm": await readFile(join(DIST, "duckdb-eh.wasm")),
    "duckdb-worker.js": await readFile(join(DIST, "duckdb-browser-eh.worker.js")),
    "duckdb-start.js": await bundle("duckdb-start.js"),
    "duckdb-blocking.js": await bundle("duckdb-blocking.js"),
    "duckdb.html": `<!doctype html><script type="module" src="duckdb-blocking.js"></script>`,
  };
}

export async function openDuck(site) {
  const page = await site.newPage();
  await page.goto(`${site.url}duckdb.html`);
  await page.waitForFunction("globalThis.duck", null, { timeout: 120_000 });
  return {
    define: (name, source) => page.evaluate((args) => globalThis.duck.define(...args), [name, source]),
    query: (sql) => page.evaluate((sql) => globalThis.duck.query(sql), sql),
  };
}
