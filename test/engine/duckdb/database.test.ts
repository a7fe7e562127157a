import { beforeAll, expect, test } from "vitest";
import { heldSql } from "../../../src/engine/database.ts";
import { countRows, decodeColumns, encodeColumns } from "../../../src/engine/index.ts";
import { BIGINT, Decimal, decimalType, INT, STRING } from "../../../src/plan/index.ts";
import { startDatabase } from "../../support/database.ts";

let database;
beforeAll(async () => {
  database = await startDatabase();
});

const columns = async (sql, ...types) => decodeColumns(await database.query(sql), types);
const encode = (a, b) => encodeColumns([a, b], [INT, STRING]);

test("keeps longs and decimals exact", async () => {
  expect(await columns("SELECT 9007199254740993, 1.234::DECIMAL(30,3)", BIGINT, decimalType(30, 3))).toEqual([
    [9007199254740993n],
    [new Decimal(1234n, 3)],
  ]);
});

test("an empty result has empty columns", async () => {
  expect(await columns("SELECT 1 WHERE false", INT)).toEqual([[]]);
});

test("appends by position, also after a failed insert", async () => {
  await database.query("CREATE TABLE t (c0 INTEGER, c1 VARCHAR)");
  await expect(database.insert("missing", encode([0], ["x"]))).rejects.toThrow(/missing/);
  await database.insert("t", encode([1, null], ["é😀", ""]));
  await database.insert("t", encode([], []));
  await database.insert("t", encode([3], [null]));
  expect(await columns("FROM t", INT, STRING)).toEqual([
    [1, null, 3],
    ["é😀", "", null],
  ]);
});

test("held batches are read in order, as often as a query names them", async () => {
  const numbers = Array.from({ length: 9000 }, (_, i) => i);
  const names = numbers.map((i) => `a name that is not inline, ${i % 4500}`);
  for (const [start, end] of [
    [0, 1],
    [1, 1],
    [1, 4097],
    [4097, 9000],
  ]) {
    await database.hold(1, encode(numbers.slice(start, end), names.slice(start, end)));
  }
  expect(await columns(`FROM ${heldSql(1)}`, INT, STRING)).toEqual([numbers, names]);
  const twins = `SELECT a.c1 FROM ${heldSql(1)} a JOIN ${heldSql(1)} b ON a.c1 = b.c1 AND a.c0 < b.c0 ORDER BY a.c0`;
  expect(await columns(twins, STRING)).toEqual([names.slice(0, 4500)]);
  await database.release(1);
});

test("a query whose held rows are released fails, and harms no other", async () => {
  await database.hold(2, encodeColumns([Array.from({ length: 200_000 }, (_, i) => i)], [INT]));
  const reading = await database.open(`FROM ${heldSql(2)}`);
  const yetToRead = await database.open(`SELECT range::INTEGER FROM range(200000) UNION ALL FROM ${heldSql(2)}`);
  await database.release(2);
  const failure = { name: "Error", message: expect.stringContaining("No rows are held") };
  for (const cursor of [reading, yetToRead]) {
    await expect(database.fetch(cursor, Infinity)).rejects.toMatchObject(failure);
    await database.close(cursor);
  }
  await expect(database.query(`FROM ${heldSql(2)}`)).rejects.toMatchObject(failure);
  expect(await columns("SELECT 1", INT)).toEqual([[1]]);
});

test("reads only the start of a huge query, while other statements run", async () => {
  const cursor = await database.open("SELECT range AS i FROM range(100000000000)");
  const first = countRows((await database.fetch(cursor, 5000)).batch);
  await database.query("CREATE TABLE beside AS SELECT 1");
  const [second] = decodeColumns((await database.fetch(cursor, 1)).batch, [BIGINT]);
  await database.close(cursor);
  expect(first).toBeGreaterThanOrEqual(5000);
  expect(first).toBeLessThan(8000);
  expect(second[0]).toBe(first);
});

test("a cursor ends a batch at the rows that were asked for, at 16 MB or at its end, and says which is the last", async () => {
  const sizesOf = async (sql, rows) => {
    const [cursor, sizes] = [await database.open(sql), []];
    for (let fetched; !fetched?.isLast; sizes.push(countRows(fetched.batch)))
      fetched = await database.fetch(cursor, rows);
    await database.close(cursor);
    return sizes;
  };
  expect(await sizesOf("FROM range(3)", 10)).toEqual([3]);
  expect(await sizesOf("FROM range(5000)", 4096)).toEqual([4096, 904]);
  expect(await sizesOf("SELECT repeat('x', 5000) FROM range(9000)", Infinity)).toEqual([4096, 4096, 808]);
});

test("a cursor reports an error in a late row", async () => {
  const cursor = await database.open("SELECT if(range = 900000, error('late'), range) FROM range(1000000)");
  await expect(database.fetch(cursor, Infinity)).rejects.toThrow(/late/);
  await database.close(cursor);
});

test("cancel ends a long query and a long fetch, and the next query runs", async () => {
  const cursor = await database.open("FROM range(1000000000000) WHERE range < 500000 OR hash(range) = 1");
  const running = [database.query("SELECT sum(hash(range)) FROM range(1000000000000)"), database.fetch(cursor, 1e6)];
  setTimeout(() => void database.cancel(), 100);
  await Promise.all(running.map((work) => expect(work).rejects.toThrow("cancelled")));
  await database.close(cursor);
  expect(await columns("SELECT 1", INT)).toEqual([[1]]);
});

test("a cancelled query does not keep the tables that are dropped later", async () => {
  const fresh = await startDatabase();
  const running = fresh.query("SELECT sum(hash(range)) FROM range(1000000000000)");
  // Messages are heard only between two slices of the query.
  setImmediate(() => void fresh.cancel());
  await expect(running).rejects.toThrow("cancelled");
  await fresh.query("CREATE TABLE dropped AS FROM range(1000000)");
  await fresh.query("DROP TABLE dropped");
  const held = await fresh.query("SELECT sum(memory_usage_bytes)::INTEGER FROM duckdb_memory()");
  expect(decodeColumns(held, [INT])).toEqual([[0]]);
});

test("reads a registered file, and no other", async () => {
  await database.registerFile("a.csv", new TextEncoder().encode("x\nhi\n"));
  expect(await columns("FROM read_csv('a.csv', header = true)", STRING)).toEqual([["hi"]]);
  await database.dropFile("a.csv");
  await expect(columns("FROM read_csv('a.csv')")).rejects.toThrow(/a\.csv/);
  await expect(columns("FROM read_csv('package.json')")).rejects.toThrow(/package\.json/);
});

test("never fetches an extension", async () => {
  await expect(columns("SELECT json_valid('1')")).rejects.toThrow(/json extension/);
});
