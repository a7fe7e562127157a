import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel } from "../support/kernel.ts";
import { API_NAMES } from "./api-names.ts";

let kernel: Awaited<ReturnType<typeof startKernel>>;
beforeAll(async () => {
  kernel = await startKernel();
  await kernel.run(`const df = spark.createDataFrame([[1, "a", 2.5], [2, null, null], [3, "b", 0.5]], "id int, s string, x double");
    const rows = async (frame) => (await frame.collect()).map((row) => [...row]);`);
});
afterAll(() => kernel.dispose());

async function valueOf(code: string, setup = "") {
  const { stdout, error } = await kernel.run(`{ ${setup}; console.log(JSON.stringify(await (${code}))); }`);
  expect(error?.evalue).toBeUndefined();
  return JSON.parse(stdout) as unknown;
}

test.each(Object.entries(API_NAMES))("%s has every name", async (owner, names) => {
  const list = JSON.stringify(names.trim().split(/\s+/));
  expect(await valueOf(`${list}.filter((name) => !(name in ${owner}) || ${owner}[name] === undefined)`)).toEqual([]);
});

test.each([
  ['df.filter(col("id") === 1)', /got false.*equalTo/],
  ['F.when(col("id") !== 1, 0)', /got true.*notEqual/],
  ['F.transform("a", (x) => x === 1)', /transform\(\) to return a Column.*equalTo/],
  ['F.transform("a", () => lit(1))', /1 to 3 parameters/],
  ["df.select(df.id)", /got undefined.*df\.col/],
  ['F.coalesce("x", df.id)', /got undefined/],
  ['df.withColumn("n", df.count())', /a Promise.*await/],
  ['df.filter(col("id").gt(df.count()))', /a Promise.*await/],
  ['df.join(df.collect(), "id")', /a DataFrame, but got a Promise/],
  ['df.withColumn("n", 1)', /use lit\(\)/],
  ["df.filter((row) => row.id > 1)", /udf\(\)/],
  ['F.sum("x").over("id")', /a window/],
  ["df.sample(1.5)", /fraction \(1.5\)/],
  ["df.randomSplit([0, 0])", /sum must be positive/],
  ['df.groupBy().sum("s")', /"s" is not a numeric column/],
  ['df.stat.corr("s", "x")', /needs numbers/],
  ['df.summary("median")', /median is not a recognised statistic/],
  ["df.na.replace({ 1: null })", /cannot tell the number/],
  ['df.na.replace([1], ["a"])', /MIXED_TYPE_REPLACEMENT/],
  ['df.join(df, df.col("id").gt(df.col("x")))', /AMBIGUOUS_COLUMN_REFERENCE/],
  ['df.join(df, "id").select(df.col("x"))', /AMBIGUOUS_COLUMN_REFERENCE/],
  ['F.colect_list("x")', /F\.colect_list is not supported.*nearest names are F\.collect_list/],
  ['F.bucket(4, "id")', /F\.bucket.*not supported/],
  ['col("id").gt(df)', /use scalar\(\)/],
  ["df.to(df.schema)", /DataFrame\.to is not supported/],
  ["spark.sparkContext.parallelize([1])", /SparkContext\.parallelize is not supported.*createDataFrame/],
  ["spark.catalog.listCatalogs()", /Catalog\.listCatalogs is not supported/],
  ["spark.tvf.explode()", /SparkSession\.tvf is not supported/],
  ['df.groupBy("id").applyInPandas()', /GroupedData\.applyInPandas is not supported/],
  ["df.writeStream.start()", /DataFrame\.writeStream is not supported/],
  ['df.writeTo("t")', /DataFrame\.writeTo is not supported/],
  ['df.withWatermark("t", "1 hour")', /DataFrame\.withWatermark is not supported/],
])("%s is refused", async (code, message) => {
  expect((await kernel.run(code)).error?.evalue).toMatch(message);
});

test("in a self-join, a column belongs to the DataFrame that it was taken from", async () => {
  const setup = 'const late = df.filter("id > 1"), last = df.filter("id > 2")';
  const keys = 'df.join(late, "id", "left").select(df.col("id"), late.col("id")).orderBy(df.col("id"))';
  expect(await valueOf(`rows(${keys})`, setup)).toEqual([
    [1, null],
    [2, 2],
    [3, 3],
  ]);
  const chain = `df.join(late, df.col("id").plus(1).equalTo(late.col("id")))
    .join(last, late.col("id").equalTo(last.col("id"))).select(late.col("id"), last.col("id"))`;
  expect(await valueOf(`rows(${chain})`, setup)).toEqual([[3, 3]]);
});

test.each([
  ['df.na.replace("s", { a: "z" })', 'df.replace("a", "z", ["s"])'],
  ['df.na.replace("*", { 2.5: 1 })', "df.replace([2.5], [1])"],
  ['df.na.drop(["x"])', 'df.dropna({ subset: ["x"] })'],
  ["df.na.drop(2)", 'df.filter("id <> 2")'],
  ['df.orderBy("x", { ascending: false })', 'df.sort(F.desc("x"))'],
  ["df.sample(0.5, false, 3)", "df.sample({ fraction: 0.5, seed: 3 })"],
  ['df.agg({ total: F.sum("id") })', 'df.selectExpr("sum(id)")'],
])("%s is %s", async (code, same) => {
  expect(await valueOf(`rows(${code})`)).toEqual(await valueOf(`rows(${same})`));
});

test("a row is read by position too, unless a column has that name", async () => {
  const setup = 'const row = await df.first(), named = await df.select(col("s").alias("1"), "id").first()';
  expect(await valueOf("[row[0], row[2], row[3], Object.keys(row), named[1]]", setup)).toEqual([
    1,
    2.5,
    null,
    ["id", "s", "x"],
    "a",
  ]);
});

test("calls can be chained onto a pivot that is still to come, and a wrong one is named", async () => {
  expect(await valueOf('await df.groupBy().pivot("s").count().na.fill(0).count()')).toBe(1);
  const { error } = await kernel.run('df.groupBy().pivot("s").count().shw()');
  expect(error.evalue).toBe("shw is not a function");
});

test("a pivot without values can be awaited before or after its aggregate", async () => {
  const columns = ["null", "a", "b"];
  expect(await valueOf('(await df.groupBy().pivot("s")).count().columns')).toEqual(columns);
  expect(await valueOf('(await df.groupBy().pivot("s").count()).columns')).toEqual(columns);
});

test("a sample with replacement repeats rows, and has about the size that was asked for", async () => {
  const setup = "const drawn = spark.range(2000).sample(true, 2.5, 1)";
  expect(await valueOf("drawn.count()", setup)).toBeCloseTo(5000, -3);
  expect(await valueOf("drawn.distinct().count()", setup)).toBeLessThan(2000);
});

test("the parts of a split hold every row once", async () => {
  const setup = "const [a, b, c] = spark.range(300).randomSplit([1, 2, 3]), all = a.union(b).union(c)";
  expect(await valueOf("[await all.count(), await all.distinct().count()]", setup)).toEqual([300, 300]);
});

test("rows come as JSON, and one at a time", async () => {
  expect(await valueOf("rows(df.limit(2).toJSON())")).toEqual([['{"id":1,"s":"a","x":2.5}'], ['{"id":2}']]);
  const loop = "const ids = []; for await (const row of df.toLocalIterator()) ids.push(row.id)";
  expect(await valueOf("ids", loop)).toEqual([1, 2, 3]);
});

test("plans that differ only in names have the same semantics", async () => {
  const setup = `const times = (n, name) => df.select(col("id").multiply(n).alias(name));
    const [a, b, c] = [times(2, "a"), times(2, "b"), times(3, "a")]`;
  const code = "[a.sameSemantics(b), a.semanticHash() === b.semanticHash(), a.sameSemantics(c)]";
  expect(await valueOf(code, setup)).toEqual([true, true, false]);
});

test("a Column prints as it was written", async () => {
  const code = `[col("a").plus(1).alias("x"), F.when(col("a").isNull(), "b").otherwise(2).cast("int").desc()].map(String)`;
  expect(await valueOf(code)).toEqual([
    "+(a, 1) AS x",
    "CAST(CASE WHEN isNull(a) THEN 'b' ELSE 2 END AS INT) DESC NULLS LAST",
  ]);
});

test("printSchema stops at a level", async () => {
  const { stdout } = await kernel.run('df.select(F.struct("id").alias("t")).printSchema(1)');
  expect(stdout.trim()).toBe("root\n |-- t: struct (nullable = false)");
});
