import fc from "fast-check";
import { expect, test } from "vitest";
import { createPair } from "../closure/harness.ts";

const HEADS = [
  "for (let i = 0; i < 9000; i++)",
  "for (let i = 0.5; i <= N; i++)",
  "for (let i = N; i < 3; i++)",
  "for (let i = Infinity; i < N; i++)",
  "for (let i = '2'; i < 50; i++)",
  "for (let i = 0; i < n; i++)",
  "for (let i = 0; i < list.length - 1; i++)",
  "for (let i = 0; i < N - i; i++)",
  "for (let i = N, j = 0; i > j; i -= 2, j++)",
  "for (i = 0; (tests++, i < N); i++)",
  "for (const i of list)",
  "while (tests++, ++i < N)",
  "own: for (let i = 0; i < N; i++)",
];
const STEPS = [
  "",
  "if (i % 3 === 0) continue",
  "if (i > 4096) break",
  "break",
  "if (i > 40) continue outer",
  "n--",
  "if (n < 6000) n++",
  "if (list.length < 99) list.push(list.length)",
  "if (i % 2) list.pop()",
  "switch (i % 2) { case 0: break; default: continue }",
];

test("a loop that can be stopped computes what it does uncompiled", async () => {
  const { run } = createPair("dotnet");
  const step = fc.constantFrom(...STEPS);
  const property = fc.asyncProperty(fc.constantFrom(...HEADS), step, step, async (head, first, second) => {
    const source = `const N = 5000, list = [1, 2, 3]; let sum = 0, tests = 0, n = N, i = 0;
      outer: for (let round = 0; round < 2; round++) { ${head} { sum += +i; ${first}; sum++; ${second} } sum *= 2 }`;
    const result = "[sum, tests, n, i, list]";
    expect(await run(source, result)).toEqual(new Function(`${source}; return ${result}`)());
  });
  await fc.assert(property, { seed: 4, numRuns: 200 });
});
