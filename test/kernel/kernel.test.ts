import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { TABLE_MIME } from "../../src/notebook/index.ts";
import { startKernel } from "../support/kernel.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
});
afterAll(() => kernel.dispose());

const shown = async (source) => (await kernel.run(source)).outputs.map((output) => output.data?.["text/plain"]);
const errors = ({ outputs }) => outputs.filter(({ type }) => type === "error");

describe("cells", () => {
  test("run in the order asked, each with the next number", async () => {
    const [slow, quick] = await Promise.all([
      kernel.run("await new Promise((done) => setTimeout(done, 20)); const first = 1"),
      kernel.run("first + 1"),
    ]);
    expect(quick.submission).toBe(slow.submission + 1);
    expect(quick.outputs).toEqual([{ type: "result", data: { "text/plain": "2" } }]);
  });

  test("console output arrives while the cell still runs", async () => {
    const events = [];
    const request = { cellId: "c", language: "typescript", rules: "dotnet" };
    const source = 'console.log("a"); await spark.range(1).count(); console.error("b")';
    await kernel.client.run({ ...request, source }, (event) => events.push(event.output?.name ?? event.type));
    expect([...new Set(events)]).toEqual(["started", "stdout", "job", "stderr"]);
  });

  test("what a timer prints or throws after its cell has ended reaches the next, and does not fail it", async () => {
    await kernel.run(`const timer = setInterval(() => globalThis.onRing && ring(), 5);
      function ring() { clearInterval(timer); console.log("late"); setTimeout(onRing, 5); throw new Error("stray") }`);
    const next = await kernel.run("await new Promise((done) => (globalThis.onRing = done))");
    expect(next).toMatchObject({ failed: false, stdout: "late\n" });
    expect(next.stderr).toMatch(/^Uncaught in cell \d+, line 2, after that cell had ended: Error: stray\n$/);
  });
});

describe("the last expression", () => {
  test.each([
    ['"text"', ["'text'"]],
    ["null", ["null"]],
    ["undefined", []],
    ["const quiet = 1", []],
    ["Promise.resolve(new Map([[1n, [2]]]))", ["Map(1) { 1n => [ 2 ] }"]],
    ["spark.range(3).count()", ["3"]],
    ['spark.udf.register("one", () => 1, "int")', ["UDF one: int"]],
    ['display("text"); display(Promise.resolve(1))', ["text", "1"]],
  ])("%s", async (source, expected) => {
    expect(await shown(source)).toEqual(expected);
  });

  test("a DataFrame's job is labelled display", async () => {
    const { jobs } = await kernel.run("spark.range(1)");
    expect(jobs.at(-1).label).toBe("display");
  });

  test("a DataFrame is a table, with its text escaped", async () => {
    const { outputs } = await kernel.run('spark.createDataFrame([["<b>&", 1], [null, 2]], "`<i>` string, n int")');
    expect(outputs).toHaveLength(1);
    const { data } = outputs[0];
    expect(data[TABLE_MIME]).toEqual({
      columns: [
        { name: "<i>", type: "string" },
        { name: "n", type: "int" },
      ],
      rows: [
        ["<b>&", "1"],
        [null, "2"],
      ],
      hasMore: false,
    });
    expect(data["text/html"]).toContain("<th>&#60;i&#62;</th>");
    expect(data["text/html"]).toContain("<td>&#60;b&#62;&#38;</td>");
    expect(data["text/plain"]).toBe("+----+---+\n| <i>|  n|\n+----+---+\n|<b>&|  1|\n|NULL|  2|\n+----+---+");
  });

  test.each([
    [20, false],
    [21, true],
  ])("a table of %i rows shows 20", async (count, hasMore) => {
    const { outputs } = await kernel.run(`display(spark.range(${count})); undefined`);
    expect(outputs[0].data[TABLE_MIME]).toMatchObject({ rows: { length: 20 }, hasMore });
  });
});

describe("actions", () => {
  beforeAll(() => kernel.run('const broken = spark.range(1).select(udf(() => { throw new Error("bad row") })())'));

  test("finish in order before the cell ends, awaited or not", async () => {
    const { stdout } = await kernel.run(`spark.range(2000000).count().then(console.log)
      spark.range(1).count().then(() => spark.range(7).count()).then(console.log)
      spark.range(2).count().then(console.log)
      console.log("first")`);
    expect(stdout).toBe("first\n2000000\n2\n7\n");
  });

  test.each([
    "await broken.show()",
    "broken.show()",
    "broken.show(); undefined",
    "broken.collect().then(console.log); undefined",
    "const pending = broken.show(); await spark.range(1).count(); await pending",
    "(async () => { await broken.show() })(); undefined",
    "Promise.all([broken.show()]); undefined",
    "display(broken); undefined",
    "broken",
  ])("show their error once, on the user's line: %s", async (source) => {
    const result = await kernel.run(`\n${source}`);
    expect(result.failed).toBe(true);
    expect(errors(result)).toMatchObject([
      { ename: "SparkException", place: { submission: result.submission, line: 2 } },
    ]);
    expect((await kernel.run("1")).outputs).toHaveLength(1);
  });

  test.each([
    "try { await broken.show() } catch {}",
    "broken.collect().catch(() => {}); undefined",
    "const later = broken.show(); await spark.range(1).count(); try { await later } catch {}",
    "await Promise.allSettled([broken.show()]); undefined",
  ])("stay quiet when caught: %s", async (source) => {
    expect(await kernel.run(source)).toMatchObject({ failed: false, outputs: [] });
  });

  test("finish even if the cell throws", async () => {
    const result = await kernel.run('spark.range(4).count().then(console.log); throw new Error("boom")');
    expect(result).toMatchObject({ stdout: "4\n", error: { evalue: "boom" } });
  });
});

describe("errors", () => {
  test("the traceback holds the user's own calls and nothing else", async () => {
    const { submission: a } = await kernel.run("function head(list: string[]) {\n\treturn list[0].length\n}");
    const { submission: b, error } = await kernel.run("// none\nconst n: number = head([])", { cellId: "caller" });
    expect(error.traceback).toEqual([
      "TypeError: Cannot read properties of undefined (reading 'length')",
      `  at head (cell ${a}, line 2, column 17)`,
      "    2 | \treturn list[0].length",
      "      | \t               ^",
      `  at cell ${b}, line 2, column 19`,
      "    2 | const n: number = head([])",
      "      |                   ^",
    ]);
    expect(error.place).toMatchObject({ submission: a, line: 2, column: 17 });
  });

  test.each([
    ['throw "plain"', "Uncaught", "plain"],
    ["throw { code: 7n }", "Uncaught", "{ code: 7n }"],
    ["throw undefined", "Uncaught", "undefined"],
    ["throw Object.create(null)", "Uncaught", "[Object: null prototype] {}"],
    ['class Mine extends Error {}; throw new Mine("own")', "Mine", "own"],
    ['Promise.reject(new RangeError("loose")); undefined', "RangeError", "loose"],
  ])("%s", async (source, ename, evalue) => {
    expect(await kernel.run(source)).toMatchObject({ failed: true, error: { ename, evalue } });
  });

  test("a thrown value that has no stack is placed at the cell's one throw", async () => {
    expect((await kernel.run('1\nif (1) throw "plain"')).error.place).toMatchObject({ line: 2, column: 8 });
    expect((await kernel.run('if (0) throw "a"\nthrow "b"')).error.place).toBeUndefined();
  });

  test("a syntax error has its place", async () => {
    const { error } = await kernel.run("1\nconst = 2", { cellId: "typo" });
    expect(error).toMatchObject({ ename: "SyntaxError", place: { cellId: "typo", line: 2, column: 7 } });
  });

  test("causes follow, and endless recursion stays short", async () => {
    const chained = await kernel.run('throw new Error("outer", { cause: new TypeError("inner") })');
    expect(chained.error.traceback.at(-1)).toBe("Caused by TypeError: inner");
    const { error } = await kernel.run("function down(): number { return down() + 1 }\ndown()");
    expect(error.ename).toBe("RangeError");
    expect(error.traceback.length).toBeLessThan(12);
  });

  test("an unknown column fails on the line that names it", async () => {
    const { error } = await kernel.run('spark.range(1)\n  .select("idd")');
    expect(error).toMatchObject({ ename: "AnalysisException", place: { line: 2 } });
  });
});

test("disposing rejects the cells that have not ended", async () => {
  const doomed = await startKernel();
  await doomed.run("1");
  const outcomes = Promise.allSettled([doomed.run("await new Promise(() => {})"), doomed.run("1")]);
  await doomed.dispose();
  expect((await outcomes).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
});

test("a built-in that fails on an executor keeps its error's name and class", async () => {
  const { error, jobs } = await kernel.run(
    `await spark.createDataFrame([["{"]], "s string").selectExpr("from_json(s, 'a int', map('mode', 'FAILFAST'))").show()`,
  );
  expect(error).toMatchObject({ ename: "SparkException", evalue: expect.stringMatching(/^\[MALFORMED_RECORD/) });
  expect(jobs.at(-1).stages.flatMap(({ tasks }) => tasks)).not.toEqual([]);
});

test("a UDF made under one rule set runs under the other", async () => {
  await kernel.run("const far = 5", { rules: "dotnet" });
  await kernel.run('const lifted = udf(() => far, "int")', { rules: "portable" });
  expect(await shown("(await spark.range(1).select(lifted()).first()).get(0)")).toEqual(["5"]);
  expect((await kernel.run("udf(() => far)", { rules: "dotnet" })).error.ename).toBe("SerializationException");
});
