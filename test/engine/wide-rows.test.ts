import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { beforeAll, expect, test } from "vitest";
import { countBytes, Engine } from "../../src/engine/index.ts";
import { createScope } from "../../src/spark/index.ts";
import { startDatabase } from "../support/database.ts";
import { memoryFiles } from "../support/kernel.ts";

// DuckDB would make one vector of all these rows, which take 60 MB.
const ROWS = 600;
const TEXT = "concat(id, repeat('x', 100000))";
const MAX_BYTES = 2 * 16 * 2 ** 20;

const files = {};
const fetched = [];
let spark;
beforeAll(async () => {
  const database = await startDatabase();
  const fetch = database.fetch.bind(database);
  database.fetch = async (cursor, rows) => {
    const result = await fetch(cursor, rows);
    fetched.push(countBytes(result.batch));
    return result;
  };
  const evaluator = { startJob: () => ({ end: () => undefined }) };
  const backend = new Engine({ database, evaluator, files: memoryFiles(files), notify: () => undefined });
  ({ spark } = createScope({ backend, enqueue: (work) => work() }));
});

const select = (value) => spark.range(ROWS).selectExpr("id", `${value} AS value`);
const stored = async (frame) => (await frame.write.mode("overwrite").saveAsTable("t"), spark.table("t"));

async function inSmallBatches(action) {
  fetched.length = 0;
  const result = await action();
  expect(fetched.length).toBeGreaterThan(1);
  expect(Math.max(...fetched)).toBeLessThan(MAX_BYTES);
  return result;
}

test.each([
  ["a string", () => select(TEXT), (value) => value],
  ["a constant", () => select("repeat('x', 100000)"), (value) => value],
  ["a count that the data decides", () => select("rpad(string(id), abs(id + 100000), 'x')"), (value) => value],
  ["some rows only", () => select(`if(id < 590, ${TEXT}, NULL)`), (value) => value ?? "x".repeat(1e5)],
  ["a replacement", () => select("replace(concat(id, repeat('x', 400)), 'x', repeat('y', 250))"), (value) => value],
  ["binary", () => select(`binary(${TEXT})`), (value) => value],
  ["a sequence", () => select("sequence(id, id + 12499)"), (value) => ({ length: 8 * value.length })],
  ["a nested value", () => select(`map(1, array(named_struct('s', ${TEXT})))`), (value) => value.get(1)[0].s],
  ["a sort", () => select(TEXT).orderBy("id"), (value) => value],
  ["a table", () => stored(select(`map('k', array(${TEXT}))`)), (value) => value.get("k")[0]],
  ["a union", () => spark.range(0).selectExpr("id", "'' AS value").union(select(TEXT)), (value) => value],
  [
    "a join with one local row",
    () => spark.range(ROWS).crossJoin(spark.createDataFrame([["x".repeat(1e5)]], "value string")),
    (value) => value,
  ],
])("wide rows leave the engine in small batches and in order: %s", async (_, makeFrame, contentOf) => {
  const frame = await makeFrame();
  const rows = await inSmallBatches(() => frame.collect());
  expect(rows.map(({ id }) => id)).toEqual(Array.from({ length: ROWS }, (_, id) => id));
  expect(rows.every(({ value }) => contentOf(value).length >= 1e5)).toBe(true);
});

test.each(["json", "parquet"])("wide rows are written as %s, and read again, in small batches", async (format) => {
  await inSmallBatches(() => select(TEXT).write.mode("overwrite").format(format).save("out"));
  const frame = await spark.read.format(format).load("out");
  const rows = await inSmallBatches(() => frame.collect());
  expect(rows.filter(({ id, value }) => value === `${id}${"x".repeat(1e5)}`)).toHaveLength(ROWS);
});

test("a result is refused at the batch that passes 250 MB, however many rows would follow", async () => {
  const frame = spark.range(5000).selectExpr("concat(id, repeat('x', 1000000))");
  await inSmallBatches(() => expect(frame.collect()).rejects.toThrow(/RESULT_TOO_LARGE.*over 250 MB/));
  expect(fetched.reduce((sum, bytes) => sum + bytes)).toBeLessThan(250e6 + MAX_BYTES);
});

const columns = (count, sql) => Array.from({ length: count }, (_, i) => `${sql} AS c${i}`);

test.each([
  ["200 booleans", columns(200, "true")],
  ["200 nulls", columns(200, "boolean(NULL)")],
  ["15 dates", columns(15, "DATE '2020-01-01'")],
  ["a struct of 200 booleans", [`struct(${columns(200, "true").join()})`]],
  ["an array of empty maps", [`array_repeat(map(), 20)`]],
])("2,000,000 rows of %s are refused for their size as JavaScript values", async (_, row) => {
  const frame = spark.range(2e6).selectExpr(...row);
  await expect(frame.collect()).rejects.toThrow(/RESULT_TOO_LARGE.*over 3\.5 GB as JavaScript values.*df\.write/);
});

test("a wide row takes no more memory than the limit counts for it", async () => {
  setFlagsFromString("--expose-gc");
  const heapBytes = () => (runInNewContext("gc()"), getHeapStatistics().used_heap_size);
  const frame = spark.range(10_000).selectExpr(...columns(199, "nullif(id % 3, 1)"), "id AS length");
  await frame.first();
  const before = heapBytes();
  const rows = await frame.collect();
  expect((heapBytes() - before) / rows.length).toBeLessThan(1.2 * (120 + 200 * 16));
});
