import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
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
export async function startKernel({ files = {}, directory = undefined, executors = 2, runtime = undefined } = {}) {
  const client = startNodeKernel({
    files: directory ? directoryFiles(directory) : memoryFiles(files),
    executors,
    runtime: runtime ?? (await testRuntime()),
  });
  let cells = 0;
  return {
    client,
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
        stdout: stream("stdout"),
        stderr: stream("stderr"),
        error: outputs.find(({ type }) => type === "error"),
      };
    },
  };
}

function memoryFiles(files) {
  const toBytes = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);
  return { read: async (path) => (Object.hasOwn(files, path) ? toBytes(files[path]) : null) };
}
