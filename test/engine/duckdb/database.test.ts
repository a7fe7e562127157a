import { int32, tableFromArrays, tableFromIPC, tableToIPC, utf8 } from "@uwdata/flechette";
import { beforeAll, expect, test } from "vitest";
import { startDatabase } from "../../support/database.ts";

let database;
beforeAll(async () => {
  database = await startDatabase();
});

const decode = (batch) => tableFromIPC(batch, { useBigInt: true, useDecimalInt: true }).toArray();
const rows = async (sql) => decode(await database.query(sql));
const encode = (a, b) => tableToIPC(tableFromArrays({ a, b }, { types: { a: int32(), b: utf8() } }), {});

test("keeps longs and decimals exact", async () => {
  expect(await rows("SELECT 9007199254740993 AS n, 1.234::DECIMAL(30,3) AS d")).toEqual([
    { n: 9007199254740993n, d: 1234n },
  ]);
});

test("gives the schema of an empty result", async () => {
  expect(tableFromIPC(await database.query("SELECT 1 AS a WHERE false")).names).toEqual(["a"]);
});

test("appends by position, also after a failed insert", async () => {
  await database.query("CREATE TABLE t (c0 INTEGER, c1 VARCHAR)");
  await expect(database.insert("missing", encode([0], ["x"]))).rejects.toThrow(/missing/);
  await database.insert("t", encode([1, null], ["é😀", ""]));
  await database.insert("t", encode([], []));
  await database.insert("t", encode([3], [null]));
  expect(await rows("FROM t")).toEqual([
    { c0: 1, c1: "é😀" },
    { c0: null, c1: "" },
    { c0: 3, c1: null },
  ]);
});

test("reads only the start of a huge query, while other statements run", async () => {
  const cursor = await database.open("SELECT range AS i FROM range(100000000000)");
  const first = decode(await database.fetch(cursor, 5000));
  await database.query("CREATE TABLE beside AS SELECT 1");
  const second = decode(await database.fetch(cursor, 1));
  await database.close(cursor);
  expect(first.length).toBeGreaterThanOrEqual(5000);
  expect(first.length).toBeLessThan(8000);
  expect(second[0].i).toBe(BigInt(first.length));
});

test("a cursor ends with null", async () => {
  const cursor = await database.open("FROM range(3)");
  expect(decode(await database.fetch(cursor, 10))).toHaveLength(3);
  expect(await database.fetch(cursor, 10)).toBeNull();
  await database.close(cursor);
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
  expect(await rows("SELECT 1 AS a")).toEqual([{ a: 1 }]);
});

test("reads a registered file, and no other", async () => {
  await database.registerFile("a.csv", new TextEncoder().encode("x\nhi\n"));
  expect(await rows("FROM read_csv('a.csv', header = true)")).toEqual([{ x: "hi" }]);
  await database.dropFile("a.csv");
  await expect(rows("FROM read_csv('a.csv')")).rejects.toThrow(/a\.csv/);
  await expect(rows("FROM read_csv('package.json')")).rejects.toThrow(/package\.json/);
});

test("never fetches an extension", async () => {
  await expect(rows("SELECT json_valid('1')")).rejects.toThrow(/json extension/);
});
