import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { openDatabase } from "../../src/engine/duckdb/index.ts";

let wasm;

/** A real, empty DuckDB on the test's own thread. */
export async function startDatabase() {
  const path = createRequire(import.meta.url).resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm");
  wasm ??= readFile(path).then((bytes) => WebAssembly.compile(bytes));
  return openDatabase(await wasm);
}
