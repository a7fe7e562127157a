import { setFlagsFromString } from "node:v8";
import { afterAll, beforeAll, expect, test } from "vitest";
import { RECENT_RUNS } from "../../src/closure/driver/roster.ts";
import { startKernel } from "../support/kernel.ts";

// Gives `gc` to the threads that start from now on.
setFlagsFromString("--expose-gc");

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
});
afterAll(() => kernel.dispose());

async function run(source, cellId = undefined) {
  const result = await kernel.run(source, { cellId, rules: "portable" });
  expect(result.error).toBeUndefined();
  return result;
}

/** A cell that prints what a UDF gives in each of two tasks. */
const applying = (udf) =>
  `console.log((await spark.range(2).select(${udf}("id")).collect()).map((r) => r.get(0)).join())`;

/** Collects the driver's garbage until something holds. Only the test's own limit ends the wait. */
async function collectUntil(isDone) {
  do await run("gc()", "collect");
  while (!(await isDone()));
}

test("an old run is forgotten unless a plan, SQL or a broadcast needs it, also on a new executor", async () => {
  await run("const kept = {}");
  const olds = [
    await run(`kept.frame = spark.range(1).select(udf(() => "plan")())`, "a"),
    await run(`spark.udf.register("named", () => "sql")`, "a"),
    await run(`kept.shared = spark.sparkContext.broadcast(new (class { word() { return "broadcast" } })())`, "a"),
    await run(`{ const inner = spark.sparkContext.broadcast("inner"); kept.reader = udf(() => inner.value()) }`, "a"),
    await run(applying("udf(() => null)"), "a"),
  ];
  for (let i = 0; i <= RECENT_RUNS; i++) await run("0", "a");
  await collectUntil(async () => !(await kernel.inspect(olds.at(-1).submission)));
  for (const { submission } of olds.slice(0, -1)) expect((await kernel.inspect(submission)).shipped).toBe(true);

  const closed = await kernel.run(applying("udf(() => close())"), { rules: "portable" });
  expect(closed.error.evalue).toContain("closed its worker");
  const { stdout } = await run(`const { shared } = kept;
    const columns = ["*", expr("named()"), udf(() => shared.value().word())(), kept.reader()];
    const row = await kept.frame.select(...columns).first();
    console.log([0, 1, 2, 3].map((index) => row.get(index)).join())`);
  expect(stdout).toBe("plan,sql,broadcast,inner\n");
});

test("executors let go of code that they no longer run, and of a broadcast that nothing reaches", async () => {
  // The value lasts while its broadcast does, and a tagged template's strings while their code does.
  const { stdout } = await run(
    `const shared = spark.sparkContext.broadcast([1]);
    const watch = udf(() => {
      globalThis.watched = [new WeakRef(shared.value()), new WeakRef(((strings) => strings)\`code\`)];
      return "watched";
    });
    ${applying("watch")}`,
    "b",
  );
  expect(stdout).toBe("watched,watched\n");
  await run(`const count = udf(() => (gc(), globalThis.watched.filter((each) => each.deref()).length), "int")`);
  expect((await run(applying("count"))).stdout).toBe("2,2\n");

  for (let i = 0; i <= RECENT_RUNS; i++)
    await run(`const shared = 0, watch = udf(() => null); ${applying("watch")}`, "b");
  await collectUntil(async () => (await run(applying("count"), "count")).stdout === "0,0\n");
});
