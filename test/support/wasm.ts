import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

let wasm;

/** DuckDB's module, compiled once for each test file. */
export function compileEngine() {
  const path = createRequire(import.meta.url).resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm");
  return (wasm ??= readFile(path).then((bytes) => WebAssembly.compile(bytes)));
}
