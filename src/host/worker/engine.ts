import { type Remote, transfer } from "comlink";
import { type Batch, buffersOf, type Database } from "../../engine/index.ts";
import { describeCause, type EngineHost, inflateEngine } from "../common/index.ts";

/** Wasm is compiled a function at a time, when first called. This calls much of what most queries need. */
const WARM_UP = `SELECT text, count(*), sum(n) FROM (SELECT range AS n, concat('a', range % 2) AS text FROM range(4))
  JOIN (VALUES (1), (2)) AS other(n) USING (n) WHERE n > 0 GROUP BY text ORDER BY text LIMIT 2`;

/** A database that can be called at once. Calls wait for it to start, and reject with the cause if it cannot. */
export function createEngine(
  host: Remote<EngineHost>,
  open: (wasm: WebAssembly.Module, memoryMegabytes?: number) => Promise<Database>,
): Database {
  const started = compile(host)
    .then(async (wasm) => open(wasm, await host.memoryMegabytes()))
    .catch((error: unknown) => {
      throw new Error(`The engine could not start: ${describeCause(error)}`);
    });
  void started.then(
    () => host.engineStarted(),
    (error: unknown) => host.engineFailed(describeCause(error)),
  );
  let isInUse = false;
  function database(): Promise<Database> {
    isInUse = true;
    return started;
  }
  // Only while nobody waits. Whatever fails here fails again, and is reported, in the first real query.
  started.then((ready) => (isInUse ? undefined : ready.query(WARM_UP))).catch(() => undefined);
  return {
    query: async (sql) => handOver(await (await database()).query(sql)),
    open: async (sql, options) => (await database()).open(sql, options),
    async fetch(cursor, rows): ReturnType<Database["fetch"]> {
      const fetched = await (await database()).fetch(cursor, rows);
      return transfer(fetched, buffersOf(fetched.batch));
    },
    close: async (cursor) => (await database()).close(cursor),
    insert: async (table, batch) => (await database()).insert(table, batch),
    hold: async (id, batch) => (await database()).hold(id, batch),
    release: async (id) => (await database()).release(id),
    registerFile: async (name, bytes) => (await database()).registerFile(name, bytes),
    dropFile: async (name) => (await database()).dropFile(name),
    cancel: async () => (await database()).cancel(),
  };
}

async function compile(host: Remote<EngineHost>): Promise<WebAssembly.Module> {
  const compiled = await host.compiledEngine();
  if (compiled) return compiled;
  let piece = 0;
  // Compilation reports a broken stream in words of its own, which would hide a failed download.
  let downloadError: unknown;
  const wasm = await inflateEngine(() =>
    host.readEngine(piece++).catch((error: unknown) => {
      downloadError = error;
      throw error;
    }),
  );
  const response = new Response(wasm, { headers: { "Content-Type": "application/wasm" } });
  return WebAssembly.compileStreaming(response).catch((error: unknown) => {
    throw new Error(describeCause(downloadError ?? `its file is damaged or cut short (${describeCause(error)})`));
  });
}

function handOver(batch: Batch): Batch {
  return transfer(batch, buffersOf(batch));
}
