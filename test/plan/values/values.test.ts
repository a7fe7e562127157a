import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseType } from "../../../src/plan/ddl.ts";
import { typeName } from "../../../src/plan/type-names.ts";
import {
  conformer,
  Decimal,
  describeValue,
  formatValue,
  inferType,
  Interval,
  Row,
  Timestamp,
} from "../../../src/plan/values/index.ts";

const shown = (ddl, value) => formatValue(conformer(parseType(ddl))(value), parseType(ddl));

describe("Row", () => {
  test("reads by name, by position and by spreading", () => {
    const row = new Row({ a: 1, b: "x" });
    expect([row.a, row.get("b"), row.get(0), row.length, [...row], { ...row }]).toEqual([
      1,
      "x",
      1,
      2,
      [1, "x"],
      { a: 1, b: "x" },
    ]);
    expect(inspect(row)).toBe("Row { a: 1, b: 'x' }");
    expect(() => row.get("c")).toThrow("No such struct field `c` in `a`, `b`");
    expect(() => row.get(2)).toThrow("expected 0 to 1");
  });

  test("no column name does harm", async () => {
    const names = ["get", "length", "count", "then", "__proto__", "toJSON", "a", "a"];
    const row = await Promise.resolve(new Row(names, [0, 1, 2, 3, { x: 4 }, 5, 6, 7]));
    expect([row.get("get"), row.length, row.count, row.then, row.x, row.a, row.get(7)]).toEqual([
      0,
      1,
      2,
      3,
      undefined,
      6,
      7,
    ]);
    expect(JSON.stringify(row)).toBe('{"get":0,"length":1,"count":2,"then":3,"__proto__":{"x":4},"toJSON":5,"a":6}');
    expect([Row.names(row), Row.values(row).length]).toEqual([names, 8]);
  });

  test("JSON keeps longs, decimals and maps", () => {
    const row = new Row({ n: [2n ** 60n], d: Decimal.parse("1.50"), m: new Map([["k", new Row({ v: 1 })]]) });
    expect(JSON.stringify(row)).toBe('{"n":["1152921504606846976"],"d":"1.50","m":{"k":{"v":1}}}');
  });
});

describe("Decimal", () => {
  test("text reads back exactly", () => {
    fc.assert(
      fc.property(fc.bigInt(), fc.nat(38), (unscaled, scale) => {
        expect(Decimal.parse(`${new Decimal(unscaled, scale)}`)).toEqual(new Decimal(unscaled, scale));
      }),
      { seed: 1 },
    );
  });

  test("is a number in arithmetic only while nothing is lost", () => {
    expect([Decimal.parse("1.50") * 2, Decimal.parse("0.1") + 1, `${Decimal.parse("1.50")}`]).toEqual([3, 1.1, "1.50"]);
    expect(() => Decimal.parse("0.12345678901234567891") * 2).toThrow("toNumber()");
  });
});

test("a Timestamp keeps microseconds, also before 1970", () => {
  const timestamp = Timestamp.fromMicros(-1n);
  expect([timestamp.micros, timestamp.toJSON()]).toEqual([-1n, "1969-12-31T23:59:59.999999Z"]);
});

test.each([
  ["int", undefined, "NULL"],
  ["bigint", 2n ** 63n - 1n, "9223372036854775807"],
  ["double", 1, "1.0"],
  ["double", 9999999.5, "9999999.5"],
  ["double", 1e7, "1.0E7"],
  ["double", 0.001, "0.001"],
  ["double", -1.25e-4, "-1.25E-4"],
  ["double", -0, "-0.0"],
  ["double", Number.MIN_VALUE, "4.9E-324"],
  ["float", 0.1, "0.1"],
  ["float", 3.4028235e38, "3.4028235E38"],
  ["decimal(9,8)", 1e-8, "0.00000001"],
  ["binary", Uint8Array.of(10, 255), "[0A FF]"],
  ["date", new Date("+012345-01-01T00:00:00Z"), "+12345-01-01"],
  ["date", "0001-02-03", "0001-02-03"],
  ["timestamp", "2020-01-01 00:00:10", "2020-01-01 00:00:10"],
  ["timestamp", "2020-01-01T02:00:10.000120+02:00", "2020-01-01 00:00:10.00012"],
  ["array<int>", [1, null], "[1, NULL]"],
  ["map<string,struct<x:int,y:decimal(3,2)>>", { a: { y: "1.5" } }, "{a -> {NULL, 1.50}}"],
  ["a int, b int", new Row({ b: 2, a: 1 }), "{1, 2}"],
  ["interval year to month", new Interval(-14, 0, 0n), "INTERVAL '-1-2' YEAR TO MONTH"],
  ["interval day to second", new Interval(0, 1, 7_384_500_000n), "INTERVAL '1 02:03:04.5' DAY TO SECOND"],
  ["interval minute", new Interval(0, 0, 6_000_000_000n), "INTERVAL '100' MINUTE"],
  ["interval second", new Interval(0, 0, 1_500_000n), "INTERVAL '01.5' SECOND"],
  ["interval", new Interval(14, 3, 14_706_500_000n), "1 years 2 months 3 days 4 hours 5 minutes 6.5 seconds"],
])("%s takes %o and shows %s", (ddl, value, text) => {
  expect(shown(ddl, value)).toBe(text);
});

test.each([
  ["string", 1, "got 1, expected string"],
  ["int", "1", 'got "1", expected int'],
  ["int", 1.5, "got 1.5, expected int"],
  ["tinyint", 128, "expected tinyint (-128 to 127)"],
  ["bigint", 2 ** 60, "use a BigInt"],
  ["float", 1e300, "expected float"],
  ["decimal(5,2)", 0.1 + 0.2, "round it first"],
  ["decimal(5,2)", 1000, "at most 3 digits"],
  ["date", "2023-02-30", "expected date"],
  ["timestamp", new Date(NaN), "got an invalid Date"],
  ["string", Promise.resolve(""), "got a Promise"],
  ["array<struct<a:int>>", [{ a: 1 }, { a: true }], "got true, expected int at [1].a"],
  ["a int, b int", [1], "got [1], expected struct<a:int,b:int>"],
  ["a int", { A: 1 }, "got {A: 1}"],
  ["a int not null", {}, "not null at .a"],
  ["map<string,int>", new Map([[null, 1]]), "not null at [key]"],
])("%s refuses %o", (ddl, value, message) => {
  expect(() => shown(ddl, value)).toThrow(message);
});

test.each([
  [[1, null, 2n], "bigint"],
  [[1, 1.5], "double"],
  [[null], "void"],
  [[new Date(0)], "timestamp"],
  [[Decimal.parse("1.5")], "decimal(38,18)"],
  [[[], [1]], "array<bigint>"],
  [[new Map([["a", true]])], "map<string,boolean>"],
  [[{ b: 1 }, new Row({ a: "x" })], "struct<b:bigint,a:string>"],
])("%o is inferred as %s", (values, name) => {
  expect(typeName(inferType(values))).toBe(name);
});

test("inference names what does not mix, and survives a cycle", () => {
  expect(() => inferType([{ a: 1 }, { a: "x" }])).toThrow('bigint (1) and string ("x") in `a`');
  const loop = {};
  loop.left = loop.right = loop;
  expect(() => inferType([loop])).toThrow("contains itself");
  expect(describeValue(loop)).toContain("left: {…}");
});

test("bytes are copied, so their buffer can be used again", () => {
  const buffer = Uint8Array.of(1);
  const value = conformer(parseType("binary"))(buffer);
  buffer[0] = 2;
  expect(value).toEqual(Uint8Array.of(1));
});
