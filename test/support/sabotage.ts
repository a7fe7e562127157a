/** `(module (func (export "f") (import "e" "f") (param i32 i32 i32 i32 i32)))`: Emscripten links only Wasm functions. */
const REEXPORT = Buffer.from("0061736d0100000001090160057f7f7f7f7f0002070101650166000007050101660000", "hex").join();

/**
 * Goes before the engine worker's script. A query with the text 'trap' then hands DuckDB a pointer beyond its memory,
 * one with 'die' ends the worker by an uncaught error, and one with 'hang' keeps it busy for ever.
 */
export const SABOTAGE = `{
  let sql = "";
  addEventListener("message", ({ data }) => data.service.addEventListener("message", ({ data }) => {
    sql = String(data.argumentList?.[0]?.value);
    if (sql.includes("'die'")) setTimeout(() => { throw new Error("killed"); });
    while (sql.includes("'hang'"));
  }));
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const { exports } = await instantiate(...args);
    const start = exports.duckdb_web_pending_query_start_buffer;
    const f = (result, connection, ...rest) => start(result, sql.includes("'trap'") ? -16 : connection, ...rest);
    const wrapper = await instantiate(Uint8Array.of(${REEXPORT}), { e: { f } });
    return { exports: { ...exports, duckdb_web_pending_query_start_buffer: wrapper.instance.exports.f } };
  };
}
`;

export const TRAP = `await spark.sql("SELECT 'trap'").collect()`;
export const HANG = `await spark.sql("SELECT 'hang'").collect()`;
export const DIE = `await spark.sql("SELECT count(*) FROM range(1000000000000) WHERE string(id) = 'die'").collect()`;
export const EXHAUST = `await spark.range(20000000).selectExpr("concat(id, repeat('x', 200))").distinct().count()`;
