import { createDuckDB, DEFAULT_RUNTIME, type DuckDBBindings, VoidLogger } from "@duckdb/duckdb-wasm/blocking";
import { CApi, type Pointer } from "./c-api.ts";

/** How long DuckDB works before it hands the thread back, which bounds how late a cancel lands. */
const POLL_MILLISECONDS = 25;
const FEATURE_BIGINT64_ARRAY = 1;
/** Where a connection of DuckDB-Wasm holds that of the C API. It may change with the package, whose version is pinned. */
const C_CONNECTION_OFFSET = 8;

/** This runtime reaches no disk and no network: DuckDB sees only the files that were registered as bytes. */
const runtime: typeof DEFAULT_RUNTIME = {
  ...DEFAULT_RUNTIME,
  testPlatformFeature: (_module, feature) => feature === FEATURE_BIGINT64_ARRAY,
};

type Instantiated = (instance: WebAssembly.Instance, module: WebAssembly.Module) => void;

/** One running DuckDB, and the two ways to call it. */
export interface DuckDb {
  readonly bindings: DuckDBBindings;
  readonly api: CApi;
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
  withConnection(bindings, (connection) => {
    bindings.runQuery(connection, "SET autoload_known_extensions = false; SET autoinstall_known_extensions = false");
    // This pass computes a repeated expression for every row, even where coalesce or TRY should shield it.
    bindings.runQuery(connection, "SET GLOBAL disabled_optimizers = 'common_subexpressions'");
    bindings.runQuery(connection, `SET memory_limit = '${memoryMegabytes}MB'`);
  });
  return { bindings, api };
}

export function connect(bindings: DuckDBBindings): Pointer {
  return bindings.connect().useUnsafe((_bindings, connection) => connection);
}

export function withConnection<T>(bindings: DuckDBBindings, use: (connection: Pointer) => T): T {
  const connection = connect(bindings);
  try {
    return use(connection);
  } finally {
    bindings.disconnect(connection);
  }
}

export function cConnectionOf(connection: Pointer): Pointer {
  return connection + C_CONNECTION_OFFSET;
}
