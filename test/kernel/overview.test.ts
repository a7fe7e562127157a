import { afterAll, beforeAll, expect, it } from "vitest";
import { isOverview } from "../../src/host/common/validate.ts";
import { startKernel } from "../support/kernel.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
});
afterAll(() => kernel?.dispose());

const variable = async (name) => (await kernel.client.overview()).variables.find((each) => each.name === name);

it("gives each variable its latest owner, and uses no submission number", async () => {
  await kernel.run("const a = 1, b = 'x'", { cellId: "first" });
  await kernel.run("const a = spark.range(2)", { cellId: "second" });
  const columns = [{ name: "id", type: "bigint" }];
  expect((await kernel.client.overview()).variables).toEqual([
    { name: "a", kind: "DataFrame", preview: "id", submission: 2, cellId: "second", columns },
    { name: "b", kind: "string", preview: '"x"', submission: 1, cellId: "first" },
  ]);
  expect((await kernel.run("1")).submission).toBe(3);
});

it.each([
  ["[1, 'a', [2], 3n]", "Array", '[1, "a", Array, 3n]'],
  ["new Array(1e9)", "Array", expect.stringMatching(/^\(1000000000\) .{60,67}$/)],
  ["new Map([[1, 2]])", "Map", "size 1"],
  ["new Float64Array(3)", "Float64Array", "length 3"],
  ["new Date(0)", "Date", "1970-01-01T00:00:00.000Z"],
  ["new Date(NaN)", "Date", ""],
  ["Decimal.parse('1.50')", "Decimal", "1.50"],
  ["col('a').plus(1)", "Column", "+(a, 1)"],
  ["Object.create(null)", "Object", ""],
  ["class {}", "class", ""],
  ["() => 1", "function", ""],
  ["null", "null", "null"],
])("previews %s", async (source, kind, preview) => {
  await kernel.run(`const value = ${source};`);
  expect(await variable("value")).toMatchObject({ kind, preview });
});

it("calls none of a value's getters or methods", async () => {
  await kernel.run(`let calls = 0;
    class Sly { static get name() { return calls++ } get [Symbol.toStringTag]() { return calls++ } toString() { calls++ } }
    const sly = { get a() { return calls++ }, b: new Sly(), toJSON() { calls++ } }, other = new Sly();`);
  expect((await variable("sly")).preview).toBe("{ a: (getter), b: Object, toJSON: function }");
  expect((await variable("calls")).preview).toBe("0");
});

it("lists tables, views and registered UDFs", async () => {
  const sql = `CREATE DATABASE other; CREATE TABLE other.t (a INT); CREATE TABLE gone (b STRING);
    CREATE VIEW broken AS SELECT * FROM gone; DROP TABLE gone; CREATE TEMP VIEW v AS SELECT 1.5 AS c`;
  expect((await kernel.run(sql, { language: "sql" })).error).toBeUndefined();
  await kernel.run("spark.udf.register('twice', (x) => x * 2, 'int')");
  expect(await kernel.client.overview()).toMatchObject({
    functions: ["twice"],
    tables: [
      { name: "v", kind: "view", columns: [{ name: "c", type: "decimal(2,1)" }] },
      { name: "broken", kind: "view", columns: [] },
      { name: "other.t", kind: "table", columns: [{ name: "a", type: "int" }] },
    ],
  });
});

it("is checked when it leaves the sandbox", () => {
  const empty = { variables: [], tables: [], functions: [] };
  expect(isOverview(empty)).toBe(true);
  expect(isOverview({ ...empty, variables: new Array(1) })).toBe(false);
  expect(isOverview({ ...empty, tables: [{ name: "t", kind: "table", columns: [{ name: {} }] }] })).toBe(false);
});
