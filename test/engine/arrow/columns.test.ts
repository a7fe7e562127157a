import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { decodeChunk, decodeColumns, encodeChunk, encodeColumns, gather } from "../../../src/engine/arrow/index.ts";
import { createTableSql, storageType } from "../../../src/engine/storage.ts";
import { arrayType, Decimal, INT, Interval, parseType, Row, STRING, Timestamp } from "../../../src/plan/index.ts";
import { startDatabase } from "../../support/database.ts";
import { anyType, anyValue, exposed } from "./arbitrary.ts";

let database;
beforeAll(async () => {
  database = await startDatabase();
});

async function store(batch, type) {
  await database.query(createTableSql("t", [{ name: "", type, nullable: true }]));
  await database.insert("t", batch);
}

async function read(sql, type) {
  return decodeColumns(await database.query(sql), [type])[0];
}

describe.each([
  ["boolean", "true", true],
  ["tinyint", "-128", -128],
  ["smallint", "32767", 32767],
  ["int", "-2147483648", -2147483648],
  ["bigint", "-9007199254740991", -9007199254740991],
  ["bigint", "-9007199254740992", -9007199254740992n],
  ["bigint", "9223372036854775807", 9223372036854775807n],
  ["float", "0.5", 0.5],
  ["double", "'nan'", NaN],
  ["decimal(4,3)", "-1.234", new Decimal(-1234n, 3)],
  ["decimal(38,1)", `'-${"9".repeat(37)}.9'`, new Decimal(1n - 10n ** 38n, 1)],
  ["string", "'é😀'", "é😀"],
  ["binary", "'\\x00\\xFF'", Uint8Array.of(0, 255)],
  ["date", "'1969-12-31'", new Date("1969-12-31")],
  ["timestamp", "'1969-12-31 23:59:59.999999'", Timestamp.fromMicros(-1n)],
  ["interval year to month", "14", new Interval(14, 0, 0n)],
  ["interval day to second", "-5", new Interval(0, 0, -5n)],
  ["interval", "{f0: 1, f1: 2, f2: 3}", new Interval(1, 2, 3n)],
  ["array<array<int>>", "[[1, NULL], NULL, []]", [[1, null], null, []]],
  ["map<date,int>", "MAP {'1970-01-01': NULL}", new Map([[new Date(0), null]])],
  ["struct<a:int,a:string>", "{f0: 1, f1: 'x'}", new Row(["a", "a"], [1, "x"])],
  ["struct<>", "{f0: NULL}", new Row([], [])],
])("%s %s", (ddl, literal, value) => {
  const type = parseType(ddl);
  const cast = `CAST((${literal}) AS ${storageType(type)})`;

  test("is read from DuckDB", async () => {
    expect(exposed(await read(`FROM (VALUES (${cast}), (NULL))`, type))).toEqual(exposed([value, null]));
  });

  test("is written to DuckDB", async () => {
    await store(encodeColumns([[null, value]], [type]), type);
    const sql = `SELECT CASE WHEN c0 IS NOT NULL THEN c0 IS NOT DISTINCT FROM ${cast} END FROM t`;
    expect(await read(sql, parseType("boolean"))).toEqual([null, true]);
  });
});

const anyColumn = anyType.chain((type) => fc.tuple(fc.constant(type), fc.array(anyValue(type), { maxLength: 20 })));

test("any column survives a trip through DuckDB", async () => {
  const property = fc.asyncProperty(anyColumn, async ([type, values]) => {
    await store(encodeColumns([values], [type]), type);
    expect(exposed(await read("FROM t", type))).toEqual(exposed(values));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("gathering any slices of DuckDB's chunks equals slicing the values, and DuckDB takes the result", async () => {
  const ranges = fc.array(fc.tuple(fc.nat(20), fc.nat(20)), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(anyColumn, ranges, async ([type, some], pairs) => {
    const values = [...some, null];
    await store(encodeColumns([values], [type]), type);
    const [chunk] = await database.query("FROM t");
    const slices = pairs
      .map((pair) => pair.map((n) => n % (values.length + 1)))
      .map((pair) => ({ chunk, start: Math.min(...pair), end: Math.max(...pair) }));
    const expected = exposed(slices.flatMap(({ start, end }) => values.slice(start, end)));
    expect(exposed(decodeChunk(gather(slices), type))).toEqual(expected);
    await store([gather(slices)], type);
    expect(exposed(await read("FROM t", type))).toEqual(expected);
  });
  await fc.assert(property, { seed: 2, numRuns: 200 });
});

test("a column longer than DuckDB's record batches keeps its order", async () => {
  const type = parseType("struct<s:string,n:array<bigint>>");
  const values = Array.from({ length: 5000 }, (_, i) =>
    i % 7 ? new Row(["s", "n"], [i < 2500 ? `a${i}` : `é😀${i}`, i % 3 ? [i, null] : null]) : null,
  );
  await store(encodeColumns([values], [type]), type);
  expect(exposed(await read("FROM t", type))).toEqual(exposed(values));
});

test("any column survives being cut into DuckDB's vectors, whose lists may outgrow them", async () => {
  const property = fc.asyncProperty(anyColumn, async ([element, some]) => {
    const type = arrayType(element);
    const values = Array.from({ length: 2100 }, (_, i) => (i % 11 ? [null, ...some].slice(0, i % 5) : null));
    await store([encodeChunk(values, type)], type);
    expect(JSON.stringify(exposed(await read("FROM t", type)), plain)).toBe(JSON.stringify(exposed(values), plain));
  });
  const plain = (_, value) => (typeof value === "bigint" ? `${value}n` : value);
  await fc.assert(property, { seed: 3, numRuns: 40 });
});

test("a column of text is coded in runs, so that it may be longer than any string", () => {
  const rows = ["a".repeat(700_000), null, "é😀".repeat(300_000), "", "b".repeat(2_000_000), "名", "c"];
  const [decoded] = decodeColumns(encodeColumns([rows], [STRING]), [STRING]);
  expect(decoded.map((text, i) => text === rows[i])).toEqual(rows.map(() => true));

  const long = new Array(66_000).fill("x".repeat(8300));
  expect(decodeChunk(encodeChunk(long, STRING), STRING).at(-1)).toBe(long[0]);
});

test("strings of every length around DuckDB's inline limit equal its own", async () => {
  const strings = Array.from({ length: 30 }, (_, length) => "abcdefghijklmnopqrstuvwxyz0123".slice(0, length));
  await store(encodeColumns([strings], [STRING]), STRING);
  const sql = "SELECT count(*)::INTEGER FROM t, range(30) WHERE c0 = left('abcdefghijklmnopqrstuvwxyz0123', range)";
  expect(await read(sql, INT)).toEqual([30]);
});

test.each([
  ["a leading byte order mark", ["\uFEFFa", "\uFEFF"], ["\uFEFFa", "\uFEFF"]],
  ["NUL, empty and null", ["\0", "", null, "a"], ["\0", "", null, "a"]],
  ["a lone surrogate", ["a\uD83D", "b", "\uDE00"], ["a\uFFFD", "b", "\uFFFD"]],
  ["halves of a pair in neighbouring rows", ["\uD83D", null, "\uDE00", "😀"], ["\uFFFD", null, "\uFFFD", "😀"]],
])("strings with %s", async (_, strings, expected) => {
  await store(encodeColumns([strings], [STRING]), STRING);
  expect(await read("FROM t", STRING)).toEqual(expected);
});

test.each([
  ["date", (n) => new Date(n * 86_400_000)],
  ["decimal(5,1)", (n) => new Decimal(BigInt(n), 1)],
  ["binary", (n) => Uint8Array.of(n)],
  ["struct<a:array<string>>", (n) => new Row(["a"], [n === 1 ? ["x", null] : ["x", "null"]])],
])("a map keeps one of its equal keys of type %s", async (ddl, key) => {
  const type = parseType(`map<${ddl},int>`);
  await store(encodeColumns([[new Map([1, 2, 1].map((n, i) => [key(n), i]))]], [type]), type);
  expect(await read("SELECT map_values(c0) FROM t", arrayType(INT))).toEqual([[2, 1]]);
});

test("a column stored as another type is refused", async () => {
  await expect(read("SELECT 1::BIGINT", INT)).rejects.toThrow("Got Arrow's bigint, expected int for int.");
  await expect(read("SELECT 1.5", parseType("decimal(5,2)"))).rejects.toThrow("expected decimal of scale 2");
});

test("a date that JavaScript cannot hold is refused", async () => {
  await expect(read("SELECT DATE '500000-01-01'", parseType("date"))).rejects.toThrow("273,000 years");
});
