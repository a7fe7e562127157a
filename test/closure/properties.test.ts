import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Decimal, Interval, Row, Timestamp } from "../../src/plan/index.ts";
import { createPair, RULE_SETS } from "./harness.ts";

const anything = fc.anything({
  key: fc.oneof(fc.string(), fc.constantFrom("__proto__", "constructor", "0", "length")),
  stringUnit: fc.oneof(fc.string({ unit: "binary", maxLength: 1 }), fc.constant("\ud800")),
  withBigInt: true,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withNullPrototype: true,
  withSet: true,
  withSparseArray: true,
  withTypedArray: true,
});

/** An expression over the variables in scope. It may change `m`, and may declare scopes and functions of its own. */
function expression(names: string[], depth: number): fc.Arbitrary<string> {
  const leaf = fc.oneof(fc.constantFrom(...names), fc.nat(9).map(String), fc.constantFrom("++m", "f(1)", "new C(2).v"));
  if (depth === 0) return leaf;
  const inner = expression(names, depth - 1);
  const forms: ((x: string, y: string, name: string) => string)[] = [
    (x, y) => `(${x} - ${y})`,
    (x, y, name) => `(${name} % 2 ? ${x} : ${y})`,
    (x, y, name) => `((${name}: number) => ${x})(${y})`,
    (x, y, name) => `(({ ${name} = 3 }) => ${x})({ ${name}: ${y} })`,
    (x, _, name) => `(() => { let t = 0; for (let ${name} = 0; ${name} < 2; ${name}++) t += ${x}; return t })()`,
    (x, y, name) => `({ ${name}, g() { return ${x} + this.${name} } }.g() * ${y})`,
    (x, y) => `[...(function* () { yield ${x}; yield ${y} })()].reduce((p, q) => p * 3 + q)`,
    (x) => `(m = ${x} as number)`,
  ];
  const compound = fc.tuple(fc.constantFrom(...forms), inner, inner, fc.constantFrom(...names));
  return fc.oneof(leaf, { weight: 4, arbitrary: compound.map(([form, x, y, name]) => form(x, y, name)) });
}

describe.each(RULE_SETS)("under %s", (rules) => {
  const { driver, revive, run } = createPair(rules);
  driver.begin(rules);
  const roundTrip = (value: unknown) => revive(driver.pack(value));

  test("any value round-trips", () => {
    const property = fc.property(anything, (value) => {
      expect(fc.stringify(roundTrip(value))).toBe(fc.stringify(value));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("any graph keeps its cycles and shared references", () => {
    const property = fc.property(fc.array(fc.array(fc.nat(), { maxLength: 4 }), { minLength: 1 }), (edges) => {
      const nodes = edges.map(() => new Map<unknown, unknown>());
      edges.forEach((targets, i) => targets.forEach((t, key) => nodes[i].set(key, nodes[t % nodes.length])));
      const shape = (all: typeof nodes) => all.map((node) => [...node.values()].map((t) => all.indexOf(t as never)));
      expect(shape(roundTrip(nodes))).toEqual(shape(nodes));
    });
    fc.assert(property, { seed: 2, numRuns: 50 });
  });

  test("a generated closure gives on an executor what it gives on the driver", async () => {
    const prelude = `let m = 1; function f(n: number) { return n + m } class C { #v; constructor(v) { this.#v = v } get v() { return this.#v } }`;
    const places = [
      (body: string) => `${prelude} const a = 2, b = 3; (s: number) => ${body}`,
      (body: string) => `function make(a: number) { ${prelude} var b = a * 2; return (s: number) => ${body} } make(4)`,
      ...(rules === "dotnet"
        ? []
        : [(body: string) => `${prelude} let u; for (const a of [5]) { const b = 6; u = (s) => ${body} } u`]),
    ];
    const property = fc.asyncProperty(
      fc.constantFrom(...places),
      expression(["a", "b", "s"], 3),
      async (place, body) => {
        const fn = await run(place(body));
        const shipped = revive(driver.capture(fn));
        expect([1, 2, 3].map(shipped)).toEqual([1, 2, 3].map(fn));
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });

  test("a list 100,000 deep round-trips", () => {
    let list = null;
    for (let i = 0; i < 100_000; i++) list = i % 2 ? { next: list } : [list];
    let depth = 0;
    for (let link = roundTrip(list); link; link = link.next ?? link[0]) depth++;
    expect(depth).toBe(100_000);
  });

  test("views share their buffer, and properties keep their attributes", () => {
    const buffer = new ArrayBuffer(16);
    const sparse = Object.assign([], { 4e9: 1 });
    const pattern = Object.assign(/a/gy, { lastIndex: 2 });
    const hidden = Object.defineProperty({}, "h", { value: 1 });
    const copy = roundTrip([
      new Int32Array(buffer, 4, 2),
      new DataView(buffer),
      Object.freeze([-0]),
      sparse,
      pattern,
      hidden,
      /(?<x>b)/.exec("ab"),
    ]);
    copy[0][0] = 7;
    expect(copy[1].getInt32(4, true)).toBe(7);
    expect([Object.isFrozen(copy[2]), copy[2][0], copy[3].length, copy[4].lastIndex, copy[6].groups.x]).toEqual([
      true,
      -0,
      4e9 + 1,
      2,
      "b",
    ]);
    expect(Object.getOwnPropertyDescriptors(copy[5])).toEqual(Object.getOwnPropertyDescriptors(hidden));
  });

  test("Spark's values round-trip", () => {
    const row = roundTrip(
      new Row(["t", "t", "get"], [Timestamp.fromMicros(-1001n), Decimal.parse("1.50"), new Interval(1, 2, 3n)]),
    );
    expect([row.t.micros, row.get(1), row.get("get")]).toStrictEqual([
      -1001n,
      Decimal.parse("1.50"),
      new Interval(1, 2, 3n),
    ]);
  });
});
