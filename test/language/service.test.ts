import { readFileSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { buildTypings } from "../../src/host/build/language.ts";
import { createLanguageService } from "../../src/language/index.ts";
import { createFunctions } from "../../src/spark/functions.ts";
import { casesOf, recordingsOf, TOPICS } from "../spark/cases.js";
import { ROOT } from "../support/build.ts";

let service;
beforeAll(() => {
  service = createLanguageService(buildTypings(ROOT));
});

const problemsOf = (...cells) =>
  cells.flatMap((source, i) =>
    service
      .problems({ source, earlier: cells.slice(0, i), live: [] })
      .map(({ from, to, message }) => `${source.slice(from, to)}: ${message}`),
  );

/** Asks at the `|` in the last cell. */
function ask(question, cells, ...more) {
  const last = cells.at(-1);
  return service[question](
    { source: last.replace("|", ""), earlier: cells.slice(0, -1), live: [] },
    last.indexOf("|"),
    ...more,
  );
}
const namesAt = (...cells) => ask("complete", cells).suggestions.map(({ name }) => name);
const DF = "const df = spark.range(3);";

describe("valid cells have no problems", () => {
  it.each([
    [
      `@serializable
      class Greeter {
        @nonSerialized cache = new Map();
        constructor(readonly word: string) {}
        greet(name: string) { return \`\${this.word}, \${name}\`; }
      }
      const greeter = new Greeter("Hello");
      const greet = udf((name: string) => greeter.greet(name), "string");`,
      `const people = await spark.read.option("header", true).option("inferSchema", true).csv("people.csv");
      await people.select(greet(col("name")).alias("greeting")).show();
      const other: Greeter = serializable(class extends Greeter {}).prototype;`,
    ],
    ["const k = 1;", "udf((s) => s + k); let n = k; n = 2; vectorUdf((xs) => xs.map((x) => x * 2), 'int')"],
    [DF, "for (const row of await df.collect()) console.log(row.name.length, row.get(0) + 1, row[0] * 2)"],
    [DF, "const rows = (await df.collect()) as { id: number }[]; (await df.first()).id; (await df.head(2)).length"],
    ["let u; { u = udf((s) => s) }", "u(col('a')).alias('b'); u = 3"],
    ["const a = 1;", "const a = 'x';", "a.toUpperCase()", "class a {}", "new a()"],
    ["let n = 1; if (n) { var v = 2 }", "n += v; n++"],
    ["const { a, b: [c] } = { a: 1, b: [2] }; export const d = 1", "a + c + d"],
    ["interface P { x: number }; type Q = P[]; enum E { A }", "const q: Q = [{ x: E.A }]"],
    ["{ a: 1, b: 2 }", "let z;", "{ z = 1 }", "{ const y = 1; y }"],
    [DF, "df.plot.bar({ x: 'id' }); await df.plot.histogram('id'); display.markdown('a'); await df.write.csv('a')"],
    ["const name = 1, Window = 2, display = 3;", "name + Window + display"],
    [DF, "df.where('id > 1').sort(F.desc('id')).groupby('id').agg(F.countDistinct('id'), F.lag('id', 1, 0, true))"],
    [DF, "df.select(F.transform('a', (x, i) => x.plus(i)), F.round('id', 2), F.when(col('a').gt(1), 1).otherwise(0))"],
    [DF, "df.groupBy('a').pivot('b', [1]).count(); (await df.groupBy('a').pivot('b')).sum('c')"],
    [DF, "await df.groupBy('a').pivot('b').count().na.fill(0).show(); (await df.crosstab('a', 'b').collect())[0].a"],
    [DF, "F.row_number().over(Window.partitionBy('a').orderBy('b')); df.schema.fields[0].name.length"],
    ["function f(d: DataFrame, c: Column, r: Row, b: Broadcast<number>) { return d.select(c.plus(b.value())) }"],
    ["await new Promise((done) => setTimeout(done, 1)); new TextEncoder(); [1].toSorted(); display(new Row({ a: 1 }))"],
    ["await new Promise((done) => done()); console.table([1]); Decimal.parse('1.5'); SparkSession.builder()"],
  ])("%#", (...cells) => expect(problemsOf(...cells)).toEqual([]));

  it("with a vector's own members, and no others", () => {
    const source = "vectorUdf((a, b: Vector<number>) => a.map((x, i) => x + b[i] + b.get(i) + a.toArray().length))";
    expect(problemsOf(source)).toEqual([]);
    expect(problemsOf("vectorUdf((v) => v.filter(Boolean))")).toEqual([expect.stringMatching(/^filter: /)]);
  });

  it("in the lessons", async () => {
    const folder = join(ROOT, "public/lessons/en");
    for (const name of await readdir(folder)) {
      const fences = [...readFileSync(join(folder, name), "utf8").matchAll(/^```ts(?: raises)?\n(.*?)^```/gms)];
      expect(fences.length).toBeGreaterThan(0);
      expect(problemsOf(...fences.map(([, source]) => source))).toEqual([]);
    }
  });

  it.each(TOPICS.filter((topic) => topic.endsWith(".txt")))("in what real Spark accepted of %s", (topic) => {
    const recordings = recordingsOf(topic);
    const accepted = casesOf(topic).filter((text) => recordings[text] && !recordings[text].error);
    expect(accepted.length).toBeGreaterThan(0);
    expect(problemsOf(accepted.map((text) => `{ ${text}\n};`).join("\n"))).toEqual([]);
  });

  it("at the end of a chain of 300 cells", () => {
    const earlier = Array.from({ length: 300 }, (_, i) => `const d${i + 1} = d${i}.filter("id > 1").limit(3);`);
    const cell = { source: "d300.cout()", earlier: ["const d0 = spark.range(1)", ...earlier], live: [] };
    expect(service.problems(cell)).toMatchObject([{ message: expect.stringContaining("Did you mean 'count'?") }]);
  });

  it("with a variable that only the kernel has", () => {
    expect(service.problems({ source: "gone.x", earlier: [], live: ["gone"] })).toEqual([]);
  });
});

it.each([
  [[DF, "df.selct('a')"], /^selct: .*Did you mean 'select'/],
  [["const a = 'x'", "const a = 1", "a.toUpperCase()"], /^toUpperCase: /],
  [["const a = 1", "a = 2"], /^a: Cannot assign to 'a' because it is a constant/],
  [["later", "const later = 1"], /^later: Cannot find name/],
  [["F.uper('a')"], /Did you mean 'upper'/],
  [["F.upper()"], /Expected 1 arguments/],
  [["spark.read.csv('a').show()"], /does not exist on type 'Promise<DataFrame>'/],
  [["document.title"], /^document: /],
  [["const a = ("], /Expression expected/],
])("finds the problem in %j", (cells, problem) => {
  expect(problemsOf(...cells)).toEqual([expect.stringMatching(problem)]);
});

describe("completion", () => {
  it("offers the API and earlier cells", () => {
    expect(namesAt(DF, "d|")).toEqual(expect.arrayContaining(["df", "display", "spark"]));
    expect(namesAt(DF, "df.|")).toEqual(expect.arrayContaining(["select", "where", "write"]));
    expect(namesAt(DF, "df.|")).not.toContain("df");
    expect(ask("describe", [DF, "d|"], "df").code).toBe("const df: DataFrame");
  });

  it("has every member of F, with its help", () => {
    const names = Object.keys(createFunctions({ udf: undefined }));
    expect(namesAt("F.|").sort()).toEqual(names.sort());
    expect(names.filter((name) => !ask("describe", ["F.|"], name).text)).toEqual([]);
  });

  it.each([
    'col("|")',
    'col("a|',
    'df.select("a", "|")',
    'df.sort(["|"])',
    'df.groupBy("a").sum("|")',
    'F.upper("|")',
    'F.date_format("|", "y")',
    'df.withColumnRenamed("|", "b")',
    'udf((s) => s)("|")',
    'Window.partitionBy("|")',
  ])("knows that %s names a column", (source) => {
    expect(ask("complete", [DF, source])).toEqual({
      kind: "columns",
      isSql: false,
      from: source.lastIndexOf('"', source.indexOf("|")) + 1,
    });
  });

  it.each(['lit("|")', 'F.date_format("a", "|")', 'col("a").alias("|")', '"a".split("|")', 'spark.read.csv("|")'])(
    "knows that %s does not",
    (source) => expect(ask("complete", [DF, source])?.kind).not.toBe("columns"),
  );
});

it("explains a name and a call", () => {
  expect(ask("hover", ["/** Mine. */\nconst a = [1]", "1; |a"])).toEqual({
    code: "const a: number[]",
    text: "Mine.",
    from: 3,
    to: 4,
  });
  expect(ask("signature", ["spark.range(1, |)"])).toMatchObject({
    before: "range(start: Long, ",
    active: "end?: Long",
  });
  expect(ask("signature", ["F.date_format('a', |)"]).active).toMatch(/^\w+: TextOrValue$/);
});
