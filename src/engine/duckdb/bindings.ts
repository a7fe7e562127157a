import { createDuckDB, DEFAULT_RUNTIME, type DuckDBBindings, VoidLogger } from "@duckdb/duckdb-wasm/blocking";
import { CApi } from "./c-api.ts";
import { Connections } from "./connections.ts";

/** How long DuckDB works before it hands the thread back, which bounds how late a cancel lands. */
const POLL_MILLISECONDS = 25;
const FEATURE_BIGINT64_ARRAY = 1;

/** This runtime reaches no disk and no network: DuckDB sees only the files that were registered as bytes. */
const runtime: typeof DEFAULT_RUNTIME = {
  ...DEFAULT_RUNTIME,
  testPlatformFeature: (_module, feature) => feature === FEATURE_BIGINT64_ARRAY,
};

type Instantiated = (instance: WebAssembly.Instance, module: WebAssembly.Module) => void;

/** One running DuckDB, and the ways to call it. */
export interface DuckDb {
  readonly bindings: DuckDBBindings;
  readonly api: CApi;
  readonly connections: Connections;
}

export async function startDuckDb(wasm: WebAssembly.Module, memoryMegabytes: number): Promise<DuckDb> {
  const unused = { mainModule: "duckdb.wasm", mainWorker: "" };
  const bindings = await createDuckDB({ mvp: unused, eh: unused }, new VoidLogger(), runtime);

  const api = await new Promise<CApi>((resolve, reject) => {
    // The library's own loader wants a URL, and never settles if the module fails.
    function instantiateWasm(imports: WebAssembly.Imports, done: Instantiated): object {
      Object.assign(globalThis, { DUCKDB_RUNTIME: runtime });
      WebAssembly.instantiate(wasm, imports)
        .then(async (instance) => {
          done(instance, wasm);
          await ready;
          resolve(new CApi(instance, imports));
        })
        .catch(reject);
      return {};
    }
    const ready = Object.assign(bindings, { instantiateWasm }).instantiate(() => undefined);
    ready.catch(reject);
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
  const connections = new Connections(bindings);
  connections.run("SET autoload_known_extensions = false; SET autoinstall_known_extensions = false");
  // This pass computes a repeated expression for every row, even where coalesce or TRY should shield it.
  connections.run("SET GLOBAL disabled_optimizers = 'common_subexpressions'");
  connections.run(`SET memory_limit = '${memoryMegabytes}MB'`);
  return { bindings, api, connections };
}
