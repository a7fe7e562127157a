import { describe, expect, test } from "vitest";
import { assertShipped, BroadcastHandle, driverOnly, Refusal } from "../../src/closure/index.ts";
import { createPair, failure, RULE_SETS } from "./harness.ts";

class Session {
  range() {}
}
driverOnly(Session, "Microsoft.Spark.Sql.SparkSession");

const steps = (error: Refusal) => error.path.map((s) => [s.kind, s.name, s.location?.submission, s.location?.line]);

describe("dotnet", () => {
  test("a hidden link is reported with the line and name that cause it", async () => {
    const { run, driver } = createPair("dotnet");
    const error = await failure(
      run("const rates = [1]", "const k = 1, spare = 2\nconst first = rates[0]\nconst greet = udf(() => k)"),
    );
    expect(error).toBeInstanceOf(Refusal);
    expect(error.name).toBe("SerializationException");
    expect(error.message).toBe(
      `Type 'Submission#1' is not marked as serializable.\nPath: greet → Submission#2 → hidden link, because line 2 names "rates" → Submission#1`,
    );
    expect(steps(error)).toEqual([
      ["udf", "greet", 2, 3],
      ["target", "Submission#2", undefined, undefined],
      ["link", "rates", 2, 2],
    ]);
    const [record] = driver.captures(2);
    expect(record).toMatchObject({ name: "greet", target: "Submission#2", refusal: error });
    expect(record.taken.filter((t) => !t.used).map((t) => t.name)).toEqual(["spare", "first", "greet", "Submission#1"]);
  });

  test("the path runs through fields, members and elements to the base class that lacks a mark", async () => {
    const { run } = createPair("dotnet");
    const error = await failure(
      run(
        "class Base {}\n@serializable class Leaf extends Base {}\n@serializable class Box {\n #all = new Map([['a', [0, new Leaf()]]]) }",
        "const box = new Box(); const u = udf(() => box)",
      ),
    );
    expect(error.problem).toMatchObject({
      what: "class",
      type: "Submission#1+Base",
      location: { submission: 1, line: 1 },
    });
    expect(steps(error).slice(2)).toEqual([
      ["field", "box", 2, 1],
      ["member", "#all", 1, 4],
      ["element", '["a"]', undefined, undefined],
      ["element", "[1]", undefined, undefined],
    ]);
  });

  test.each([
    [
      "fields before links, in order",
      ["const k = 1", "class A {} class B {} const a = [[new A()]], b = new B(); udf(() => k)"],
      "Submission#2+A",
    ],
    [
      "a mention in code that never runs",
      ["const k = 1", "function never() { return k } const j = 1; udf(() => j)"],
      "'Submission#1'",
    ],
    [
      "a sibling's local that the UDF shadows",
      ["class N {} { const s = new N(), k = 1; () => s; udf((s) => s + k) }"],
      "Submission#1+N",
    ],
    ["a sibling's link", ["const top = 1; { const k = 1; () => k + top; udf(() => k) }"], "'Submission#1'"],
    [
      "a function passed by name takes its cell",
      ["class N {} const n = new N(); function f() {}", "udf(f)"],
      "Submission#1+N",
    ],
    [
      "this beside a local",
      ["class N { f() { const k = 1; return udf(() => [k, this]) } } new N().f()"],
      "Submission#1+N",
    ],
    [
      "a member of a bound object",
      ["class N {} class M { n = new N(); f() {} } const m = new M(); udf(m.f.bind(m))"],
      "Submission#1+N",
    ],
    ["a method in an object literal", ["const o = { f() {} }; udf(() => o)"], "Serializing delegates"],
    [
      "a class that reads a variable",
      ["const k = 1; class C { f() { return k } }", "udf(() => new C().f())"],
      "C# does not let a class read",
    ],
    [
      "a class that calls a function",
      ["function g() {} class A { static a = g() } class B extends A {}", "udf(() => new B())"],
      "'Submission#1+A' reads 'g'",
    ],
  ])("refuses: %s", async (_, cells, text) => {
    const error = await failure(createPair("dotnet").run(...cells));
    expect(error.message.split("\n")[0]).toContain(text);
  });

  test.each([
    ["a type that names an earlier field", ["const v = 1", "let t: typeof v = 1; udf(() => t)"], 1],
    ["an earlier enum", ["enum E { A = 4 }", "const k = E.A; udf(() => k + E.A)"], 8],
    ["a class marked after the fact", ["class N { v = 2 }", "serializable(N); const n = new N(); udf(() => n.v)"], 2],
    ["an unneeded class that reads a variable", ["const k = 1; class C { f() { return k } } udf(() => k)"], 1],
    [
      "classes and enums declared below",
      ["const u = udf(() => new B().f() + E.X); class A { f() { return 1 } } class B extends A {} enum E { X = 2 } u"],
      3,
    ],
    [
      "a mark above one statement only",
      [
        "const a = 1 // @nonSerialized\nconst b = 2\n// @nonSerialized\n// why\nconst c = 3\nconst d = 4; udf(() => `${[a, b, c, d]}`)",
      ],
      "1,2,,4",
    ],
  ])("takes: %s", async (_, cells, expected) => {
    const { run, revive } = createPair("dotnet");
    expect(revive((await run(...cells)).payload)()).toBe(expected);
  });

  test("missing code has one error for the function and another for a value's class", async () => {
    const { run } = createPair("dotnet");
    const { payload } = await run(
      "function make(v: object) { return udf(() => v) }",
      "@serializable class C {} make(new C())",
    );
    expect(await failure(() => assertShipped(payload, () => false))).toMatchObject({
      name: "FileNotFoundException",
      message: "Assembly 'Submission#1' file not found.",
    });
    expect(await failure(() => assertShipped(payload, (n) => n === 1))).toMatchObject({
      name: "SerializationException",
      message: "Unable to find assembly 'Submission#2'.",
    });
  });
});

test("portable takes only what is named, and records it", async () => {
  const { run, driver } = createPair("portable");
  await run("const big = new Uint8Array(1e6), k = 1; function f() { return k }", "const u = udf(() => f())");
  const [record] = driver.captures(2);
  expect(record.taken.map((t) => t.name)).toEqual(["f", "k"]);
  expect(record.bytes).toBeLessThan(1000);
});

describe.each(RULE_SETS)("%s", (rules) => {
  test.each([
    "Promise.resolve()",
    "new WeakMap()",
    "new Intl.NumberFormat()",
    "[].values()",
    "(function* () {})()",
    "new URL('a:b')",
  ])("refuses %s with the path to it", async (source) => {
    const error = await failure(createPair(rules).run(`const o = { inner: ${source} }; const u = udf(() => o)`));
    expect(error.name).toBe("SerializationException");
    expect(error.message).toMatch(/^Type '.+' is not marked as serializable\.\nPath: u → .*o → inner$/);
  });

  test.each([
    ["const inner = udf(() => 1); udf(() => inner)", "Serializing delegates"],
    ["udf(new Function('return 1'))", "Serializing delegates"],
    ["class A { f() {} } class B extends A { g() { return udf(() => super.f()) } } new B().g()", "uses 'super'"],
    [
      "const big = new Uint8Array(257 * 2 ** 20); const u = udf(() => big)",
      "UDF 'u' is larger than the limit of 256 MB",
    ],
    ["const s = 'x'.repeat(2 ** 20), all = Array(600).fill(s); udf(() => all)", "limit of 256 MB"],
  ])("refuses %s", async (source, text) => {
    expect(await failure(createPair(rules).run(source))).toMatchObject({
      name: "SerializationException",
      message: expect.stringContaining(text),
    });
  });

  test("a marked session travels as something that only the driver can use", async () => {
    const { run, ship } = createPair(rules, { statics: { Session, col: () => {} } });
    expect((await failure(run("const s = new Session(); udf(() => s)"))).message).toContain(
      "'Microsoft.Spark.Sql.SparkSession'",
    );
    const fn = await ship("serializable(Session)", "const s = new Session(); (which) => which ? s.range() : col('a')");
    expect(() => fn(true)).toThrow("SparkSession exists only on the driver");
    expect(() => fn(false)).toThrow("col exists only on the driver");
  });

  test.each(["", "static made = 0"])("a broadcast's instance belongs to the UDF's class {%s}", async (state) => {
    const { run, driver, revive } = createPair(rules, { statics: { BroadcastHandle } });
    const inner = driver.pack(
      await run(`@serializable class C { #v = 7; static v(c) { return c.#v } ${state} } new C()`),
    );
    const outer = driver.pack(await run(`[new C(), new BroadcastHandle(${inner.id})]`));
    const payload = driver.capture(
      await run(`const bv = new BroadcastHandle(${outer.id});
      () => [bv.value()[0], bv.value()[1].value()].flatMap((c) => [c instanceof C, C.v(c)])`),
    );
    const find = (id) => [inner, outer].find((packed) => packed.id === id);
    for (let task = 0; task < 2; task++) expect(revive(payload, find)()).toEqual([true, 7, true, 7]);
  });

  test("a task and its broadcast share static state, for that task alone", async () => {
    const { run, driver, revive } = createPair(rules, { statics: { BroadcastHandle } });
    const packed = driver.pack(await run("@serializable class C { static n = 0; next() { return ++C.n } } new C()"));
    const payload = driver.capture(
      await run(`const bv = new BroadcastHandle(${packed.id}); () => [++C.n, bv.value().next(), C.n]`),
    );
    for (let task = 0; task < 2; task++) expect(revive(payload, () => packed)()).toEqual([1, 2, 2]);
  });
});
