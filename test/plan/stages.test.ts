import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startKernel } from "../support/kernel.ts";

let kernel: Awaited<ReturnType<typeof startKernel>>;

beforeAll(async () => {
  kernel = await startKernel();
  await kernel.run(`
    const twice = udf((x) => (x === null ? null : x * 2), "long");
    const isOdd = udf((x) => x % 2 === 1, "boolean");
    const sumOf = udf((a, b) => a + b, "long");
    const positive = udf((x) => { if (x <= 0) throw new Error("saw " + x); return x; }, "long");`);
  await kernel.run(`let calls = 0; const counter = udf(() => ++calls, "int");`);
  await kernel.run(
    `const n = spark.range(5); const m = spark.range(3).select(col("id").alias("k")); const id = col("id");`,
  );
});
afterAll(() => kernel.dispose());

async function rowsOf(frame: string) {
  const { stdout, error } = await kernel.run(
    `console.log(JSON.stringify((await ${frame}.collect()).map((row) => [...row].join())))`,
  );
  expect(error?.evalue).toBeUndefined();
  return JSON.parse(stdout).join(" ");
}

async function tripsOf(frame: string) {
  return (await kernel.run(`${frame}.explain()`)).stdout.match(/Executors:/g)?.length;
}

describe("a UDF works", () => {
  test.each([
    ["in select", `n.select(id, twice(id))`, "0,0 1,2 2,4 3,6 4,8"],
    ["nested", `n.select(twice(twice(id).plus(1)))`, "2 6 10 14 18"],
    ["in a filter", `n.filter(isOdd(id))`, "1 3"],
    ["as a grouping key", `n.groupBy(isOdd(id).alias("odd")).count().orderBy("odd")`, "false,3 true,2"],
    ["inside and around an aggregate", `n.agg(twice(F.sum(twice(id))))`, "40"],
    ["in an ordering", `n.orderBy(isOdd(id), twice(id).desc())`, "4 2 0 3 1"],
    ["on one side of a join", `n.join(m, id.equalTo(twice(col("k")))).orderBy(id)`, "0,0 2,1 4,2"],
    ["on both sides of a join", `n.join(m, sumOf(id, col("k")).equalTo(5)).orderBy(id)`, "3,2 4,1"],
    ["in an outer join", `n.join(m, sumOf(id, col("k")).equalTo(5), "full").orderBy(id, "k")`, ",0 0, 1, 2, 3,2 4,1"],
    ["in an anti join", `n.join(m, sumOf(id, col("k")).equalTo(5), "left_anti").orderBy(id)`, "0 1 2"],
    ["after a limit", `n.limit(2).select(twice(id))`, "0 2"],
    ["on no rows", `n.filter(id.lt(0)).select(twice(id))`, ""],
  ])("%s", async (_, frame, rows) => {
    expect(await rowsOf(frame)).toBe(rows);
  });
});

describe("a UDF is not called on rows that", () => {
  test.each([
    ["a filter removed", `n.filter(id.gt(2)).select(positive(id))`, "3 4"],
    ["an earlier condition rejects", `n.filter(id.gt(2).and(positive(id).gt(3)))`, "4"],
    ["another branch takes", `n.select(F.when(id.lt(3), -1).otherwise(positive(id)))`, "-1 -1 -1 3 4"],
    ["a limit leaves out", `spark.range(3, -100, -1).select(positive(id)).limit(3)`, "3 2 1"],
  ])("%s", async (_, frame, rows) => {
    expect(await rowsOf(frame)).toBe(rows);
  });
});

describe("tasks", () => {
  test.each([
    ["follow the default partitions", `n.select(F.spark_partition_id(), counter())`, "0,1 0,2 1,1 1,2 1,3"],
    ["are merged by coalesce", `n.coalesce(1).select(counter())`, "1 2 3 4 5"],
    [
      "are dealt by repartition",
      `n.repartition(3).select(id, F.spark_partition_id(), counter())`,
      "0,0,1 3,0,2 1,1,1 4,1,2 2,2,1",
    ],
    ["span batches", `spark.range(200000).coalesce(1).agg(F.max(counter()))`, "200000"],
    [
      "call a UDF once a row, however often its column is used",
      `n.coalesce(1).select(counter().alias("c")).filter(col("c").between(2, 3))`,
      "2 3",
    ],
    [
      "call a UDF once a row, however often an operator repeats it",
      `n.coalesce(1).filter(counter().between(2, 3))`,
      "1 2",
    ],
  ])("%s", async (_, frame, rows) => {
    expect(await rowsOf(frame)).toBe(rows);
  });
});

test.each([
  ["a range", `spark.range(7, 200010, 1)`],
  ["more slices than rows", `spark.range(0, 3, 1, 8)`],
  ["local rows", `spark.createDataFrame([[1], [2], [3], [4], [5]], "id long")`],
  ["cached rows", `spark.range(0, 5001, 1, 7).cache()`],
  ["cached rows that were filtered", `spark.range(0, 5001, 1, 7).filter("id % 5 > 2 OR id > 4000").cache()`],
  ["merged slices", `spark.range(0, 5001, 1, 7).coalesce(3)`],
])("tasks are the same whether or not the partition is read: %s", async (_, frame) => {
  await kernel.run(`let seen = 0; const place = udf((_) => ++seen, "int");`);
  await kernel.run(`const rows = ${frame}.select(id, F.spark_partition_id().alias("p"), place(id).alias("place"));`);
  const starts = await rowsOf(`rows.groupBy("p").agg(F.min(id).alias("first")).select("first").orderBy("first")`);
  expect(await rowsOf(`rows.filter("place = 1").select(id)`)).toBe(starts);
});

// Of 100,000 rows a side, only a = 0 to 4 match, each with b = a + 1.
test.each([
  ["LEFT", "count(*), count(a.id), count(b.id)", "100000,100000,5"],
  ["RIGHT", "count(*), count(a.id), count(b.id)", "100000,5,100000"],
  ["FULL", "count(*), count(a.id), count(b.id)", "199995,100000,100000"],
  ["SEMI", "count(*), max(a.id)", "5,4"],
  ["ANTI", "count(*), min(a.id)", "99995,5"],
])("a large %s join hashes on its key, whatever else its condition holds", async (type, columns, row) => {
  const join = `range(100000) a ${type} JOIN range(100000) b ON a.id + 1 = b.id AND a.id + b.id < 10`;
  expect(await rowsOf(`spark.sql("SELECT ${columns} FROM ${join}")`)).toBe(row);
});

test("only the rows that are shown are computed", async () => {
  expect(await rowsOf(`spark.range(1e12).select(twice(id)).limit(3)`)).toBe("0 2 4");
  expect(await rowsOf(`spark.range(1e12).filter(isOdd(id)).filter(twice(id).gt(50000)).limit(2)`)).toBe("25001 25003");
});

test("a chain of UDFs is one trip to the executors", async () => {
  const chain = `n.withColumn("a", twice(id)).withColumn("b", twice(col("a"))).withColumn("c", twice(col("b")))`;
  expect(await tripsOf(chain)).toBe(1);
  expect(await rowsOf(`${chain}.limit(2)`)).toBe("0,0,0,0 1,2,4,8");
});

test("both sides of a self-join share one trip", async () => {
  await kernel.run(`const doubled = n.withColumn("d", twice(id))`);
  const joined = `doubled.alias("a").join(doubled.alias("b"), col("a.d").equalTo(col("b.id")))`;
  expect(await tripsOf(joined)).toBe(1);
  expect(await rowsOf(`${joined}.orderBy("a.id")`)).toBe("0,0,0,0 1,2,2,4 2,4,4,8");
});

test("a string UDF gives 5,000 values exactly", async () => {
  await kernel.run(`const echo = udf((s) => (s === null ? null : s + s))`);
  const { stdout } = await kernel.run(`
    const given = Array.from({ length: 5000 }, (_, i) => ["", null, "é" + i, "🐧".repeat(i % 7), "plain " + i][i % 5]);
    const rows = await spark.createDataFrame(given.map((s) => [s]), "s string").select(echo(col("s"))).collect();
    console.log(rows.length, rows.every((row, i) => row.get(0) === (given[i] === null ? null : given[i] + given[i])));`);
  expect(stdout).toBe("5000 true\n");
});

test("an unknown column fails where it is written, with the nearest name", async () => {
  const { error } = await kernel.run(`spark.createDataFrame([{ name: "a", age: 1 }])\n  .select("nmae")`);
  expect(error?.evalue).toMatch(/^\[UNRESOLVED_COLUMN.WITH_SUGGESTION\].*\[`name`, `age`\]/);
  expect(error?.place?.line).toBe(2);
});
