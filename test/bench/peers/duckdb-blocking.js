import { BROWSER_RUNTIME, createDuckDB, VoidLogger } from "@duckdb/duckdb-wasm/blocking";
import { Float64 } from "apache-arrow";

// Only the blocking API has `createScalarFunction`.
const bundle = { mainModule: "duckdb-eh.wasm" };
const database = await createDuckDB({ mvp: bundle, eh: bundle }, new VoidLogger(), BROWSER_RUNTIME);
await database.instantiate();
const connection = database.connect();

globalThis.duck = {
  define: (name, source) => connection.createScalarFunction(name, new Float64(), new Function(`return ${source}`)()),
  query(sql) {
    const start = globalThis.performance.now();
    const answer = Number(connection.query(sql).getChildAt(0)?.get(0));
    return { ms: globalThis.performance.now() - start, answer };
  },
};
