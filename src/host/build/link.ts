import type { OutputChunk } from "rolldown";

/**
 * `import()` is blocked in the sandbox, so chunks are built as CommonJS and linked by this loader. A worker's script
 * defines and runs its first chunks. An `import()` asks the host for a script that defines more.
 */
const LOADER = `
const factories = new Map(), modules = new Map();
const define = (name, factory) => factories.set("./" + name, factory);
const require = (path) => {
  if (!modules.has(path)) {
    if (!factories.has(path)) throw new Error("Cannot find module " + path);
    const module = { exports: {} };
    modules.set(path, module);
    factories.get(path)(require, module, module.exports, loadChunk);
  }
  return modules.get(path).exports;
};
const loadChunk = async (path) => {
  if (!factories.has(path)) {
    new Function("define", await globalThis[Symbol.for("kindling.readScript")](path.slice(2)))(define);
  }
};`;

/** How the bundler writes an `import()` in CommonJS, up to the path of its chunk. */
const LAZY_REQUIRE = /Promise\.resolve\(\)(?=\.then\(\(\)=>(?:[\w$.]+\()?require\(["'`](\.\/[^"'`]+))/g;

/**
 * Scripts by name: one for the entry and one for each `import()`, each with the chunks that it needs at once. With
 * `isWhole` there is only the entry's, which holds the other chunks too and runs them when they are imported.
 */
export function linkChunks(chunks: readonly OutputChunk[], { isWhole }: { isWhole: boolean }): Map<string, string> {
  const needs = (chunk: OutputChunk): Set<OutputChunk> => {
    const found = new Set([chunk]);
    for (const { imports } of found) {
      for (const other of chunks) if (imports.includes(other.fileName)) found.add(other);
    }
    return found;
  };
  const first = new Set(chunks.filter((chunk) => chunk.isEntry).flatMap((chunk) => [...needs(chunk)]));
  const imported = new Set(chunks.flatMap((chunk) => chunk.dynamicImports));
  const scripts = new Map<string, string>();
  for (const chunk of chunks) {
    if (chunk.isEntry) {
      const start = `require(${JSON.stringify(`./${chunk.fileName}`)});`;
      const later = isWhole ? chunks.filter((other) => !first.has(other)) : [];
      const parts = [LOADER, defineAll([...first], "now"), defineAll(later, "later"), start];
      scripts.set(chunk.fileName, `(() => {${parts.join("\n")}\n})();`);
    } else if (imported.has(chunk.fileName) && !isWhole) {
      const missing = [...needs(chunk)].filter((other) => !first.has(other));
      scripts.set(chunk.fileName, defineAll(missing, "now"));
    }
  }
  return scripts;
}

/** Browsers compile a function in parentheses at once. Any other they skim first, and parse again when it is called. */
function defineAll(chunks: readonly OutputChunk[], compile: "now" | "later"): string {
  const define = (chunk: OutputChunk): string => {
    const factory = `function (require, module, exports, loadChunk) {${linked(chunk)}\n}`;
    return `define(${JSON.stringify(chunk.fileName)}, ${compile === "now" ? `(${factory})` : factory});`;
  };
  return chunks.map(define).join("\n");
}

function linked({ fileName, code, dynamicImports }: OutputChunk): string {
  const result = code.replace(LAZY_REQUIRE, 'loadChunk("$1")');
  const missed = dynamicImports.find((name) => name !== fileName && !result.includes(`loadChunk("./${name}")`));
  if (missed) throw new Error(`Could not link the import() of ${missed} in ${fileName}.`);
  return result;
}
