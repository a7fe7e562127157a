import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { ENGINE_WASM } from "../../src/host/build/engine.ts";
import { compileEngine } from "../support/wasm.ts";

const { exports, imports } = WebAssembly.Module;

test("the shipped engine exports all that the package's does, but for C++ symbols that it does not import", async () => {
  const [original, shipped] = [await WebAssembly.compile(await readFile(ENGINE_WASM)), await compileEngine()];
  const imported = new Set(imports(original).map(({ name }) => name));
  const isNeeded = (symbol) => !symbol.startsWith("_Z") || imported.has(symbol);
  expect(exports(shipped)).toEqual(exports(original).filter(({ name }) => isNeeded(name.replace("orig$", ""))));
  expect(exports(shipped).length).toBeLessThan(exports(original).length / 10);
});
