import { expect, test } from "vitest";
import { Engine } from "../../src/engine/index.ts";
import { openDatabase } from "../../src/engine/duckdb/index.ts";
import { createScope } from "../../src/spark/index.ts";
import { compileEngine } from "../support/wasm.ts";

const ROUNDS = 15;

/** Milliseconds of this process's CPU time, which other programs on the machine do not add to. */
async function cpuTime(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

async function least(rounds, work) {
  const times = [];
  for (let round = 0; round < rounds; round++) times.push(await cpuTime(work));
  return Math.min(...times);
}

test("planning time by the size of the query", async () => {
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
  const shapes = [
    ["withColumn, independent", chain(own, (i) => col("id").plus(i)), 500],
    ["withColumn, each on the last", chain(own, (i) => plus(own(i - 1))), 500],
    [
      "withColumn, replacing one",
      chain(
        () => "id",
        () => plus("id"),
      ),
      500,
    ],
    ["UDFs, independent", chain(own, () => next("id")), 500],
    ["UDFs, each on the last", chain(own, (i) => next(own(i - 1))), 500],
    [
      "UDFs, replacing one",
      chain(
        () => "id",
        () => next("id"),
      ),
      500,
    ],
    ["wide table", wide, 1000],
  ];

  const lines = [
    `Node ${process.version}, CPU milliseconds, least of ${ROUNDS} rounds: analyze + stage and write SQL (run)`,
  ];
  for (const [name, build, largest] of shapes) {
    const cells = [];
    // Warms up the JIT compiler, whose threads count towards CPU time.
    await least(ROUNDS, () => build(largest).explain());
    for (const size of [largest / 4, largest / 2, largest]) {
      const frame = build(size);
      const [analyzing, staging] = [await least(ROUNDS, () => build(size)), await least(ROUNDS, () => frame.explain())];
      const run = async () => expect((await frame.collect()).length).toBeGreaterThan(0);
      const running = name.startsWith("UDF") ? "" : ` (${(await least(2, run)).toFixed(0)})`;
      cells.push(`${size}: ${analyzing.toFixed(1)} + ${staging.toFixed(1)}${running}`.padEnd(28));
    }
    lines.push(`${name.padEnd(30)}${cells.join("")}`);
  }
  process.stdout.write(`\n${lines.join("\n")}\n\n`);
}, 600_000);
