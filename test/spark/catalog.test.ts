import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startKernel } from "../support/kernel.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
  await kernel.run(`
    const rows = async (frame) => (await frame.collect()).map((row) => [...row]);
    const noisy = udf((x) => { console.log("call"); return x * 2; }, "bigint");`);
});
afterAll(() => kernel.dispose());

const sql = (source) => kernel.run(source, { language: "sql" });
const calls = ({ stdout }) => stdout.match(/call/g)?.length ?? 0;

async function valueOf(expression, setUp = "") {
  const { stdout, error } = await kernel.run(`{ ${setUp}; console.log(JSON.stringify(await ${expression})) }`);
  expect(error).toBeUndefined();
  return JSON.parse(stdout);
}

describe("a SQL cell", () => {
  test("runs its statements in order, and shows only those with rows", async () => {
    const { outputs } = await sql(`CREATE TABLE cell (a STRING); -- a; comment
      INSERT INTO cell VALUES ('x;y'); SELECT * FROM cell; SELECT count(*) FROM cell;`);
    const tables = outputs.map(({ type, data }) => [type, data["text/plain"].split("\n")[3].replace(/[| ]/g, "")]);
    expect(tables).toEqual([
      ["display", "x;y"],
      ["result", "1"],
    ]);
  });

  test.each(["CREATE TEMP VIEW quiet AS SELECT 1", "-- nothing"])("shows nothing for %s", async (source) => {
    expect(await sql(source)).toMatchObject({ failed: false, outputs: [] });
  });

  test.each([
    ["SELECT 1;\nSELECT id,\n  nope FROM range(1)", "UNRESOLVED_COLUMN", 3, 3],
    ["SELECT 1;\nSELECT 1 / id FROM range(1)", "DIVIDE_BY_ZERO", 2, 8],
    ["SELECT 1;\n DROP TABLE nothing", "TABLE_OR_VIEW_NOT_FOUND", 2, 2],
    ["SELECT 1;\nSELECT * FROM t WHERE )", "PARSE_SYNTAX_ERROR", 2, 23],
  ])("gives the place of the error in %j", async (source, errorClass, line, column) => {
    const { error } = await sql(source);
    expect(error.evalue).toContain(errorClass);
    expect(error.place).toMatchObject({ line, column });
  });

  test("stops at a statement that fails, and reports it once", async () => {
    const { outputs } = await sql(
      "CREATE TABLE broken AS SELECT 1 / id AS a FROM range(1); CREATE TABLE later (a INT)",
    );
    expect(outputs.map(({ type }) => type)).toEqual(["error"]);
    expect(await valueOf(`["broken", "later"].map((name) => spark.catalog.tableExists(name))`)).toEqual([false, false]);
  });
});

test("an error in spark.sql shows its place in the text", async () => {
  const { error } = await kernel.run(`{ const text = "SELECT nope"; spark.sql(text) }`);
  expect(error.traceback.join("\n")).toMatch(/1 \| SELECT nope\n +\| {8}\^{4}/);
});

describe("a table", () => {
  test.each(["INTO", "OVERWRITE"])("stays whole when INSERT %s fails late", async (how) => {
    await sql(`CREATE TABLE whole_${how} AS SELECT 7D AS a`);
    const { error } = await kernel.run(
      `spark.sql("INSERT ${how} whole_${how} SELECT 1 / (id - 299999) FROM range(300000)");`,
    );
    expect(error.evalue).toContain("DIVIDE_BY_ZERO");
    expect(await valueOf(`rows(spark.table("whole_${how}"))`)).toEqual([[7]]);
  });

  test("is read as it stood when the action was queued", async () => {
    const setUp = `
      spark.sql("CREATE TABLE queued AS SELECT 1 AS a");
      const table = spark.table("queued");
      const counts = [table.count()];
      for (const command of ["INSERT INTO queued VALUES (2)", "TRUNCATE TABLE queued"]) {
        spark.sql(command);
        counts.push(table.count());
      }
      spark.sql("DROP TABLE queued");
      counts.push(table.count().catch((error) => error.message))`;
    expect(await valueOf("Promise.all(counts)", setUp)).toEqual([1, 2, 0, expect.stringContaining("dropped")]);
  });

  test("lets a failed command be caught through an action on its result", async () => {
    const command = `spark.sql("CREATE TABLE caught AS SELECT 1 / id AS a FROM range(1)")`;
    expect(await valueOf(`${command}.collect().catch((error) => error.message)`)).toContain("DIVIDE_BY_ZERO");
  });

  test("belongs to the current database, which a view remembers", async () => {
    await sql(`CREATE DATABASE other; USE other; CREATE TABLE placed AS SELECT 1 AS a;
      CREATE VIEW default.remembers AS SELECT * FROM placed; USE default; CREATE TABLE placed AS SELECT 2 AS a`);
    expect(await valueOf(`rows(spark.sql("SELECT * FROM remembers, placed"))`)).toEqual([[1, 2]]);
    expect(await valueOf(`rows(spark.catalog.listTables("other", "pl*"))`)).toEqual([
      ["placed", "spark_catalog", ["other"], null, "MANAGED", false],
    ]);
  });

  test("is shared with a new session, and a temp view is not", async () => {
    const setUp = `spark.catalog.createTable("shared", { schema: "a int" }); spark.range(1).createTempView("own")`;
    const exist = `["shared", "own"].map((name) => spark.newSession().catalog.tableExists(name))`;
    expect(await valueOf(exist, setUp)).toEqual([true, false]);
  });
});

describe("the cache", () => {
  test("runs a UDF once for a DataFrame and all that is derived from it, until unpersist()", async () => {
    expect(calls(await kernel.run(`const doubled = spark.range(3).select(noisy("id").alias("n")).cache();`))).toBe(0);
    const reads = await kernel.run(`
      doubled.createOrReplaceTempView("doubled");
      await doubled.count();
      await doubled.filter(col("n").gt(0)).join(doubled, "n").collect();
      await spark.sql("SELECT (SELECT max(n) FROM doubled), * FROM doubled").collect();`);
    expect([reads.error, calls(reads)]).toEqual([undefined, 3]);
    expect(calls(await kernel.run(`await doubled.unpersist().collect();`))).toBe(3);
  });

  test("is filled by CACHE TABLE, and again after an insert", async () => {
    await kernel.run(`spark.udf.register("noisy", noisy);`);
    const create = "CREATE TABLE base AS SELECT 1L AS a; CACHE TABLE twice AS SELECT noisy(a) AS b FROM base";
    expect(calls(await sql(create))).toBe(1);
    expect(calls(await sql("SELECT * FROM twice"))).toBe(0);
    expect(calls(await sql("INSERT INTO base VALUES (2); SELECT * FROM twice; SELECT * FROM twice"))).toBe(2);
    expect(calls(await sql("CLEAR CACHE; SELECT * FROM twice; SELECT * FROM twice"))).toBe(4);
  });

  test("remembers the storage level", async () => {
    const level = `String(spark.range(1).persist(StorageLevel.DISK_ONLY_2).storageLevel)`;
    expect(await valueOf(level)).toBe("Disk Serialized 2x Replicated");
  });

  test("does not hold a checkpoint, which is computed once and at once", async () => {
    expect(calls(await kernel.run(`const cut = spark.range(2).select(noisy("id")).checkpoint();`))).toBe(2);
    expect(calls(await kernel.run(`spark.catalog.clearCache(); await cut.collect();`))).toBe(0);
  });
});

test("the builder passes its settings to the session", async () => {
  const setUp = `const session = SparkSession.builder().appName("a").config("x.y", 1).getOrCreate(); session.stop()`;
  expect(await valueOf(`[session === spark, spark.conf.get("x.y"), await spark.range(2).count()]`, setUp)).toEqual([
    true,
    "1",
    2,
  ]);
});

test.each([
  [`spark.sql("SET spark.sql.ansi.enabled = false")`, "spark.sql.ansi.enabled"],
  [`spark.sql("SET TIME ZONE 'Asia/Tokyo'")`, "Asia/Tokyo"],
  [`spark.conf.set("spark.sql.legacy.sizeOfNull", true)`, "sizeOfNull"],
  [`SparkSession.builder().config("spark.sql.caseSensitive", true).getOrCreate()`, "caseSensitive"],
  [`SparkSession.builder().enableHiveSupport()`, "Hive"],
  [`spark.sql("SELECT current_time")`, "TIME"],
  [`spark.readStream`, "Streaming"],
  [`spark.sql("CREATE TABLE lake (a INT) USING delta")`, "delta"],
])("%s is refused by name", async (source, name) => {
  const { error } = await kernel.run(source);
  expect(error.evalue).toMatch(new RegExp(`${name}.* is not supported in Kindling`));
});
