import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { appendOutput, applyFix, newCell, newCellId, newNotebook } from "../../src/notebook/index.ts";
import { readCases } from "../rules/cases.ts";
import { startKernel } from "../support/kernel.ts";
import { FIX_CASES } from "./fix-cases.ts";

// The notebooks share a kernel: each declares all the names that it uses.
let kernel;
beforeAll(async () => {
  kernel = await startKernel();
});
afterAll(() => kernel.dispose());

/** Runs cells from the one with the id `from` to the first error. */
async function run({ cells, rules }, from = cells[0].id) {
  let outputs = [];
  for (const { id, source } of cells.slice(cells.findIndex(({ id }) => id === from))) {
    const result = await kernel.run(source, { rules, cellId: id });
    if (result.error) return { outputs, error: result.error };
    outputs = result.outputs.reduce(appendOutput, outputs);
  }
  return { outputs };
}

/** Checks that every fix on offer gives the portable answer, and returns their kinds. */
async function mend(sources: string[]) {
  const notebook = newNotebook(sources.map((source) => newCell("typescript", source)));
  const portable = await run({ ...notebook, rules: "portable" });
  const { fixes } = (await run(notebook)).error.diagnosis;
  for (const fix of fixes) {
    const mended = applyFix(notebook, fix, newCellId);
    const description = [fix.label, ...mended.cells.map(({ source }) => source)].join("\n---\n");
    await run(notebook);
    expect((await run(mended, fix.rerunFrom)).error, description).toBeUndefined();
    expect(await run(mended), description).toEqual(portable);
  }
  return { kinds: fixes.map(({ kind }) => kind), isMendable: !portable.error };
}

describe("every offered fix gives the portable answer", () => {
  const failing = readCases().filter(({ cells }) =>
    cells.some(({ expected }) => /^throws (Serialization|FileNotFound)/.test(expected.dotnet ?? "")),
  );

  test.each(failing)("$name", async ({ cells }) => {
    const { kinds, isMendable } = await mend(cells.map(({ source }) => source));
    if (isMendable) expect(kinds.length).toBeGreaterThanOrEqual(2);
    else expect(kinds).toEqual([]);
  });

  test.each(FIX_CASES)("%s", async (_name, kinds, cells) => {
    expect((await mend(cells)).kinds.join(" ")).toBe(kinds);
  });
});
