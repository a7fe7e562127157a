import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel } from "../support/kernel.ts";

let kernel;
let count = 0;
beforeAll(async () => (kernel = await startKernel()));
afterAll(() => kernel.dispose());

async function attempt(sources, { exercise = `e${++count}`, rules = "dotnet" } = {}) {
  const cellIds = [];
  for (const source of [sources].flat()) {
    cellIds.push(`c${++count}`);
    const language = source.startsWith("SELECT") ? "sql" : "typescript";
    await kernel.client.run({ cellId: cellIds.at(-1), language, source, rules, exercise }, () => undefined);
  }
  return (source, judgesErrors = false) => kernel.client.check({ exercise, source, cellIds, rules, judgesErrors });
}

const words = ({ outcome, findings }) => [outcome, ...findings.map(({ text }) => text)].join(": ");

test.each([
  ["SELECT * FROM VALUES (2), (1) t(a)", "[{ a: 1 }, { a: 2 }]", /^passed$/],
  ["SELECT * FROM VALUES (2), (1) t(a)", "[{ a: 1 }, { a: 2 }], { ordered: true }", /wrong order. Row 1 is \[2\]/],
  ["SELECT * FROM VALUES (1), (1) t(a)", "[{ a: 1 }, { a: 2 }]", /Missing rows: 1 of the 2.*Extra rows: 1 of your 2/],
  ["SELECT 1 a", "[]", /^failed: Extra rows: 1/],
  ["SELECT 1 a", "spark.sql('SELECT 1L a')", /"a" has the wrong type: got int, expected bigint/],
  ["SELECT 1.50 a", "spark.sql('SELECT 1.5D a'), { types: false }", /^passed$/],
  ["SELECT 1 b", "[{ a: 1 }]", /column "b" where "a" is expected/],
  ["SELECT 1 A", "[{ a: 1 }]", /^passed$/],
  ["SELECT 1 A", "spark.sql('SELECT 1 a')", /^passed$/],
  ["SELECT 1 a", "[], { label: 'With no input.' }", /^failed: With no input.: Extra rows/],
  ["SELECT 1 a", "[{ a: 1, b: 2 }]", /"b" is missing/],
  ["SELECT 1 a, 1 a", "[{ a: 1 }]", /"a" should not be there/],
  ["SELECT 1 b, 2 a", "spark.sql('SELECT 2 a, 1 b')", /columns are in the wrong order/],
  ["SELECT * FROM VALUES (0.1D + 0.2D), (0.1D) t(a)", "[{ a: 0.1 }, { a: 0.3 }]", /^passed$/],
  ["SELECT 100.5D a", "[{ a: 100 }], { tolerance: 0.01 }", /^passed$/],
  ["SELECT 10000000001 a", "[{ a: 10000000000 }]", /Missing/],
  ["SELECT 12345678901.01 a", "spark.sql('SELECT 12345678901.02 a')", /Missing/],
  ["SELECT 'NULL' a", "[{ a: null }]", /Missing/],
  ["SELECT timestamp'2020-01-01 00:00:00.000001' a", "[{ a: new Date('2020-01-01') }]", /Missing/],
  ["SELECT map('a', 1, 'b', 2) m, struct(double('NaN') x) s", "[{ m: { b: 2, a: 1 }, s: { x: NaN } }]", /^passed$/],
  ["spark.range(1e9)", "[{ id: 1 }]", /far too many/],
  ["await spark.range(1).show()", "[{ id: 0 }]", /no DataFrame to check/],
  ["const result = spark.range(1);", "[{ id: 0 }]", /^passed$/],
])("%s against %s", async (source, want, verdict) => {
  const check = await attempt(source);
  // Not awaited, as an author may forget to.
  expect(words(await check(`check.sameRows(result, ${want});`))).toMatch(verdict);
});

test("a verdict carries the rows, and keys for translating it", async () => {
  const { findings } = await (await attempt("spark.range(1)"))("await check.sameRows(result, spark.range(2))");
  expect(findings).toMatchObject([{ message: { key: "check.rows.missing" }, rows: { rows: [["1"]] } }]);
});

test("a check sees variables, output, rules and errors", async () => {
  const check = await attempt(["const n = [1, 2]; console.log('hi')", "throw new RangeError('no')"], {
    rules: "portable",
  });
  expect(words(await check("1"))).toBe("failed: Your code stopped at an error: RangeError: no");
  const judge = async (source) => words(await check(source, true));
  expect(await judge("check.equal([n, check.error.name], [[1, 2], 'RangeError']); check.printed(/hi/)")).toBe("passed");
  expect(await judge("check.equal(n, [1], 'n')")).toBe("failed: n: got [ 1, 2 ], expected [ 1 ].");
  expect(await judge("check.usesRules('dotnet')")).toMatch(/under the .NET rules/);
  expect(await judge("check.that(check.source.length === 1, 'One cell.')")).toBe("failed: One cell.");
  expect(await judge("absent")).toMatch(/looks for "absent"/);
  expect(await judge("udf(() => 1)")).toMatch(/cannot define a UDF/);
  expect(await judge("(")).toMatch(/could not finish: SyntaxError/);
});

test("a verdict says when the rows are not the learner's own, and names nothing that only the check has", async () => {
  const check = await attempt("const twice = (table) => table.union(table); const tools = () => ({ size: 1 })");
  expect(words(await check("check.sameRows(twice(spark.range(1)), [{ id: 0 }])"))).toMatch(/query of its own.*Extra/);
  expect(words(await check("const made = tools(); made.size()"))).toMatch(/^failed: The check cannot use "size" of/);
  expect(words(await check("const made = tools(); [...made]"))).toMatch(/^failed: What your code gives is not/);
  expect(words(await check("const made = 1; tools().other()"))).toMatch(/tools.*other is not a function/);
});

test("check.code leaves out the comments, and keeps text that looks like one", async () => {
  const check = await attempt(['/* 1 */"// a"// 2', "SELECT '--b' /* 3 */-- 4"]);
  expect(words(await check("check.fail(check.code.join('|'))"))).toBe(`failed:  "// a" |SELECT '--b'   `);
});

test("a check leaves no number, name, output, assignment or capture behind", async () => {
  const check = await attempt([
    "let k = 2; const times = udf((x) => x * k, 'long'); const make = () => udf((x) => x)",
    "1",
  ]);
  const { submission } = await kernel.run("1");
  const state = () =>
    Promise.all([kernel.client.overview(), kernel.inspect(submission), kernel.inspect(submission - 2)]);
  const before = await state();
  const source = `const mine = 1; k = 9; console.log("secret"); make();
    await check.sameRows(spark.range(3, 4).select(times(col("id")).alias("x")), [{ x: 6 }]);`;
  expect(words(await check(source))).toBe("passed");
  expect(await state()).toEqual(before);
  expect(await kernel.run("console.log(k, typeof mine, typeof check)")).toMatchObject({
    submission: submission + 1,
    stdout: "2 undefined undefined\n",
  });
});

test("what an earlier attempt declared does not count", async () => {
  await attempt("const answer = 42", { exercise: "again" });
  const check = await attempt("// to do", { exercise: "again" });
  expect(words(await check("check.equal(answer, 42)"))).toMatch(/looks for "answer"/);
});

test.each([
  "while (true) {}",
  "await new Promise(() => {})",
  "await spark.range(1e13).agg(F.sum(F.sin('id'))).collect()",
])("Stop ends a check that runs %s", async (source) => {
  const check = await attempt("let kept = 1");
  const channel = new BroadcastChannel("check");
  const verdict = check(`kept = 2; new BroadcastChannel("check").postMessage("begun"); ${source}`);
  await new Promise((resolve) => (channel.onmessage = () => setTimeout(resolve, 100)));
  channel.close();
  await kernel.client.interrupt();
  expect((await verdict).outcome).toBe("stopped");
  expect(words(await check("check.equal(kept, 1)"))).toBe("passed");
});
