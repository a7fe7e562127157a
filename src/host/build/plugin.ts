import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { OutputBundle } from "rolldown";
import type { Plugin } from "vite";
import { ENGINE_FILE, LANGUAGE_FILE, SQL_FUNCTIONS_FILE } from "../common/index.ts";
import { NOTICES_FILE } from "../offline/index.ts";
import { ENGINE_WASM, gzipEngine, readEngine } from "./engine.ts";
import { modulesOf, noticesFor } from "./notices.ts";
import { bundleScripts } from "./scripts.ts";

interface Runtime {
  /** Named for its content, so that no cache can mix two releases. */
  readonly folder: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly inflatedEngineSize: number;
  /** What went into the files, for the licence notices. */
  readonly modules: readonly string[];
}

const SITE_ONLY = [LANGUAGE_FILE, SQL_FUNCTIONS_FILE];

/** Adds the workers' scripts and the engine to the site and to the command. */
export function runtimePlugin(root: string): Plugin {
  let building: Promise<Runtime> | undefined;
  const runtime = (): Promise<Runtime> => (building ??= buildRuntime(root));
  return {
    name: "kindling-runtime",
    apply: "build",
    sharedDuringBuild: true,
    async config() {
      const { folder, files, inflatedEngineSize } = await runtime();
      const sizes = Object.fromEntries([...files].map(([name, bytes]) => [name, bytes.length]));
      const groups = [{ name: "site-assets", test: /host[/\\]browser[/\\]site-assets/ }];
      return {
        define: { KINDLING_RUNTIME: JSON.stringify({ folder, sizes, inflatedEngineSize }) },
        environments: { client: { build: { rolldownOptions: { output: { codeSplitting: { groups } } } } } },
      };
    },
    async generateBundle(_options, bundle): Promise<void> {
      const { folder, files, modules } = await runtime();
      const { consumer, build } = this.environment.config;
      const place = consumer === "client" ? `${build.assetsDir}/${folder}` : "runtime";
      for (const [name, source] of files) {
        if (consumer === "server" && SITE_ONLY.includes(name)) continue;
        this.emitFile({ type: "asset", fileName: `${place}/${name}`, source });
      }
      const notices = noticesFor(root, [...modules, ...modulesOf(bundle)]);
      this.emitFile({ type: "asset", fileName: NOTICES_FILE, source: notices });
      // The command is a module wherever its folder is built or copied to.
      if (consumer === "server")
        this.emitFile({ type: "asset", fileName: "package.json", source: '{ "type": "module" }\n' });
    },
  };
}

async function buildRuntime(root: string): Promise<Runtime> {
  const cacheFolder = join(root, "node_modules/.cache/kindling");
  // These two come from the cache, so no bundle names them.
  const modules = [ENGINE_WASM, createRequire(import.meta.url).resolve("typescript")];
  const witness = {
    name: "note-modules",
    generateBundle: (_options: unknown, bundle: OutputBundle): void => void modules.push(...modulesOf(bundle)),
  };
  const wasm = await readEngine();
  const [scripts, engine, language] = await Promise.all([
    bundleScripts(root, [witness]),
    gzipEngine(wasm, cacheFolder),
    // TypeScript is slow to load, and those who only bundle the workers have no use for it.
    import("./language.ts").then(({ bundleLanguage }) => bundleLanguage(root, cacheFolder, [witness])),
  ]);
  const files = new Map<string, Uint8Array>([...scripts].map(([name, code]) => [name, Buffer.from(code)]));
  files.set(ENGINE_FILE, engine);
  for (const [name, bytes] of language) files.set(name, bytes);
  const hash = createHash("sha1");
  for (const bytes of files.values()) hash.update(bytes);
  return { folder: `runtime-${hash.digest("hex").slice(0, 8)}`, files, inflatedEngineSize: wasm.length, modules };
}
