import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { INT, parseSchema } from "../../src/plan/index.ts";
import { anyType, anyValue, exposed } from "../engine/arrow/arbitrary.ts";
import { batches, numbers, rowEvaluation, startCluster } from "./harness.ts";

let t;
beforeAll(async () => {
  t = await startCluster();
});
afterAll(() => t.cluster.dispose());

const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe("a row UDF", () => {
  test("gives 5,000 strings exactly", async () => {
    const strings = Array.from({ length: 5000 }, (_, i) => ["", null, `é${i}`, `😀${i}`, `a${i}`][i % 5]);
    const call = await t.call(`(s) => s === null ? undefined : s.toUpperCase() + "!"`, "string");
    const rows = strings.map((s, i) => [i >> 11, s]);
    expect(await t.apply(call, "s string", rows)).toEqual(strings.map((s) => s?.toUpperCase().concat("!") ?? null));
  });

  test.each([0, 1, 2, 3, 4, 12])("takes %i arguments", async (count) => {
    const args = Array.from({ length: count }, (_, i) => 1 + (i % 2));
    const call = await t.call(`(...args) => args.join("")`, "string", args);
    expect(await t.apply(call, "a int, b string", [[0, 1, "x"]])).toEqual(["1x".repeat(6).slice(0, count)]);
  });

  test.each(["row", "vector"])("takes and returns every type in %s mode", async (mode) => {
    const identity = await t.call("(x) => x", "int", [1], { mode });
    const column = anyType.chain((type) => fc.tuple(fc.constant(type), fc.array(anyValue(type))));
    const property = fc.asyncProperty(column, async ([type, values]) => {
      const input = [{ type: INT }, { type }];
      const evaluation = { kind: "rows", input, partition: 0, calls: [{ ...identity, type }], output: [2, 1] };
      const rows = values.map((value, i) => [i >> 2, value]);
      expect(exposed(await t.run(evaluation, batches(evaluation, rows)))).toEqual(exposed(values.map((v) => [v, v])));
    });
    await fc.assert(property, { seed: 3, numRuns: 100 });
  });

  test("is awaited, one row after another", async () => {
    const source = "let n = 0; async (x) => { await new Promise((r) => setTimeout(r, 3 - x)); return n++ }";
    expect(await t.apply(await t.call(source, "int"), "x int", numbers(3))).toEqual([0, 1, 2]);
  });

  test.each([
    [
      "int",
      "[-0, 2 ** 31 - 1, -(2 ** 31), null, 5n, Promise.resolve(6), 7]",
      [0, 2 ** 31 - 1, -(2 ** 31), null, 5, 6, 7],
    ],
    ["bigint", "[-1, 2 ** 53 - 1, 2n ** 60n, 1]", [-1, 2 ** 53 - 1, 2n ** 60n, 1]],
    ["double", "[-0, NaN, undefined, 0.5]", [-0, NaN, null, 0.5]],
  ])("may mix the kinds of %s that it returns, and is called once a row", async (type, source, expected) => {
    const call = await t.call(`let left; () => (left ??= ${source}).shift()`, type, []);
    expect(await t.apply(call, "x int", numbers(expected.length))).toEqual(expected);
  });

  test("keeps its state for one task, across batches", async () => {
    const call = await t.call("let n = 0; () => n++", "int", []);
    expect(await t.apply(call, "x int", numbers(9, 3), 2)).toEqual([0, 1, 2, 0, 1, 2, 0, 1, 2]);
  });

  test("is not called where its guard is false or null", async () => {
    const call = await t.call("(s) => s.length", "int", [1], { guard: 2 });
    const rows = [
      [0, null, false],
      [0, "ab", true],
      [0, null, null],
    ];
    expect(await t.apply(call, "s string, g boolean", rows)).toEqual([null, 2, null]);
  });

  test("that changes its argument or reuses its result harms nothing", async () => {
    const calls = [
      await t.call("(a) => a.pop()", "int"),
      await t.call("const b = new Uint8Array(1); (a) => (b[0] = a.length, b)", "binary"),
    ];
    const rows = [
      [0, [1, 2]],
      [0, [3]],
    ];
    expect(await t.apply(calls, "a array<int>", rows)).toEqual([Uint8Array.of(2), Uint8Array.of(1)]);
  });

  test("that throws gives its error, then its place and input", async () => {
    const call = await t.call(`(x, s) => {\n  if (x === 1) throw new RangeError("bad row");\n}`, "int", [1, 2]);
    const rows = numbers(3).map((row) => [...row, "é"]);
    const error = await failure(t.apply(call, "x int, s string", rows));
    const cell = call.callee.payload.home;
    expect(error.name).toBe("SparkException");
    expect(error.message).toBe(`RangeError: bad row\n  in UDF f, cell ${cell}, line 2\n  with input (1, "é")`);
    expect(error.location).toMatchObject({ submission: cell, line: 2 });
    expect(t.tasks()).toMatchObject([{ state: "failed", attempt: 1 }]);
  });

  test.each([
    [`() => { throw "plain" }`, /^plain\n/],
    [`() => { throw { code: 7 } }`, /^\{code: 7\}\n/],
    [`async () => { throw new Error("late") }`, /^Error: late\n/],
    ["function f(x) { return f(x) }; f", /^RangeError/],
    [`(x) => "n" + x`, /^A UDF returned the wrong type: got "n0", expected int\n.*\n {2}with input \(0\)$/],
    ["(x) => x + 2 ** 31 - 1", /got 2147483648, expected int.*\n.*\n {2}with input \(1\)/],
    ["const k = 1; (x) => k(x)", /^TypeError: k is not a function\n/],
    [`(x) => x + 0.5`, /got 0.5, expected int/],
  ])("%s fails clearly", async (source, message) => {
    const error = await failure(t.apply(await t.call(source, "int"), "x int", numbers(2)));
    expect(error).toMatchObject({ name: "SparkException", message: expect.stringMatching(message) });
  });

  test("reports the first failing row in input order", async () => {
    const source = "async (x) => { await new Promise((r) => setTimeout(r, x ? 0 : 50)); throw new Error(`row ${x}`) }";
    await expect(t.apply(await t.call(source, "int"), "x int", numbers(2, 2))).rejects.toThrow("row 0");
  });
});

test("a chain is one trip, and only its arguments travel", async () => {
  const calls = [
    await t.call("(x) => x + 1", "int"),
    await t.call("(x) => [x, x]", "array<int>", [3]),
    await t.call("(a, x) => `${a}:${x}`", "string", [4, 1]),
  ];
  const wide = "w".repeat(10_000);
  const evaluation = rowEvaluation("x int, wide string", calls, [2, 5, 3, 5]);
  t.sent.length = 0;
  expect(await t.run(evaluation, batches(evaluation, [[0, 1, wide]]))).toEqual([[wide, "2,2:1", 2, "2,2:1"]]);
  expect(t.sent).toHaveLength(1);
  expect(t.sent[0].bytes).toBeLessThan(1000);
});

test("a built-in joins a chain, and obeys its guard", async () => {
  const calls = [await t.call("(x) => x + 1", "int"), { callee: "hash", args: [3], type: INT, guard: 2 }];
  const rows = [true, false].map((guard) => [0, 0, guard]);
  expect(await t.apply(calls, "x int, g boolean", rows)).toEqual([-559580957, null]);
});

describe("a vector UDF", () => {
  const vector = (source, type, args, guard) => t.call(source, type, args, { mode: "vector", guard });

  test("reads vectors in every way", async () => {
    const source = "(v) => [v.length, v.get(0), v.at(-1), v.toArray().join(), [...v][1]].map(String)";
    const rows = [1, null, 3, 4, 2n ** 60n].map((x) => [0, x]);
    const long = "1152921504606846976";
    const expected = ["5", "1", long, `1,,3,4,${long}`, "null"];
    expect(await t.apply(await vector(source, "string"), "x bigint", rows)).toEqual(expected);
  });

  test.each([
    "v.map((x) => x)",
    "v.map((_, i) => v[i])",
    "Float64Array.from(v)",
    "BigInt64Array.from(v, BigInt)",
    "Promise.resolve([...v])",
  ])("may return %s", async (result) => {
    expect(await t.apply(await vector(`(v) => ${result}`, "bigint"), "x int", numbers(3))).toEqual([0, 1, 2]);
  });

  test("never sees guarded rows", async () => {
    const rows = numbers(4).map(([p, x]) => [p, x, x % 2 === 1]);
    const call = await vector("(v) => v.toArray().map((x) => `${x}/${v.length}`)", "string", [1], 2);
    expect(await t.apply(call, "x int, g boolean", rows)).toEqual([null, "1/2", null, "3/2"]);
  });

  test.each([
    ["(v) => [1]", "got a length of 1, expected a vector or array of int with the input's length of 3"],
    ["(v) => 1", "got 1, expected a vector or array"],
    [`(v) => [0, "a", 2]`, /got "a", expected int\n.*\n {2}with input \(1\)/],
    ["(v) => { throw new Error('no') }", /^Error: no\n.*line 1\n {2}with input \(\[0, 1, 2\]\)/],
  ])("%s fails clearly", async (source, message) => {
    await expect(t.apply(await vector(source, "int"), "x int", numbers(3))).rejects.toThrow(message);
  });
});

describe("a grouped map", () => {
  async function grouped(source, schema, rows, batchRows) {
    const { callee } = await t.call(source, schema, [], { mode: "grouped" });
    const input = parseSchema("p int, g bigint, x int");
    const evaluation = { kind: "groups", input, partition: 0, group: 1, args: [2], callee };
    return t.run(evaluation, batches(evaluation, rows, batchRows));
  }

  test.each([700, 1024, 100_000])("gets whole groups from batches of %i rows", async (batchRows) => {
    const sizes = [1024, 1, 40_000, 3, 2000];
    const rows = sizes.flatMap((size, g) => Array.from({ length: size }, () => [g >> 2, g, g]));
    const source = "(rows) => [{ x: rows.at(-1).x, n: rows.length }]";
    expect(await grouped(source, "x int, n int", rows, batchRows)).toEqual(sizes.map((n, g) => [g, n, g >> 2]));
  });

  test.each([
    ["(rows) => rows", [1, 2]],
    ["async (rows) => [[7], { x: 8 }, rows[0]]", [7, 8, 1]],
    ["(function* (rows) { yield rows[1] })", [2]],
    ["() => []", []],
  ])("takes the result of %s", async (source, expected) => {
    const rows = [1, 2].map((x) => [5, 0, x]);
    expect(await grouped(source, "struct<x:int>", rows)).toEqual(expected.map((x) => [x, 5]));
  });

  test.each([
    ["(rows) => rows[0]", "got Row(x=1), expected an array of rows"],
    ["(rows) => { rows.pop() }", "got undefined, expected an array of rows"],
    ["() => [{ x: 'a' }]", `got "a", expected int at .x`],
    ["() => { throw new Error('no') }", "with a group of 1, whose first row is Row(x=1)"],
  ])("%s fails clearly", async (source, message) => {
    await expect(grouped(source, "struct<x:int>", [[0, 0, 1]])).rejects.toThrow(message);
  });
});

describe("console", () => {
  test("lines come in row order, labelled with their executor", async () => {
    t.lines.length = 0;
    await t.apply(
      await t.call("(x) => { x ? console.error({ x }) : console.log('a', x) }", "int"),
      "x int",
      numbers(2, 2),
    );
    const [a, b] = t.tasks().map((task) => task.executor);
    expect(t.lines).toEqual([
      { executor: a, stream: "stdout", text: `[executor ${a}] a 0` },
      { executor: b, stream: "stderr", text: `[executor ${b}] { x: 1 }` },
    ]);
  });

  test.each(["setTimeout(() => { throw new Error('late') })", "Promise.reject(new Error('late'))"])(
    "shows the error that %s leaves behind",
    async (source) => {
      t.lines.length = 0;
      const call = await t.call(
        `async (x) => { ${source}; await new Promise((r) => setTimeout(r, 5)); return 1 }`,
        "int",
      );
      expect(await t.apply(call, "x int", numbers(1))).toEqual([1]);
      expect(t.lines).toMatchObject([
        { stream: "stderr", text: expect.stringMatching(/Uncaught Error: late \(cell \d+, line 1\)$/) },
      ]);
    },
  );

  test("is capped for the whole action", async () => {
    t.lines.length = 0;
    await t.apply(await t.call("(x) => console.log('y'.repeat(9999))", "int"), "x int", numbers(10_000, 4));
    expect(t.lines).toHaveLength(201);
    expect(t.lines[0].text.length).toBeLessThan(2100);
    expect(t.lines[200].text).toBe("… 9,800 more lines from the executors not shown.");
  });

  test("what was printed before a failure is kept", async () => {
    t.lines.length = 0;
    await failure(t.apply(await t.call("(x) => { console.log('last words'); x.a.b }", "int"), "x int", numbers(1)));
    expect(t.lines[0].text).toContain("last words");
  });
});
