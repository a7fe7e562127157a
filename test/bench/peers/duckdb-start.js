import { AsyncDuckDB, VoidLogger } from "@duckdb/duckdb-wasm";

const database = new AsyncDuckDB(new VoidLogger(), new globalThis.Worker("duckdb-worker.js"));
await database.instantiate("duckdb-eh.wasm");
const connection = await database.connect();
globalThis.finish((await connection.query("SELECT 1")).getChildAt(0).get(0));
