import { readEngine } from "../../src/host/build/engine.ts";

let wasm;

/** DuckDB's module as it is shipped, compiled once for each test file. */
export function compileEngine() {
  return (wasm ??= readEngine().then((bytes) => WebAssembly.compile(bytes)));
}
