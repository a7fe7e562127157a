import { openDatabase } from "../../src/engine/duckdb/index.ts";
import { compileEngine } from "./wasm.ts";

/** A real, empty DuckDB on the test's own thread. */
export async function startDatabase() {
  return openDatabase(await compileEngine());
}
