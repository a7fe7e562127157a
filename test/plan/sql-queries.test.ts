import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startKernel } from "../support/kernel.ts";

let kernel: Awaited<ReturnType<typeof startKernel>>;
beforeAll(async () => {
  kernel = await startKernel();
  const { error } = await kernel.run(`
    spark.udf.register("same", (x: number | null) => x, "int");
    spark.sql("CREATE TEMP VIEW a AS VALUES (1, 10), (2, 10), (3, 20), (4, NULL), (5, 40) t(id, k)");
    spark.sql("CREATE TEMP VIEW b AS VALUES (10, 1), (10, 5), (20, NULL), (NULL, 4), (30, 3) t(k, v)");`);
  expect(error).toBeUndefined();
});
afterAll(() => kernel.dispose());

async function rowsOf(frame: string): Promise<unknown> {
  const { stdout, error } = await kernel.run(
    `console.log(JSON.stringify((await ${frame}.collect()).map((row) => [...row])))`,
  );
  return error ? error.evalue : JSON.parse(stdout);
}

const sql = (text: string) => rowsOf(`spark.sql(${JSON.stringify(text)})`);
const repeat = (count: number, part: (i: number) => string, separator: string) =>
  Array.from({ length: count }, (_, i) => part(i)).join(separator);

describe("an identity UDF at the braces changes nothing", () => {
  test.each([
    "SELECT id, {(SELECT max({v}) FROM b WHERE {b.k} = {a.k})} FROM a",
    "SELECT id, (SELECT {CAST(count(*) AS int)} FROM b WHERE {b.v + a.id} > 5) FROM a",
    "SELECT id, (SELECT {v} FROM b WHERE b.k = a.k ORDER BY {v} DESC LIMIT 1) FROM a",
    "SELECT id, {k} IN (SELECT {k} FROM b), {id} NOT IN (SELECT {v} FROM b WHERE b.k = a.k) FROM a",
    "SELECT id FROM a WHERE {id} > 1 AND NOT EXISTS (SELECT 1 FROM b WHERE b.k = a.k AND {v} > {id})",
    "SELECT id, n FROM (SELECT id, {k} AS k FROM a) a LEFT JOIN LATERAL (SELECT {v + id} n FROM b WHERE b.k = a.k) ON {n} > 2",
    "SELECT id, v FROM a LEFT JOIN b ON a.k = b.k AND {v} IN (SELECT {id} FROM a WHERE id < 3)",
    "WITH c AS (SELECT {k} AS k FROM b) SELECT {k}, count(*) FROM c GROUP BY 1 HAVING {max(k)} IN (SELECT k FROM c)",
  ])("%s", async (template) => {
    const [plain, wrapped] = ["(", "same("].map(
      (open) => `${template.replaceAll("{", open).replaceAll("}", ")")} ORDER BY ALL`,
    );
    const expected = await sql(plain ?? "");
    expect(expected).toContainEqual(expect.any(Array));
    expect(await sql(wrapped ?? "")).toEqual(expected);
  });
});

test("rows keep their order around a subquery", async () => {
  expect(await sql("SELECT id, (SELECT sum(v) FROM b WHERE b.k = a.k) FROM a")).toEqual([
    [1, 6],
    [2, 6],
    [3, null],
    [4, null],
    [5, null],
  ]);
});

test("a DataFrame's string filter may hold a subquery of its own view", async () => {
  const frame = `spark.table("a").filter("id = (SELECT max(id) FROM a x WHERE x.k = a.k)").select("id")`;
  expect(await rowsOf(frame)).toEqual([[2], [3], [5]]);
});

test("a UDF may stand in each part of a recursion", async () => {
  const table = "r(n) AS (SELECT same(1) UNION ALL SELECT same(2 * n) FROM r WHERE same(n) < 4)";
  expect(await sql(`WITH RECURSIVE ${table} SELECT same(n) FROM r`)).toEqual([[1], [2], [4]]);
});

test("parameters stay values", async () => {
  const text = "x' OR 1=1 --";
  expect(
    await rowsOf(`spark.sql("SELECT :s, ':s', id FROM a LIMIT :n", { s: ${JSON.stringify(text)}, n: 1 })`),
  ).toEqual([[text, ":s", 1]]);
  expect(await rowsOf(`spark.sql("SELECT ? - ?", [5, 2])`)).toEqual([[3]]);
});

test.each([
  ["SELECT (SELECT id FROM a)", "[SCALAR_SUBQUERY_TOO_MANY_ROWS]"],
  ["SELECT * FROM range(pow(2, 2))", "An argument of range() such as"],
  ["SELECT * FROM a |> WHERE id > 1", "The pipe operator |>"],
  ["SELECT mask('AbC1', digitChar => 'd')", "Skipping a parameter of mask"],
])("%s fails by name", async (text, cause) => {
  expect(await sql(text)).toContain(cause);
});

test.each([
  ["SELECT id FROM a ORDER BY row_number() OVER (ORDER BY k DESC, id) LIMIT 2", [[5], [3]]],
  ["SELECT sum(id) AS id FROM a GROUP BY k ORDER BY sum(id) DESC LIMIT 2", [[5], [4]]],
  ["SELECT id FROM a ORDER BY (SELECT count(*) FROM b WHERE b.k = a.k) DESC, id DESC LIMIT 2", [[2], [1]]],
  ["SELECT id FROM a WHERE id IN (VALUES (1), (7))", [[1]]],
])("%s, which Spark refuses, has its standard meaning", async (text, rows) => {
  expect(await sql(text)).toEqual(rows);
});

describe("large queries", () => {
  test.each([
    ["VALUES", `SELECT sum(x) FROM VALUES ${repeat(2000, (i) => `(${i}, 'a')`, ", ")} t(x, y)`, 1_999_000],
    ["OR", `SELECT count(*) FROM a WHERE ${repeat(1000, (i) => `id = ${i}`, " OR ")}`, 5],
    ["a sum", `SELECT max(${repeat(200, () => "id", " + ")}) FROM a`, 1000],
    ["UNION ALL", `SELECT count(*) FROM (${repeat(200, (i) => `SELECT ${i}`, " UNION ALL ")})`, 200],
    ["nested FROM", `SELECT max(id) FROM ${"(SELECT id + 1 AS id FROM ".repeat(90)}a${")".repeat(90)}`, 95],
    ["nested IN", `SELECT count(*) FROM a WHERE ${"k IN (SELECT k FROM b WHERE ".repeat(6)}true${")".repeat(6)}`, 3],
    [
      "a chain of common tables with subqueries",
      `WITH t0 AS (TABLE a), ${repeat(20, (i) => `t${i + 1} AS (SELECT * FROM t${i} WHERE k IN (SELECT k FROM b))`, ", ")} SELECT count(*) FROM t20`,
      3,
    ],
  ])("%s", async (_, text, value) => {
    expect(await sql(text)).toEqual([[value]]);
  });

  test.each([
    ["a sum", `SELECT ${repeat(20_000, () => "1", " + ")}`],
    ["a union", repeat(20_000, () => "SELECT 1", " UNION ALL ")],
    ["a join", `SELECT 1 FROM ${repeat(20_000, () => "a", ", ")}`],
  ])("%s that is too long is refused", async (_, text) => {
    expect(await sql(text)).toMatch(/more than \d+ .* is not supported/);
  });
});
