import { createHash } from "node:crypto";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";

export const ENGINE_WASM = createRequire(import.meta.url).resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm");

/** The engine is over some hosts' size limit unless it is gzipped. That takes seconds, so the result is kept. */
export async function gzipEngine(cacheFolder: string): Promise<Uint8Array> {
  const wasm = await readFile(ENGINE_WASM);
  const cached = join(cacheFolder, `${createHash("sha1").update(wasm).digest("hex")}.wasm.gz`);
  return readFile(cached).catch(async () => {
    const zipped = await promisify(gzip)(wasm, { level: 9 });
    await mkdir(dirname(cached), { recursive: true });
    await writeFile(`${cached}.${process.pid}`, zipped);
    await rename(`${cached}.${process.pid}`, cached);
    return zipped;
  });
}
