import { Engine } from "../../src/engine/index.ts";
import { openDatabase } from "../../src/engine/duckdb/index.ts";
import { createScope } from "../../src/spark/index.ts";
import { compileEngine } from "../support/wasm.ts";
import { benchmark, median, scaled, settings } from "./harness/measure.ts";

/**
 * Analyzes the calls, stages them and writes the SQL, for each size in turn, so that all meet the same JIT compiler
 * and garbage collector. The first rounds warm up.
 */
async function timePlanning(build, sizes) {
  const times = sizes.map(() => []);
  for (let round = 0; round < 4 * settings.rounds; round++) {
    for (const [i, size] of sizes.entries()) {
      const start = performance.now();
      await build(size).explain();
      times[i].push(performance.now() - start);
    }
  }
  return times.map((own) => median(own.slice(settings.rounds)));
}

benchmark("planning time by the size of the query", async ({ report }) => {
  const evaluator = { startJob: () => ({ end: () => undefined }) };
  const backend = new Engine({ database: await openDatabase(await compileEngine()), evaluator });
  const driver = { backend, enqueue: (work) => work(), print: () => undefined, capture: () => ({ id: 1 }) };
  const { spark, statics } = createScope(driver);
  const { col, udf } = statics;
  const next = udf((x) => x + 1, "bigint");
  const plus = (name) => col(name).plus(1);
  const upTo = (size) => Array.from({ length: size }, (_, i) => i);
  const chain = (name, value) => (size) =>
    upTo(size).reduce((frame, i) => frame.withColumn(name(i), value(i)), spark.range(10));
  const own = (i) => (i < 0 ? "id" : `c${i}`);
  const wide = (size) => {
    const frame = spark.createDataFrame([upTo(size), upTo(size)], upTo(size).map(own));
    return frame.select(frame.columns.map((name) => plus(name).alias(name))).filter(col("c0").gt(0));
  };
  const id = () => "id";
  const shapes = [
    ["`withColumn` calls, independent", chain(own, (i) => col("id").plus(i))],
    ["`withColumn` calls, each on the last", chain(own, (i) => plus(own(i - 1)))],
    ["`withColumn` calls on one column", chain(id, () => plus("id"))],
    ["UDF calls, independent", chain(own, () => next("id"))],
    ["UDF calls, each on the last", chain(own, (i) => next(own(i - 1)))],
    ["computed columns", wide, 1000],
  ];

  for (const [name, build, size = 500] of shapes) {
    const [full, half] = [scaled(size), scaled(size / 2)];
    const [time, halfTime] = await timePlanning(build, [full, half]);
    report(`Planning ${full} ${name}`, time, [[`${half} of them`, halfTime]]);
  }
});
