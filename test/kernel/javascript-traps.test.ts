import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { startKernel } from "../support/kernel.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
});
afterAll(() => kernel.dispose());

/** What the last cell prints, or the first error. */
async function outcome(cells, rules = "dotnet") {
  let last;
  for (const cell of cells) {
    last = await kernel.run(cell, { rules });
    if (last.error) return `${last.error.ename}: ${last.error.evalue}`;
  }
  return last.stdout.trim();
}

describe.each(["dotnet", "portable"])("a Proxy under the %s rules", (rules) => {
  const PROXY = "new Proxy({}, { get: () => 1 })";
  it.each([
    `const p = ${PROXY}; udf(() => p.a)`,
    `const p = { list: [new Map([[1, ${PROXY}]])] }; udf(() => p)`,
    `const p = Object.create(${PROXY}); udf(() => p.a)`,
    "const p = new Proxy([1], {}); udf(() => p[0])",
    "const p = new globalThis.Proxy(() => 1, {}); udf(() => p())",
    "udf(new Proxy(() => 1, { apply: () => 2 }))",
    "const { proxy, revoke } = Proxy.revocable({}, {}); revoke(); { const p = proxy; udf(() => p) }",
    `@serializable class Box { #p = ${PROXY} } const p = new Box(); udf(() => p)`,
    `spark.sparkContext.broadcast({ p: ${PROXY} })`,
  ])("is refused by name: %s", async (source) => {
    expect(await outcome([source], rules)).toMatch(/^SerializationException: Type 'Proxy' is not marked/);
  });

  it("works when it is made inside the UDF", async () => {
    const cells = [
      `const one = udf(() => ${PROXY}.a, "int")`,
      "console.log((await spark.range(1).select(one()).first())[0])",
    ];
    expect(await outcome(cells, rules)).toBe("1");
  });
});

describe("a name that is declared again", () => {
  it.each([
    [["var n = 1", "var n = n + 1; console.log(n)"], "2"],
    [["var n = 1", "var n; console.log(n)"], "1"],
    [["var n = 1", "if (false) { var n = 5 }", "for (var n = n + 1; n < 2; n++); console.log(n)"], "2"],
    [["var a = 1, b = 2", "var [a, b] = [b, a]; console.log(a, b)"], "2 1"],
    [["const df = spark.range(1)", 'var df = df.withColumn("x", lit(1)); console.log(df.columns.join())'], "id,x"],
    [["function g() { return 1 }", "var g = g() + 1; console.log(g)"], "2"],
    [["var n = 1", "(() => { var n; console.log(n) })()"], "undefined"],
    [["const f = 1", "const f = (n) => (n ? n * f(n - 1) : 1), { x, y = x } = { x: 3 }; console.log(f(y))"], "6"],
  ])("%j", async (cells, printed) => expect(await outcome(cells)).toBe(printed));

  it("travels with its value, and without the UDF that the last run left", async () => {
    const cell = 'var k = k + 1; var addK = udf((n) => n + k, "int")';
    const cells = ["var k = 1", cell, cell, "console.log((await spark.range(1).select(addK('id')).first())[0])"];
    expect(await outcome(cells)).toBe("3");
  });

  it.each([
    ["const", 'const t = t.withColumn("x", lit(1))', "declare it with let"],
    ["let", "let t = t.limit(1)", "leave out the keyword"],
    ["const", "const old = t; const t = old.limit(1)", "such as t2"],
  ])("after %s, %s says what to do and keeps the earlier value", async (keyword, cell, advice) => {
    const error = await outcome([`${keyword} t = spark.range(3)`, cell]);
    expect(error).toMatch(/^ReferenceError: Cannot access 't'/);
    expect(error).toContain(advice);
    expect(await outcome(["console.log(await t.count())"])).toBe("3");
  });

  it("says so too when a function reads it too early", async () => {
    expect(await outcome(["const t = 1", "const t = [1].map((n) => n + t)"])).toContain("such as t2");
  });
});

describe("new Timestamp", () => {
  it.each(["2020, 1, 4, 15, 30, 30, 123456", "2020, 1, 4, 15, 30, 30, 1000", "2020, 1, 4, 15, 30, 30, 123, 456"])(
    "refuses %s",
    async (args) => expect(await outcome([`new Timestamp(${args})`])).toMatch(/^RangeError: .*999.*fromMicros/),
  );

  it("keeps Date's arguments, and the microseconds of text", async () => {
    const cell = `const exact = new Timestamp("2020-01-04T15:30:30.123456Z");
      console.log(+new Timestamp(2020, 1, 4, 15, 30, 30, 999) === +new Date(2020, 1, 4, 15, 30, 30, 999), new Timestamp(exact))`;
    expect(await outcome([cell])).toBe("true 2020-01-04T15:30:30.123456Z");
  });
});

describe("JSON of row.asDict()", () => {
  const ROW =
    "const row = await spark.sql(\"SELECT 9007199254740993 big, 1L small, map('k', array(-9007199254740993)) m\").first();";
  const JSON_TEXT = '{"big":"9007199254740993","small":1,"m":{"k":["-9007199254740993"]}}';

  it("keeps every digit, and the dictionary stays plain", async () => {
    const cell = "const d = row.asDict(); console.log(JSON.stringify([d]), Object.keys(d).join(), typeof d.big)";
    expect(await outcome([ROW, cell])).toBe(`[${JSON_TEXT}] big,small,m bigint`);
  });

  it("lets a replacer see the bigint", async () => {
    const cell = "console.log(JSON.stringify(row.asDict(), (k, v) => (k === 'big' ? typeof v : v)))";
    expect(await outcome([ROW, cell])).toBe(JSON_TEXT.replace("9007199254740993", "bigint"));
  });

  it("works in a UDF that captured the dictionary", async () => {
    const define = "let text; { const d = row.asDict(); text = udf(() => JSON.stringify(d)) }";
    expect(await outcome([ROW, define, "console.log((await spark.range(1).select(text()).first())[0])"])).toBe(
      JSON_TEXT,
    );
  });
});

it.each([`${"(".repeat(101)}1${")".repeat(101)}`, `1${" + 1".repeat(1001)}`])(
  "SQL past limit %# gets advice",
  async (sql) => {
    expect(await outcome([`spark.sql("SELECT ${sql}")`])).toContain("Compute it in steps");
  },
);
