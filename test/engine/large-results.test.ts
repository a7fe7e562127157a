import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel } from "../support/kernel.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
  const { error } = await kernel.run(`
    const plain = spark.range(140_000).selectExpr(
      "id",
      "if(id % 13 = 0, NULL, concat(repeat('é', int(id % 9)), id % 5000)) AS text",
      "if(id % 7 = 0, NULL, named_struct('price', cast(id / 8 AS decimal(12,3)), 'tags', array(string(id % 3), NULL))) AS item",
    );
    const sameText = udf((text) => text);
    const twice = udf((x) => 2 * x, "double");
    const sameItem = udf((item) => item, "struct<price:decimal(12,3),tags:array<string>>");`);
  expect(error).toBeUndefined();
});
afterAll(() => kernel.dispose());

// So many rows are not stored in a table before the next stage reads them.
test.each([
  `df.groupBy("text").agg(F.sum("item.price").alias("total")).orderBy(F.desc("total"), "text")`,
  `df.alias("a").join(df.alias("b"), expr("a.id = b.id + 45000 AND a.text = b.text")).agg(F.max("a.text"), F.count("b.item"))`,
  `df.selectExpr("id", "item", "lag(text) OVER (PARTITION BY id % 3 ORDER BY id) AS before").orderBy(F.desc("id"))`,
  `df.selectExpr("text", "explode(item.tags) AS tag").distinct().groupBy("tag").count().orderBy("tag")`,
  `df.union(df).filter("text LIKE '%ééé4999'").agg(F.collect_list("id"), F.max("item"))`,
])("a UDF's many results give what the engine's own rows give: %s", async (query) => {
  const show = (source) => kernel.run(`{ const df = ${source}; await ${query}.show(20, false); }`);
  const expected = await show("plain");
  const got = await show(`plain.select("id", sameText("text").alias("text"), sameItem("item").alias("item"))`);
  expect([expected.error, got.error]).toEqual([undefined, undefined]);
  expect(got.stdout).toBe(expected.stdout);
});

test("buffers that go round again carry nothing over, whatever the partitions", async () => {
  const { stdout, error } = await kernel.run(`
    for (const partitions of [1, 3, 40, 3]) {
      const rows = spark.range(0, 400_000, 1, partitions).selectExpr("id", "concat('n', id * 7) AS text", "id / 2 AS half");
      const trip = rows.withColumn("copy", sameText("text")).withColumn("twice", twice("half"));
      console.log(await trip.filter("copy = concat('n', id * 7) AND text = copy AND twice = id AND half = id / 2").count());
    }`);
  expect([stdout, error]).toEqual(["400000\n".repeat(4), undefined]);
});
