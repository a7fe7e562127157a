import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { cached } from "./cache.ts";

export const ENGINE_WASM = createRequire(import.meta.url).resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm");

/** The engine is over some hosts' size limit unless it is gzipped. That takes seconds, so the result is kept. */
export async function gzipEngine(cacheFolder: string): Promise<Uint8Array> {
  const wasm = await readFile(ENGINE_WASM);
  const path = join(cacheFolder, `${createHash("sha1").update(wasm).digest("hex")}.wasm.gz`);
  return cached(path, () => promisify(gzip)(wasm, { level: 9 }));
}
