import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel, testRuntime } from "../support/kernel.ts";
import { DIE, EXHAUST, SABOTAGE, TRAP } from "../support/sabotage.ts";

let kernel;
beforeAll(async () => {
  const real = await testRuntime();
  const readScript = async (name) => (name === "engine.js" ? SABOTAGE : "") + (await real.readScript(name));
  const files = { "a.csv": "1\n2\n", "folder/b.csv": "3\n", "changed.csv": "4\n", "gone.csv": "5\n" };
  kernel = await startKernel({ files, runtime: { ...real, readScript }, memoryMegabytes: 100 });
  await run(`
    const twice = udf((x) => x * 2, "int");
    const chance = udf(() => Math.random(), "double");
    const rows = async (frame) => (await frame.collect()).map((row) => [...row].join(":")).join();`);
  await run(`
    const local = spark.createDataFrame([[1], [2]], "n int");
    const file = await spark.read.schema("n int").csv("a.csv");
    const folder = await spark.read.csv("folder");
    const changed = await spark.read.csv("changed.csv");
    const gone = await spark.read.csv("gone.csv");
    const cached = file.select(twice(col("n"))).cache();
    const cut = local.selectExpr("rand()", "unix_micros(current_timestamp())").checkpoint();
    await file.write.saveAsTable("t");
    spark.sql("INSERT INTO t SELECT n + 10 FROM t");
    await spark.table("t").write.saveAsTable("copy");
    spark.sql("INSERT OVERWRITE t VALUES (7)");
    await local.select(chance(col("n")).alias("x")).write.saveAsTable("dice");
    await changed.write.saveAsTable("stale");
    const everything = async () =>
      (await Promise.all([local, file, folder, cached, spark.table("t"), spark.table("copy"), cut].map(rows))).join(" ");
    const before = await everything();`);
  Object.assign(files, { "changed.csv": "6\n", "folder/later.csv": "9\n" });
  delete files["gone.csv"];
});
afterAll(() => kernel.dispose());

async function run(source) {
  const { stdout, error } = await kernel.run(source);
  expect(error).toBeUndefined();
  return stdout.trim();
}
const failure = async (source) => (await kernel.run(source)).error?.evalue;

test.each([
  ["running out of memory", EXHAUST, /^\[OUT_OF_MEMORY\] The engine ran out of memory/],
  ["a trap", TRAP, /^\[ENGINE_CRASHED\].*out of bounds/],
  ["the worker's death", DIE, /^\[ENGINE_CRASHED\].*killed/],
])("after %s every DataFrame gives the rows that it gave before", async (_, source, message) => {
  expect(await failure(source)).toMatch(message);
  const after = await run("console.log(await everything())");
  expect(after).toMatch(/^1,2 1,2 3 2,4 7 1,2,11,12 0\./);
  expect(after).toBe(await run("console.log(before)"));
});

test("what cannot be rebuilt is named, and the rest can be written to", async () => {
  await failure(TRAP);
  expect(await failure("await changed.show()")).toMatch("changed.csv has changed since it was read");
  expect(await failure("await gone.show()")).toMatch("gone.csv has gone since it was read");
  expect(await failure(`await spark.table("dice").show()`)).toMatch(/ROWS_LOST.*`dice`.*other rows/);
  expect(await failure(`await spark.table("stale").show()`)).toMatch(/ROWS_LOST.*`stale`.*changed\.csv/);
  const printed = await run(`
    spark.sql("INSERT INTO copy VALUES (0)");
    spark.sql("INSERT OVERWRITE dice VALUES (0.5)");
    console.log(await rows(spark.table("copy")), await rows(spark.table("dice")));`);
  expect(printed).toBe("1,2,11,12,0 0.5");
});

test("an error that quotes words of a crash is none", async () => {
  expect(await failure(`await spark.sql("SELECT raise_error('Out of Memory Error: x')").show()`)).toMatch(
    "USER_RAISED",
  );
});
