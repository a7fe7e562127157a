import { readFile, writeFile } from "node:fs/promises";
import { join, posix } from "node:path";
import { bundleScripts } from "../../src/host/build/index.ts";
import { directoryFiles, startNodeKernel } from "../../src/host/node/index.ts";
import { oncePerRun, ROOT } from "./build.ts";
import { compileEngine } from "./wasm.ts";

/** The workers' real bundles, and an engine that the kernels of a test file share. */
export async function testRuntime() {
  const folder = await oncePerRun("workers", async (folder) => {
    for (const [name, code] of await bundleScripts(ROOT)) await writeFile(join(folder, name), code);
  });
  return { readScript: (name) => readFile(join(folder, name), "utf8"), compileEngine };
}

/** A fresh kernel on real worker threads. Its data is `files` (text or bytes by path), or else `directory`. */
export async function startKernel({
  files = {},
  directory = undefined,
  executors = 2,
  runtime = undefined,
  memoryMegabytes = undefined,
  executorMegabytes = undefined,
} = {}) {
  const client = startNodeKernel({
    files: directory ? directoryFiles(directory) : memoryFiles(files),
    executors,
    memoryMegabytes,
    executorMegabytes,
    runtime: runtime ?? (await testRuntime()),
  });
  let cells = 0;
  return {
    client,
    /** What cells read and write, by path. A test may change it. */
    files,
    inspect: (submission) => client.inspect(submission),
    dispose: () => client.dispose(),
    async run(source, { rules = "dotnet", language = "typescript", cellId = `cell-${++cells}` } = {}) {
      const events = [];
      const result = await client.run({ cellId, language, source, rules }, (event) => events.push(event));
      const outputs = events.filter(({ type }) => type === "output").map(({ output }) => output);
      const stream = (name) => outputs.flatMap((output) => (output.name === name ? output.text : [])).join("");
      return {
        ...result,
        outputs,
        jobs: events.filter(({ type }) => type === "job").map(({ job }) => job),
        progress: events.filter(({ type }) => type === "progress").map(({ progress }) => progress),
        stdout: stream("stdout"),
        stderr: stream("stderr"),
        error: outputs.find(({ type }) => type === "error"),
      };
    },
  };
}

export function memoryFiles(files) {
  const toBytes = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);
  const tidy = (path) => posix.join(path, ".").replace(/^\.$/, "");
  const below = (path) => Object.keys(files).filter((name) => !path || name === path || name.startsWith(`${path}/`));
  return {
    list: async (path) =>
      below(tidy(path))
        .sort()
        .map((name) => ({ path: name, size: toBytes(files[name]).length })),
    async read(path, onProgress) {
      if (!Object.hasOwn(files, tidy(path))) return null;
      const bytes = new Uint8Array(toBytes(files[tidy(path)]));
      onProgress?.(bytes.length, bytes.length);
      return bytes;
    },
    async write(path, written, how) {
      if (how === "replace") {
        if (!tidy(path)) throw new Error(`Could not write ${path}: it is the notebook's own folder.`);
        for (const name of below(tidy(path))) Reflect.deleteProperty(files, name);
      }
      for (const file of written) files[tidy(posix.join(path, file.path))] = file.bytes;
    },
  };
}
