import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel, testRuntime } from "../support/kernel.ts";
import { DIE, EXHAUST, HANG, SABOTAGE, TRAP } from "../support/sabotage.ts";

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
    const large = (frame) => frame.selectExpr("*", "repeat('x', 9000000) AS filler");
    await local.select(chance(col("n")).alias("x")).write.saveAsTable("die");
    await large(local.select(chance(col("n")).alias("x"))).write.saveAsTable("dice");
    await spark.table("dice").write.saveAsTable("more_dice");
    await changed.write.saveAsTable("kept");
    await large(changed).write.saveAsTable("stale");
    const thrown = await rows(spark.table("die"));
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
  expect(await failure(`await spark.table("more_dice").count()`)).toMatch(/ROWS_LOST.*`more_dice`.*came from.*`dice`/);
  expect(await failure(`await spark.table("stale").show()`)).toMatch(/ROWS_LOST.*`stale`.*changed\.csv/);
  const printed = await run(`
    spark.sql("INSERT INTO copy VALUES (0)");
    spark.sql("INSERT OVERWRITE dice VALUES (0.5, 'a')");
    console.log(await rows(spark.table("copy")), await rows(spark.table("dice")));`);
  expect(printed).toBe("1,2,11,12,0 0.5:a");
});

test("small tables come back with no replay, whatever they were made from", async () => {
  await run(`
    spark.sql("CREATE TABLE totals (n bigint)");
    for (let i = 0; i < 7; i++) {
      await spark.range(300).selectExpr("concat(id, repeat('x', 100000)) AS s").write.saveAsTable("big");
      spark.sql("INSERT INTO totals SELECT sum(length(s)) + " + i + " FROM big");
      spark.sql("DROP TABLE big");
    }
    await spark.range(3).selectExpr("id", "map('a', array(named_struct('d', id / 2, 'e', NULL)))  AS m").write.saveAsTable("nested");
    await spark.range(0).write.saveAsTable("nothing");
    const nested = JSON.stringify(await spark.table("nested").collect());`);
  for (const crash of [EXHAUST, TRAP]) {
    await failure(crash);
    const { stdout, jobs } = await kernel.run(`
      console.log(await rows(spark.table("totals")), await rows(spark.table("kept")), await spark.table("nothing").count());
      console.log((await rows(spark.table("die"))) === thrown, JSON.stringify(await spark.table("nested").collect()) === nested);`);
    expect(stdout).toBe(`${[0, 1, 2, 3, 4, 5, 6].map((i) => 30_000_790 + i).join()} 4 0\ntrue true\n`);
    expect(new Set(jobs.map(({ label }) => label))).toEqual(new Set(["collect", "count"]));
  }
});

// The engine has 100 MB, which cannot hold all of the tables that are dropped here at once.
test.each([
  [
    "was filled from several",
    `spark.sql("CREATE TABLE result (s string)");
    for (let i = 0; i < 3; i++) {
      await text(220).write.saveAsTable("part");
      spark.sql("INSERT INTO result SELECT s FROM part LIMIT 90");
      spark.sql("DROP TABLE part");
    }`,
    270,
  ],
  [
    "is the last of a chain of",
    `await text(220).write.saveAsTable("t0");
    for (let i = 0; i < 4; i++) {
      await spark.table("t" + i).write.saveAsTable(i < 3 ? "t" + (i + 1) : "result");
      spark.sql("DROP TABLE t" + i);
    }`,
    220,
  ],
  [
    "has read its own earlier rows and",
    `await text(220).write.saveAsTable("part");
    await spark.table("part").limit(100).write.saveAsTable("result");
    spark.sql("DROP TABLE part");
    for (let i = 0; i < 3; i++) spark.sql("INSERT INTO result SELECT s FROM result LIMIT 90");`,
    370,
  ],
])("a large table that %s dropped tables is rebuilt in the memory that it was built in", async (_, source, count) => {
  await failure(TRAP);
  await run(`
    spark.sql("DROP TABLE IF EXISTS result");
    const text = (rows) => spark.range(rows).selectExpr("concat(id, repeat('x', 100000)) AS s");
    ${source}`);
  await failure(TRAP);
  expect(await run(`console.log(await spark.table("result").filter("s LIKE '%x'").count())`)).toBe(String(count));
});

test("an engine that does not answer Stop is replaced, and the next cell finds its tables", async () => {
  await run(`await spark.range(1).count()`);
  let stopped;
  const source = `spark.range(1).count().then(() => console.log("go")); ${HANG}`;
  const request = { cellId: "hang", language: "typescript", source, rules: "dotnet" };
  const result = await kernel.client.run(request, ({ output }) => {
    if (output?.text === "go\n") stopped = kernel.client.interrupt();
  });
  expect(result.stopped).toBe(true);
  expect(await run(`console.log(await rows(spark.table("t")))`)).toBe("7");
  await stopped;
});

test("a file can be described after a restart", async () => {
  await failure(TRAP);
  expect(await kernel.client.describeFile("a.csv")).toMatchObject({ format: "csv" });
});

test("running out of memory while a write is committed is a crash like any other", async () => {
  const message = await failure(`
    await spark.range(90).selectExpr("concat(id, repeat('x', 100000)) AS s").write.saveAsTable("piece");
    spark.sql("CREATE TABLE endless (s string)");
    for (;;) await spark.table("piece").write.insertInto("endless");`);
  expect(message).toMatch(/^\[OUT_OF_MEMORY\]/);
  expect(await run(`console.log(await spark.table("piece").count())`)).toBe("90");
});

test("an error that quotes words of a crash is none", async () => {
  expect(await failure(`await spark.sql("SELECT raise_error('Out of Memory Error: x')").show()`)).toMatch(
    "USER_RAISED",
  );
});
