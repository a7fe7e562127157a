import { createRequire } from "node:module";
import { join } from "node:path";
import { build, type BuildOptions, type Plugin } from "rolldown";
import ts from "typescript";
import type { Typings } from "../../language/index.ts";
import { LANGUAGE_FILE, SQL_FUNCTIONS_FILE } from "../common/index.ts";
import { cached } from "./cache.ts";
import { apiTypings } from "./typings/api.ts";
import { sqlFunctions } from "./typings/functions.ts";
import { platformTypings } from "./typings/platform.ts";

export function buildTypings(root: string): Typings {
  return { ...platformTypings(), ...apiTypings(root) };
}

/** What the editor loads to help with code, by name. The worker is one script, with TypeScript and its typings. */
export async function bundleLanguage(
  root: string,
  cacheFolder: string,
  plugins: Plugin[] = [],
): Promise<Map<string, Uint8Array>> {
  const [compiler, worker] = await Promise.all([
    cached(join(cacheFolder, `typescript-${ts.version}.js`), () =>
      bundle({ input: createRequire(import.meta.url).resolve("typescript"), output: { name: "ts" } }),
    ),
    bundle({
      input: join(root, "workers/language.ts"),
      external: ["typescript"],
      plugins,
      transform: { define: { KINDLING_TYPINGS: JSON.stringify(buildTypings(root)) } },
      output: { globals: { typescript: "ts" } },
    }),
  ]);
  return new Map([
    [LANGUAGE_FILE, Buffer.concat([compiler, Buffer.from("\n"), worker])],
    [SQL_FUNCTIONS_FILE, Buffer.from(JSON.stringify(sqlFunctions()))],
  ]);
}

async function bundle(options: BuildOptions): Promise<Uint8Array> {
  const output = { ...options.output, format: "iife", minify: true } as const;
  const result = await build({ ...options, platform: "browser", write: false, logLevel: "silent", output });
  return Buffer.from(result.output[0].code);
}
