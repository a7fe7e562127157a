import { afterAll, beforeAll, expect, it } from "vitest";
import { startKernel } from "../support/kernel.ts";
import { JOINED, MISSING_COLUMN_TESTS, MISTAKES, SET_UP } from "../support/truth-values.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
  await kernel.run(SET_UP);
});
afterAll(() => kernel.dispose());

it.each(MISTAKES)("%s is an error", async (source, _marked, advice) => {
  const { error } = await kernel.run(`\n${source}`);
  expect(error).toMatchObject({ ename: "TypeError", evalue: expect.stringContaining(advice), place: { line: 2 } });
});

it.each(JOINED)("%s prints one warning", async (source, advice) => {
  const { error, stderr } = await kernel.run(`for (let i = 0; i < 3; i++) {\n${source} }`);
  expect(error).toBeUndefined();
  expect(stderr.trim().split("\n")).toEqual([expect.stringMatching(/^Warning: .*line 2/)]);
  expect(stderr).toContain(advice);
});

it.each(MISSING_COLUMN_TESTS)("%s gives %s", async (source, expected) => {
  const { error, stderr, stdout } = await kernel.run(`console.log(String(${source}))`);
  expect({ error, stderr, stdout }).toEqual({ stderr: "", stdout: `${expected}\n` });
});

it.each([
  ["if ([1].slice().incudes(1)) 1", "[1].slice(...).incudes"],
  ["if ([1].slice().startsWith(1)) 1", "(intermediate value).startsWith"],
  ["(none || store).get()", "(intermediate value).get"],
])("the error of %s shows no generated code", async (source, callee) => {
  expect((await kernel.run(source)).error.evalue).toBe(`${callee} is not a function`);
});

it("the advice works", async () => {
  const { stdout } =
    await kernel.run(`const ids = async (c) => (await df.filter(c).collect()).map((r) => r.id).join("");
    console.log(await ids(low.and(high)), await ids(low.not().or(high.not())))`);
  expect(stdout).toBe("4 0123567\n");
});
