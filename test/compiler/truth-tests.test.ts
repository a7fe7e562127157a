import fc from "fast-check";
import { expect, test } from "vitest";
import { createPair } from "../closure/harness.ts";

const LEAVES = [
  "a",
  "b",
  "o.p",
  "o[key()]",
  "o.q?.r",
  "f(a)",
  "f(b)",
  "o.m()",
  "o.n?.()",
  "self().m()",
  'self()["m"]()',
  "self().p",
  "0",
];
const TARGETS = ["a", "b", "o.p", "self()[key()]"];

const { expression } = fc.letrec((tie) => {
  const part = tie("expression");
  const shape = (text, ...parts) => fc.tuple(...parts).map((chosen) => `(${text(...chosen)})`);
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.constantFrom(...LEAVES),
      shape((x, op, y) => `${x} ${op} ${y}`, part, fc.constantFrom("&&", "||", "??", ","), part),
      shape((x, op, y) => `${x} ${op} ${y}`, fc.constantFrom(...TARGETS), fc.constantFrom("&&=", "||="), part),
      shape((x, y, z) => `${x} ? ${y} : !${z}`, part, part, part),
      shape((x, y) => `((c = ${x}) => ${y} && c)()`, part, part),
    ),
  };
});

test("code that is checked for Columns does what it does uncompiled, in the same order", async () => {
  const { run } = createPair("dotnet");
  const property = fc.asyncProperty(expression, async (text) => {
    const earlier = `let a = 0, b = "b"; const log = [], key = () => (log.push("key"), "p"), f = (x) => (log.push(x), x);
      const self = () => (log.push("self"), o), o = { get p() { log.push("get"); return this.v },
        set p(v) { log.push("set"); this.v = v }, m() { log.push("m"); return this === o } };`;
    const result = `[${text}, ${text}, a, b, o.v, log]`;
    expect(await run(earlier, result)).toEqual(new Function(`${earlier}; return ${result}`)());
  });
  await fc.assert(property, { seed: 13, numRuns: 150 });
});

test("shipped code has no checks", async () => {
  const { run, driver } = createPair("dotnet");
  await run("(s, t) => (s.startsWith(t) ? s || t : s && t)");
  expect(driver.describe(1).driver.code).toContain("truthChecks");
  expect(driver.unit(1).sites[0].code).not.toContain("truthChecks");
});
