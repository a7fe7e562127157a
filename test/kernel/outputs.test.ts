import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CHART_MIME, isChartData, isTree, TABLE_MIME, TREE_MIME } from "../../src/notebook/index.ts";
import { startKernel } from "../support/kernel.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
  await kernel.run(`const sales = spark.createDataFrame(
    [["Oslo", 1, 2.5], ["Bern", 2, 1], ["Oslo", 2, 4], [null, 3, 7], ["Bern", 4, null]], "city string, day int, amount double")`);
});
afterAll(() => kernel.dispose());

async function dataOf(source) {
  const { outputs, error } = await kernel.run(source);
  expect(error?.evalue).toBeUndefined();
  expect(outputs).toHaveLength(1);
  return outputs[0].data;
}

async function chartOf(source) {
  const chart = (await dataOf(source))[CHART_MIME];
  expect(isChartData(chart)).toBe(true);
  return chart;
}

async function hold(source) {
  let handle;
  const request = { cellId: "table", language: "typescript", source, rules: "portable" };
  const { submission } = await kernel.client.run(request, (event) => (handle ??= event.frame));
  return { handle, submission };
}

const pairs = ({ points }) => points.map(({ x, y }) => [x, y]);

describe("tables", () => {
  test("show values exactly", async () => {
    const data = await dataOf(`spark.sql(\`SELECT NULL, 'NULL', '', 9007199254740993L, 1.50BD,
      TIMESTAMP '2024-01-02 03:04:05.000006', array('a', 'NULL', NULL, '', 'b, c'), map(1, struct('x', 2))\`)`);
    expect(data[TABLE_MIME].rows).toEqual([
      [
        null,
        "NULL",
        "",
        "9007199254740993",
        "1.50",
        "2024-01-02 03:04:05.000006",
        '[a, "NULL", NULL, "", "b, c"]',
        "{1 -> {x, 2}}",
      ],
    ]);
  });

  test.each([
    ["spark.range(100000000).selectExpr('id * 2')", 100_000_000],
    ["spark.range(100).offset(10).limit(50)", 50],
    ["spark.range(100000000).filter('id % 2 = 0')", undefined],
    ["spark.sql('CREATE TABLE sized AS SELECT * FROM range(100)'); spark.table('sized')", undefined],
  ])("know their size only if it is free: %s", async (source, total) => {
    expect((await dataOf(source))[TABLE_MIME].total).toBe(total);
  });

  test("page through ties without repeating a row, and use no submission", async () => {
    const { handle, submission } = await hold("spark.range(50).selectExpr('id AS a', 'nullif(id % 3, 0) AS a')");
    const sort = { column: 1, descending: true };
    const pages = await Promise.all([0, 20, 40].map((offset) => kernel.client.tablePage(handle, { offset, sort })));
    const ids = [2, 1, 0].flatMap((rest) => [...Array(50).keys()].filter((id) => id % 3 === rest));
    expect(pages.flatMap(({ rows }) => rows.map(([id]) => Number(id)))).toEqual(ids);
    expect(pages.map(({ hasMore }) => hasMore)).toEqual([true, true, false]);
    expect(await kernel.client.countRows(handle)).toBe(50);
    expect(pairs(await kernel.client.chartTable(handle, { kind: "bar", x: 1, y: [] }))).toEqual([
      ["(null)", 17],
      ["1", 17],
      ["2", 16],
    ]);
    expect((await kernel.run("1")).submission).toBe(submission + 1);
  });

  test("a job knows how many tasks it can have", async () => {
    const { jobs } = await kernel.run(
      'await spark.range(40).repartition(5).select(udf((n) => n, "int")(col("id"))).collect()',
      { rules: "portable" },
    );
    expect(jobs.at(-1).stages).toMatchObject([{ partitions: 5, tasks: { length: 5 } }]);
  });
});

describe("charts", () => {
  test("a bar chart sums, keeps the table's order, and has a text and a picture", async () => {
    const data = await dataOf('sales.plot.bar({ x: "city", y: "amount", title: "<b>&" })');
    expect(pairs(data[CHART_MIME])).toEqual([
      ["Oslo", 6.5],
      ["Bern", 1],
      ["(null)", 7],
    ]);
    expect(data["text/plain"]).toBe(
      "<b>&: Bar chart of amount by city (3 bars). Each bar is a sum, over 4 rows in all. Left out for a null or non-finite value: 1 of 5 rows.",
    );
    expect(data["image/svg+xml"]).toMatch(/^<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/);
    expect(data["image/svg+xml"].match(/<rect /g)).toHaveLength(3);
    expect(data["image/svg+xml"]).not.toContain("<b>");
  });

  test.each([
    'await sales.plot.line("day", "amount"); undefined',
    'await sales.plot.line("day", "amount")',
    'display(sales.plot.line("DAY", "amount"))',
    'display(await sales.plot.line("day", "amount", { title: "t" }))',
    'const chart = sales.plot.line("day", "amount"); await chart; display(chart); chart',
    "chart",
  ])("show once: %s", async (source) => {
    expect(pairs(await chartOf(source))).toEqual([
      [1, 2.5],
      [2, 2.5],
      [3, 7],
    ]);
  });

  test.each([
    ['bar("cty", "amount")', /`cty` cannot be resolved.*\[`city`/],
    ['bar("day", "city")', /needs numbers as `y`, but `city` is string/],
    ['histogram("city")', /needs numbers or times as `x`/],
    ['histogram("day", 0)', /at least 1/],
    ['scatter("day")', /needs a column of numbers/],
    ['bar({ x: "day", colour: "city" })', /Did you mean `color`/],
    ["pie()", /DataFrame.plot.pie/],
  ])("refuse %s", async (call, message) => {
    expect((await kernel.run(`sales.plot.${call}`)).error.evalue).toMatch(message);
  });

  test("a histogram counts every row once", async () => {
    const exact = await chartOf('spark.range(11).selectExpr("id / 10 AS v").plot.histogram("v", 10)');
    expect(exact.points.map(({ y }) => y)).toEqual([1, 1, 1, 1, 1, 1, 1, 1, 1, 2]);
    expect(exact.points[3]).toEqual({ x: 0.3, end: 0.4, y: 1 });
    const round = await chartOf('spark.range(100000).plot.hist("id")');
    expect(round.points.map(({ y }) => y)).toEqual(Array(20).fill(5000));
    expect((await chartOf('spark.range(1).plot.histogram("id", 5)')).points).toEqual([{ x: 0, end: 1, y: 1 }]);
  });

  test.each([
    ['scatter("id", "v")', "sampled"],
    ['line("id", "v")', "averaged"],
    ['bar("id", "v")', "largest"],
    ['bar({ x: "v", color: "id" })', "merged"],
  ])("a large table is reduced, and says so: %s", async (call, kind) => {
    const { points, notes } = await chartOf(`spark.range(100000).selectExpr("id", "id % 7 AS v").plot.${call}`);
    expect(points.length).toBeGreaterThan(10);
    expect(points.length).toBeLessThan(2500);
    expect(notes).toMatchObject([{ kind, total: 100_000 }]);
  });

  test("times, several series, NaN and no rows", async () => {
    const chart = await chartOf(
      `spark.sql("SELECT DATE '1970-01-02' AS \`a.b\`, 1.5 AS p, 2 AS q, double('NaN') AS r").plot.line("a.b", ["p", "q", "r"])`,
    );
    expect(chart).toMatchObject({ scale: "time", notes: [{ kind: "skipped", count: 1 }] });
    expect(chart.points).toEqual([
      { x: 86_400_000, y: 1.5, series: "p" },
      { x: 86_400_000, y: 2, series: "q" },
    ]);
    expect((await chartOf('sales.limit(0).plot.histogram("day")')).points).toEqual([]);
  });
});

describe("display", () => {
  test("takes Markdown and HTML, in order with tables", async () => {
    const { outputs } = await kernel.run(`display.markdown("# a"); display(sales); display("<b>", "text/html");
      display(sales.plot.bar("city")); display.html("<i>"); ["# b"].forEach(display)`);
    const types = ["text/markdown", TABLE_MIME, "text/html", CHART_MIME, "text/html", "text/plain"];
    expect(outputs.map(({ data }) => Object.keys(data)[0])).toEqual(types);
    expect((await kernel.run('display("a", "pdf")')).error.evalue).toContain('expected "markdown", "html" or "text"');
  });

  test("a tree names classes and cycles, and runs no getter", async () => {
    const data =
      await dataOf(`class Box { map = new Map([["k", new Set([1n])]]); bytes = new Uint8Array(1e6); self = this }
      Object.defineProperty(new Box(), "trap", { enumerable: true, get() { throw new Error("ran") } })`);
    expect(data[TREE_MIME]).toMatchObject({
      text: "Box",
      children: [
        { key: "map", text: "Map(1)", children: [{ key: "'k'", text: "Set(1)", children: [{ text: "1n" }] }] },
        { key: "bytes", text: "Uint8Array(1000000)", children: { length: 100 }, more: 999_900 },
        { key: "self", text: "[Circular Box]" },
        { key: "trap", text: "[Getter]" },
      ],
    });
  });

  test.each(["Array(999).fill(Array(999).fill(0))", "Array(999).fill(0).reduce((next) => ({ next }), {})"])(
    "a tree stays within what the page accepts: %s",
    async (source) => expect(isTree((await dataOf(source))[TREE_MIME])).toBe(true),
  );
});
