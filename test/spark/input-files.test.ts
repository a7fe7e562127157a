import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel } from "../support/kernel.ts";

const files = { "d/a é b.csv": "1\n2\n", "d/b.csv": "", "d/c.csv": "3\n", "d/d.csv": "4\n", "p/k=1/a.json": '{"x":5}' };
const [A, B, C, D] = ["a%20é%20b", "b", "c", "d"].map((name) => `file:///d/${name}.csv`);

let kernel;
beforeAll(async () => {
  kernel = await startKernel({ files });
  await kernel.run(`const d = await spark.read.schema("x int").csv("./d");
    d.createOrReplaceTempView("d");
    const file = F.input_file_name();
    const same = udf((value) => value);`);
});
afterAll(() => kernel.dispose());

async function valueOf(code) {
  const { stdout, error } = await kernel.run(`console.log(JSON.stringify(${code}))`);
  expect(error?.evalue).toBeUndefined();
  return JSON.parse(stdout);
}

test.each([
  ["d.select(file)", [A, A, C, D]],
  ['d.select(col("x").plus(1).alias("y")).filter("y > 2").coalesce(1).select(same(file))', [A, C, D]],
  ['d.filter(file.endsWith("c.csv")).select("x")', [3]],
  ["d.groupBy(file).count().orderBy('count').select('count')", [1, 1, 2]],
  ["d.union(spark.range(1)).select(file)", [A, A, C, D, ""]],
  ['spark.sql("SELECT input_file_name() FROM d WHERE x IN (SELECT x + 2 FROM d) ORDER BY x DESC")', [D, C]],
  ['spark.range(3, 4).join(d, expr("id = x")).select(file)', [C]],
  ['(await spark.read.json("p")).select(file)', ["file:///p/k=1/a.json"]],
  ["d.distinct().select(file)", ["", "", "", ""]],
  ["d.repartition(2).select(file)", ["", "", "", ""]],
  ["spark.range(1).select(file)", [""]],
])("%s", async (frame, values) => {
  expect(await valueOf(`(await ${frame}.collect()).map((row) => row.get(0))`)).toEqual(values);
});

test("inputFiles() lists a folder's files", async () => {
  expect(await valueOf("d.inputFiles()")).toEqual([A, B, C, D]);
});
