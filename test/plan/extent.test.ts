import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel } from "../support/kernel.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
  await kernel.run(`
    const upTo = (size) => Array.from({ length: size }, (_, i) => i);
    const own = (i) => (i < 0 ? "id" : "c" + i);
    const chain = (name, value) => upTo(500).reduce((frame, i) => frame.withColumn(name(i), value(i)), spark.range(2));
    const wide = spark.createDataFrame([upTo(1000)], upTo(1000).map(own));`);
  await kernel.run(`const next = udf((x) => x + 1, "bigint");`);
});
afterAll(() => kernel.dispose());

const upTo = (size, from = 0) => Array.from({ length: size }, (_, i) => from + i);

test.each([
  ["independent", `chain(own, (i) => col("id").plus(i + 1))`, upTo(501, 1)],
  ["each on the last", `chain(own, (i) => col(own(i - 1)).plus(1))`, upTo(501, 1)],
  ["each on the last, costly", `chain(own, (i) => F.coalesce(own(i - 1), "id").plus(1))`, upTo(501, 1)],
  ["replacing one", `chain(() => "id", () => col("id").plus(1))`, [501]],
  ["replacing one, used twice", `chain(() => "id", () => col("id").plus(col("id")).minus(col("id")).plus(1))`, [501]],
  ["independent UDFs", `chain(own, (i) => next(col("id").plus(i)))`, upTo(501, 1)],
  ["UDFs, each on the last", `chain(own, (i) => next(own(i - 1)))`, upTo(501, 1)],
  ["UDFs, replacing one", `chain(() => "id", () => next("id"))`, [501]],
  ["1,000 columns", `wide.select(wide.columns.map((name) => col(name).plus(1)))`, upTo(1000, 1)],
  [
    "1,000 columns in one sum",
    `wide.select(wide.columns.map((name) => col(name)).reduce((a, b) => a.plus(b)))`,
    [499500],
  ],
])("a large query works: %s", async (_, frame, lastRow) => {
  const { stdout, error } = await kernel.run(`console.log(JSON.stringify([...(await ${frame}.collect()).at(-1)]))`);
  expect(error).toBeUndefined();
  expect(JSON.parse(stdout)).toEqual(lastRow);
});

test.each([
  [`upTo(2000).reduce((frame) => frame.withColumn("id", lit(1)), spark.range(1))`, "1500 operations deep"],
  [`upTo(60).reduce((frame) => frame.union(frame), spark.range(1))`, "more than 20000 operations"],
  [`spark.range(1).select(upTo(50000).reduce((sum) => sum.plus(1), col("id")))`, "1200 levels deep"],
  [`spark.range(1).select(upTo(60).reduce((sum) => sum.plus(sum), col("id")))`, "200000 parts"],
  [`spark.range(1).filter(upTo(1100).reduce((sum) => sum.plus(1), col("id")).gt(0))`, "nested this deeply"],
  [`spark.sql("SELECT 1" + " + 1".repeat(50000))`, "chain of more than"],
  [`spark.sql("SELECT " + "(".repeat(50000) + "1" + ")".repeat(50000))`, "deep"],
  [`spark.sql("SELECT 1" + " UNION ALL SELECT 1".repeat(20000))`, "chain of more than"],
])("%s is refused", async (frame, reason) => {
  const { error } = await kernel.run(`await ${frame}.collect()`);
  expect(error.evalue).toContain(reason);
  expect(error.evalue).toContain("is not supported in Kindling");
});

test("checkpoint() cuts a chain that would be too long", async () => {
  const { stdout } = await kernel.run(`{
    let frame = spark.range(1);
    for (let i = 1; i <= 2000; i++) {
      frame = frame.withColumn("id", col("id").plus(1));
      if (i % 500 === 0) frame = frame.checkpoint();
    }
    console.log((await frame.first()).id);
  }`);
  expect(stdout).toBe("2000\n");
});
