import { dirname, join } from "node:path";
import { build, type Plugin } from "rolldown";
import { ENGINE_WASM } from "./engine.ts";
import { linkChunks } from "./link.ts";

const ENTRIES = {
  driver: "workers/driver.ts",
  engine: "workers/engine.ts",
  executor: "workers/executor.ts",
  frame: "src/host/browser/frame.ts",
  service: "workers/service.ts",
  unpack: "src/host/unpack/main.ts",
};

/** Every script that stands alone, by name. Node runs the same workers as the sandbox does. */
export async function bundleScripts(root: string, plugins: readonly Plugin[] = []): Promise<Map<string, string>> {
  const bundles = await Promise.all(
    Object.entries(ENTRIES).map(([name, path]) => bundleWorker(name, join(root, path), plugins)),
  );
  return new Map(bundles.flatMap((scripts) => [...scripts]));
}

export async function bundleWorker(
  name: string,
  entry: string,
  plugins: readonly Plugin[] = [],
): Promise<Map<string, string>> {
  const { output } = await build({
    input: { [name]: entry },
    platform: "browser",
    write: false,
    logLevel: "silent",
    // The package's own export for browsers names a file that it does not have.
    resolve: { alias: { "@duckdb/duckdb-wasm/blocking": join(dirname(ENGINE_WASM), "duckdb-browser-blocking.mjs") } },
    // Without this, a worker would carry all that a folder's index.ts names.
    treeshake: { moduleSideEffects: [{ test: /[/\\]index\.ts$/, sideEffects: false }] },
    plugins: [withoutApacheArrow, withoutMvpGlue, refuseUnresolved, ...plugins],
    output: {
      format: "cjs",
      strict: true,
      chunkFileNames: `${name}-[name]-[hash].js`,
      // Users read the names of classes and functions, in errors and in printed values.
      minify: { mangle: { keepNames: true }, compress: false },
    },
  });
  const chunks = output.filter((file) => file.type === "chunk");
  // A task must not need the network, so an executor carries even the chunks that it seldom runs.
  return linkChunks(chunks, { isWhole: name === "executor" });
}

/** DuckDB's bindings import Arrow for methods that are never called here. */
const withoutApacheArrow: Plugin = {
  name: "without-apache-arrow",
  resolveId: { filter: { id: /^apache-arrow$/ }, handler: () => "\0apache-arrow" },
  load: { filter: { id: /^\0apache-arrow$/ }, handler: () => "module.exports = {};" },
};

/** The first of two like modules in DuckDB's bindings: from the start of its body to the start of the second. */
const MVP_GLUE = /"use strict";var DuckDB=.*?(?=\}\);var \w+=\w+\(\(exports,module\)=>\{"use strict";var DuckDB=)/s;

/** Half of DuckDB's bindings is the glue for its build without Wasm exceptions, which is not shipped. */
const withoutMvpGlue: Plugin = {
  name: "without-mvp-glue",
  transform: {
    filter: { id: /duckdb-browser-blocking\.mjs$/ },
    handler(code): string {
      if (!MVP_GLUE.test(code)) this.error("DuckDB's bindings have changed their layout.");
      return code.replace(MVP_GLUE, "");
    },
  },
};

/** A bundler leaves an unknown package to be found at run time, where a worker has nowhere to look. */
const refuseUnresolved: Plugin = {
  name: "refuse-unresolved",
  generateBundle(_options, bundle): void {
    const imports = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.imports : []));
    const missing = imports.filter((name) => !(name in bundle));
    if (missing.length > 0) this.error(`A worker cannot import ${missing.join(", ")}.`);
  },
};
