import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { countBytes } from "../../src/engine/index.ts";
import { parseSchema } from "../../src/plan/index.ts";
import { startKernel } from "../support/kernel.ts";
import { batches, numbers, rowEvaluation, rowsOf, startCluster } from "./harness.ts";

const MB = 2 ** 20;
const WIDE = `String(x).padEnd(${MB}, ".")`;

describe("results that are far larger than their input", () => {
  let t;
  beforeAll(async () => {
    t = await startCluster();
  });
  afterAll(() => t.cluster.dispose());

  /** Gives each row with its long text cut down to the number in front. */
  async function run(evaluation, input, afterBatch = undefined) {
    const job = t.cluster.startJob("collect");
    const rows = [];
    for await (const batch of job.evaluate(evaluation, batches(evaluation, input))) {
      expect(countBytes(batch)).toBeLessThan(18 * MB);
      rows.push(...rowsOf(evaluation, batch).map((row) => row.map((value) => parseInt(value))));
      await afterBatch?.(rows.length);
    }
    job.end();
    return rows;
  }

  test.each([
    ["row", `(x) => ${WIDE}`, "string"],
    ["row", `async (x) => [${WIDE}]`, "array<string>"],
    ["vector", `(xs) => xs.map((x) => ${WIDE})`, "string"],
  ])("come in small batches from the %s UDF %s, between others that see each row once", async (mode, source, type) => {
    const counter = "(() => { let n = 0; return () => n++ })()";
    const calls = [
      await t.call(counter, "int"),
      await t.call(source, type, [2], { mode }),
      await t.call(counter, "int", [3]),
    ];
    const rows = await run(rowEvaluation("x int", calls, [1, 2, 3, 4]), numbers(40));
    expect(rows).toEqual(numbers(40).map(([, x]) => [x, x, x, x]));
    expect(t.tasks()).toMatchObject([{ rows: 40, state: "done" }]);
  });

  test("come in small batches from a grouped map", async () => {
    const { callee } = await t.call(`([{ x }]) => [[${WIDE}]]`, "s string", [], { mode: "grouped" });
    const evaluation = {
      kind: "groups",
      input: parseSchema("p int, x int"),
      partition: 0,
      group: 1,
      args: [1],
      callee,
    };
    expect(await run(evaluation, numbers(40))).toEqual(numbers(40).map(([p, x]) => [x, p]));
  });

  test("are made only so far ahead of the reader, who may lose an executor meanwhile", async () => {
    const source = `(() => { let n = 0; return () => { const x = n++; return ${WIDE} } })()`;
    const evaluation = rowEvaluation("x int", [await t.call(source, "string")], [1, 2]);
    t.sent.length = 0;
    const rows = await run(evaluation, numbers(200), async (count) => {
      if (count !== 16) return;
      // The batch that was read, and as many as pass 128 MB.
      await expect.poll(() => t.sent.length).toBe(9);
      await t.apply(await t.call("(x) => x", "int"), "x int", numbers(2, 2));
      expect(t.sent).toHaveLength(9 + 2);
      await Promise.all(t.threads.map((thread) => thread.terminate()));
    });
    expect(rows).toEqual(numbers(200).map(([, x]) => [x, x]));
  });
});

describe("a UDF that allocates without end", () => {
  let kernel;
  beforeAll(async () => {
    kernel = await startKernel({ executorMegabytes: 100 });
    await kernel.run(`const kept = 7; await spark.range(3).write.saveAsTable("t")`);
  });
  afterAll(() => kernel.dispose());

  test.each(["1.5", "{ n: all.length }", "new Uint8Array(1e6).fill(1)"])(
    "fails its cell at the first attempt, and nothing else: %s",
    async (value) => {
      await kernel.run(`const greedy = udf(() => { for (const all = []; ; ) all.push(${value}); }, "int")`);
      const { error, jobs } = await kernel.run(`await spark.range(0, 1, 1, 1).select(greedy()).collect()`);
      expect(error.evalue).toMatch(/^\[OUT_OF_MEMORY\] The task for partition 0 of greedy .* ran out of memory/);
      expect(jobs.at(-1).stages[0].tasks).toHaveLength(1);
      await kernel.run(`const same = udf((x) => x, "long")`);
      const { stdout } = await kernel.run(
        `console.log(kept, (await spark.table("t").select(same("id")).collect()).join())`,
      );
      expect(stdout).toBe("7 [0],[1],[2]\n");
    },
  );
});
