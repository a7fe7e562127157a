import { type Remote, transfer } from "comlink";
import type { Batch, Database } from "../../engine/index.ts";
import { describeCause, type EngineHost, inflateEngine } from "../common/index.ts";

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
  return {
    query: async (sql) => handOver(await (await started).query(sql)),
    open: async (sql) => (await started).open(sql),
    fetch: async (cursor, rows) => {
      const batch = await (await started).fetch(cursor, rows);
      return batch && handOver(batch);
    },
    close: async (cursor) => (await started).close(cursor),
    insert: async (table, batch) => (await started).insert(table, batch),
    registerFile: async (name, bytes) => (await started).registerFile(name, bytes),
    dropFile: async (name) => (await started).dropFile(name),
    cancel: async () => (await started).cancel(),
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
  return transfer(batch, [batch.buffer]);
}
