import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { cached } from "./cache.ts";
import { withoutCppExports } from "./wasm-exports.ts";

export const ENGINE_WASM = createRequire(import.meta.url).resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm");

/** The Wasm that Kindling ships. */
export async function readEngine(): Promise<Uint8Array<ArrayBuffer>> {
  return withoutCppExports(await readFile(ENGINE_WASM));
}

/** The engine is over some hosts' size limit unless it is gzipped. That takes seconds, so the result is kept. */
export function gzipEngine(wasm: Uint8Array, cacheFolder: string): Promise<Uint8Array> {
  const path = join(cacheFolder, `${createHash("sha1").update(wasm).digest("hex")}.wasm.gz`);
  return cached(path, () => promisify(gzip)(wasm, { level: 9 }));
}
