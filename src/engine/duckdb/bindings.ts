import { createDuckDB, DEFAULT_RUNTIME, type DuckDBBindings, VoidLogger } from "@duckdb/duckdb-wasm/blocking";

/** How long DuckDB works before it hands the thread back, which bounds how late a cancel lands. */
const POLL_MILLISECONDS = 25;
const FEATURE_BIGINT64_ARRAY = 1;

/** This runtime reaches no disk and no network: DuckDB sees only the files that were registered as bytes. */
const runtime: typeof DEFAULT_RUNTIME = {
  ...DEFAULT_RUNTIME,
  testPlatformFeature: (_module, feature) => feature === FEATURE_BIGINT64_ARRAY,
};

type Instantiated = (instance: WebAssembly.Instance, module: WebAssembly.Module) => void;

export async function startBindings(wasm: WebAssembly.Module, memoryMegabytes: number): Promise<DuckDBBindings> {
  const unused = { mainModule: "duckdb.wasm", mainWorker: "" };
  const bindings = await createDuckDB({ mvp: unused, eh: unused }, new VoidLogger(), runtime);

  await new Promise((resolve, reject) => {
    // The library's own loader wants a URL, and never settles if the module fails.
    function instantiateWasm(imports: WebAssembly.Imports, done: Instantiated): object {
      Object.assign(globalThis, { DUCKDB_RUNTIME: runtime });
      WebAssembly.instantiate(wasm, imports)
        .then((instance) => done(instance, wasm))
        .catch(reject);
      return {};
    }
    Object.assign(bindings, { instantiateWasm })
      .instantiate(() => undefined)
      .then(resolve, reject);
  });

  bindings.open({
    query: {
      queryPollingInterval: POLL_MILLISECONDS,
      castBigIntToDouble: false,
      castDecimalToDouble: false,
      castTimestampToDate: false,
      castDurationToTime64: false,
    },
  });
  const connection = connect(bindings);
  bindings.runQuery(connection, "SET autoload_known_extensions = false; SET autoinstall_known_extensions = false");
  // This pass computes a repeated expression for every row, even where coalesce or TRY should shield it.
  bindings.runQuery(connection, "SET GLOBAL disabled_optimizers = 'common_subexpressions'");
  bindings.runQuery(connection, `SET memory_limit = '${memoryMegabytes}MB'`);
  bindings.disconnect(connection);
  return bindings;
}

export function connect(bindings: DuckDBBindings): number {
  return bindings.connect().useUnsafe((_bindings, connection) => connection);
}
