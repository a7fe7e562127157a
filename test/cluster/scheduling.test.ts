import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { executorCount } from "../../src/cluster/pool.ts";
import { encodeColumns } from "../../src/engine/index.ts";
import { INT } from "../../src/plan/index.ts";
import { batches, numbers, rowEvaluation, rowsOf, startCluster } from "./harness.ts";

let t;
beforeAll(async () => {
  t = await startCluster();
});
afterAll(() => t.cluster.dispose());

test("the pool has from two to eight executors", () => {
  expect([NaN, 1, 2, 6, 64].map(executorCount)).toEqual([2, 2, 2, 6, 8]);
});

test.each([2, 3])("rows keep their order on %i executors, and small partitions reach them all", async (cores) => {
  const own = await startCluster({ cores });
  onTestFinished(() => own.cluster.dispose());
  const call = await own.call("async (x) => (await new Promise((r) => setTimeout(r, x % 3)), x * 2)", "int");
  expect(await own.apply(call, "x int", numbers(60, 12))).toEqual(numbers(60).map(([, x]) => x * 2));
  expect(new Set(own.tasks().map((task) => task.executor)).size).toBe(cores);
});

test("two large partitions run side by side", async () => {
  // The first partition cannot finish until the second has begun.
  const call = await t.call(
    `async (x) => {
      if (x !== 199_999 && x !== 200_000) return x;
      const channel = new BroadcastChannel("side by side");
      const timer = setInterval(() => channel.postMessage(x), 5);
      await new Promise((resolve) => (channel.onmessage = resolve));
      channel.postMessage(x);
      clearInterval(timer);
      channel.close();
      return x;
    }`,
    "int",
  );
  expect(await t.apply(call, "x int", numbers(400_000, 2), 50_000)).toHaveLength(400_000);
});

test("a job is reported at its start and, task by task, at its end", async () => {
  t.reports.length = 0;
  await t.apply(await t.call("(x) => x", "int"), "x int", numbers(6000, 2));
  expect(t.reports[0]).toMatchObject({ label: "collect", finished: false });
  const tasks = [0, 1].map((partition) => ({ partition, attempt: 1, state: "done", rows: 3000 }));
  expect(t.reports.at(-1)).toMatchObject({ finished: true, stages: [{ label: "f", tasks }] });
  expect(t.tasks()[0].bytes).toBe(2 * 4 * 3000);
});

test("one stage can feed another with more tasks than executors", async () => {
  const step = rowEvaluation("x int", [await t.call("(x) => x + 1", "int")], [0, 2]);
  const job = t.cluster.startJob("collect");
  const rows = [];
  for await (const batch of job.evaluate(step, job.evaluate(step, batches(step, numbers(30_000, 5), 1000)))) {
    rows.push(...rowsOf(step, batch));
  }
  job.end();
  expect(rows).toEqual(numbers(30_000, 5).map(([p, x]) => [p, x + 2]));
});

test("a reader who stops early waits for nothing, and the input is closed", async () => {
  const evaluation = rowEvaluation("x int", [await t.call("(x) => { while (x >= 1024); return x }", "int")]);
  const seen = { pulls: 0, closed: false };
  async function* endless() {
    try {
      const xs = numbers(100_000).map(([, x]) => x);
      for (;;) yield encodeColumns([xs.map(() => seen.pulls), (seen.pulls++, xs)], [INT, INT]);
    } finally {
      seen.closed = true;
    }
  }
  t.sent.length = 0;
  const job = t.cluster.startJob("show");
  for await (const batch of job.evaluate(evaluation, endless())) {
    expect(rowsOf(evaluation, batch)).toHaveLength(1024);
    break;
  }
  job.end();
  expect(seen).toEqual({ pulls: 1, closed: true });
  expect(t.sent.length).toBeLessThanOrEqual(2);

  // The executor that was left in the endless loop comes back into use.
  const call = await t.call("(x) => x", "int");
  await expect
    .poll(
      () => t.apply(call, "x int", numbers(2, 2)).then(() => new Set(t.tasks().map((task) => task.executor)).size),
      {
        timeout: 30_000,
      },
    )
    .toBe(2);
});

test("the input's own failure comes after its rows", async () => {
  const evaluation = rowEvaluation("x int", [await t.call("(x) => x", "int")]);
  async function* failing() {
    yield* batches(evaluation, numbers(3));
    throw new Error("the engine failed");
  }
  await expect(t.run(evaluation, failing())).rejects.toThrow("the engine failed");
});

test("code that has not shipped fails the action, even with no rows", async () => {
  const call = await t.call("(x) => x", "int", [1], { ship: false });
  await expect(t.apply(call, "x int", [])).rejects.toMatchObject({
    name: "FileNotFoundException",
    message: expect.stringContaining(`Assembly 'Submission#${call.callee.payload.home}' file not found.`),
  });
});
