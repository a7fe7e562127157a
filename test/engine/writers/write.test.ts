import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel } from "../../support/kernel.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
  await run(`
    const df = spark.createDataFrame([[1, "a"], [2, "b"], [3, "é"]], "id int, name string");
    const failing = df.selectExpr("id", "if(id = 3, raise_error('boom'), name) AS name");
    const rows = async (frame) => console.log((await (await frame).collect()).map((row) => [...row].join(":")).sort().join());`);
});
afterAll(() => kernel.dispose());

async function run(source) {
  const { stdout, error } = await kernel.run(source);
  expect(error).toBeUndefined();
  return stdout.trim();
}
const below = (folder) =>
  Object.keys(kernel.files)
    .filter((path) => path.startsWith(`${folder}/`))
    .sort();
const texts = (folder) => below(folder).map((path) => new TextDecoder().decode(kernel.files[path]));
const failure = async (source) => (await kernel.run(source)).error?.evalue;

test("writes a file for each partition, with its header, in order", async () => {
  await run(`await df.write.csv("parts", { header: true, lineSep: "\\r\\n" })`);
  expect(below("parts")[0]).toBe("parts/_SUCCESS");
  expect(texts("parts")).toEqual(["", "id,name\r\n1,a\r\n", "id,name\r\n2,b\r\n3,é\r\n"]);
  await run(`await df.orderBy(col("id").desc()).coalesce(1).write.option("maxRecordsPerFile", 2).csv("capped")`);
  expect(texts("capped")).toEqual(["", "3,é\n2,b\n", "1,a\n"]);
});

test("obeys the four save modes", async () => {
  await run(`await df.write.json("modes")`);
  const first = below("modes");
  expect(await failure(`await df.write.json("modes")`)).toMatch("[PATH_ALREADY_EXISTS] Path modes");
  await run(`await failing.write.mode("ignore").json("modes")`);
  expect(below("modes")).toEqual(first);
  await run(`await df.write.mode("append").json("modes")`);
  expect(below("modes")).toHaveLength(5);
  await run(`await df.limit(1).write.mode("Overwrite").json("modes")`);
  expect(texts("modes")).toEqual(["", `{"id":1,"name":"a"}\n`]);
});

test.each(["overwrite", "append"])("a failed %s leaves the old files whole", async (mode) => {
  await run(`await df.write.mode("overwrite").csv("kept")`);
  const before = [below("kept"), texts("kept")];
  expect(await failure(`await failing.write.mode("${mode}").csv("kept")`)).toMatch("boom");
  expect([below("kept"), texts("kept")]).toEqual(before);
});

test("overwrites the path that the DataFrame was read from", async () => {
  const printed = await run(`
    await df.write.parquet("same");
    await (await spark.read.parquet("same")).filter("id > 1").write.mode("overwrite").parquet("same");
    await rows(spark.read.parquet("same"));`);
  expect(printed).toBe("2:b,3:é");
});

test("says so when a CSV file cannot hold a row", async () => {
  const { stderr } = await kernel.run(`await spark.sql("SELECT explode(array('a', null))").write.csv("lone")`);
  expect(stderr).toMatch("Set nullValue");
});

test("saves and fills tables", async () => {
  await run(`await df.write.saveAsTable("people")`);
  expect(await failure(`await df.write.saveAsTable("people")`)).toMatch("TABLE_OR_VIEW_ALREADY_EXISTS");
  expect(await failure(`await failing.write.mode("overwrite").saveAsTable("people")`)).toMatch("boom");
  expect(await failure(`await spark.table("people").write.mode("overwrite").saveAsTable("people")`)).toMatch(
    "UNSUPPORTED_OVERWRITE",
  );
  const printed = await run(`
    await df.write.mode("ignore").saveAsTable("people");
    await df.limit(1).select("name", "id").write.mode("append").saveAsTable("people");
    await df.filter("id = 2").toDF("x", "y").write.insertInto("people");
    await rows(spark.table("people"));
    await df.limit(1).write.insertInto("people", true);
    await rows(spark.table("people"));
    await df.write.mode("overwrite").partitionBy("id").saveAsTable("people");
    await rows(spark.table("people"));`);
  expect(printed.split("\n")).toEqual(["1:a,1:a,2:b,2:b,3:é", "1:a", "a:1,b:2,é:3"]);
});

test.each([
  [`df.write.orc("x")`, "DataFrameWriter.orc is not supported"],
  [`df.write.jdbc("x")`, "DataFrameWriter.jdbc is not supported"],
  [`df.write.bucketBy(2, "id")`, "DataFrameWriter.bucketBy is not supported"],
  [`df.write.format("delta").save("x")`, 'the format "delta" is not supported'],
  [`df.write.save()`, "no path"],
  [`df.write.csv("")`, "empty path"],
  [`df.write.mode("replace")`, "INVALID_SAVE_MODE"],
  [`df.write.csv("x", "overwrite")`, "an object of options"],
  [`df.write.text("x")`, "column `id`"],
  [`df.selectExpr("array(id) AS list").write.csv("x")`, "column `list`"],
  [`df.select("id", "id").write.parquet("x")`, "COLUMN_ALREADY_EXISTS"],
  [`df.write.partitionBy("age").csv("x")`, "`age` not found"],
  [`df.write.partitionBy("id", "name").csv("x")`, "ALL_PARTITION_COLUMNS_NOT_ALLOWED"],
  [`df.write.csv("x", { compression: "bzip2" })`, '"bzip2" is not supported'],
  [`df.write.csv("x", { encoding: "US-ASCII" })`, 'no character "é"'],
  [
    `df.write.csv("x", { mode: "overwrite", partitionBy: "id", partitionOverwriteMode: "dynamic" })`,
    '"dynamic" is not',
  ],
])("refuses %s", async (source, message) => {
  expect(await failure(`await ${source}`)).toMatch(message);
  expect(below("x")).toEqual([]);
});
