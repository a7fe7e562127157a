import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { ENGINE_FILE } from "../common/index.ts";

/** The workers' code. Kernels that share a runtime share one compiled engine. */
export interface NodeRuntime {
  readScript(name: string): Promise<string>;
  compileEngine(): Promise<WebAssembly.Module>;
}

export function readRuntime(folder: URL): NodeRuntime {
  let engine: Promise<WebAssembly.Module> | undefined;
  return {
    readScript: (name) => readFile(new URL(name, folder), "utf8"),
    compileEngine: () => (engine ??= compile(new URL(ENGINE_FILE, folder))),
  };
}

async function compile(file: URL): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await promisify(gunzip)(await readFile(file), { chunkSize: 4 << 20 }));
}
