import { setFlagsFromString } from "node:v8";
import { describe, expect, onTestFinished, test } from "vitest";
import { BroadcastHandle } from "../../src/closure/index.ts";
import { batches, numbers, rowEvaluation, rowsOf, startCluster } from "./harness.ts";

async function start(options) {
  const t = await startCluster(options);
  onTestFinished(() => t.cluster.dispose());
  return t;
}

function broadcast(t, value) {
  const payload = t.submissions.pack(value);
  t.cluster.broadcast(payload);
  return new (class extends BroadcastHandle {})(payload.id);
}

/** A call of the function that `source` makes from `argument`. */
async function callWith(t, argument, source) {
  const { callee, ...call } = await t.call("() => 0", "int");
  const payload = t.submissions.capture((await t.cell(source))(argument));
  return { ...call, callee: { ...callee, payload } };
}

describe("a broadcast", () => {
  test("is sent and rebuilt once on each executor, again after unpersist, and never after destroy", async () => {
    const t = await start();
    const handle = broadcast(t, { uses: 0 });
    const call = await callWith(t, handle, "(bv) => () => ++bv.value().uses");
    const deliveries = () => t.sent.flatMap((request) => request.broadcasts).length;
    const firstUses = async () => (await t.apply(call, "x int", numbers(20, 20))).filter((uses) => uses === 1).length;

    expect([await firstUses(), await firstUses(), deliveries()]).toEqual([2, 0, 2]);
    await t.cluster.release(handle.id, "unpersist");
    expect([await firstUses(), deliveries()]).toEqual([2, 4]);
    await t.cluster.release(handle.id, "destroy");
    await expect(t.apply(call, "x int", [])).rejects.toMatchObject({
      name: "SparkException",
      message: `Attempted to use Broadcast(${handle.id}) after it was destroyed.`,
    });
  });

  test("may hold another", async () => {
    const t = await start();
    const call = await callWith(t, broadcast(t, [broadcast(t, 7)]), "(bv) => () => bv.value()[0].value()");
    expect(await t.apply(call, "x int", numbers(1))).toEqual([7]);
  });
});

describe("an executor that dies", () => {
  test("is replaced, and its task goes on with the same state and no row lost or doubled", async () => {
    const t = await start();
    const source =
      "(bv) => { let n = 0; return (x) => { if (x % 1000 === 0) console.log(x); return n++ + bv.value() } }";
    const evaluation = rowEvaluation("x int", [await callWith(t, broadcast(t, 5), source)]);
    const job = t.cluster.startJob("collect");
    const rows = [];
    for await (const batch of job.evaluate(evaluation, batches(evaluation, numbers(4000), 1000))) {
      if (rows.length === 0) await t.threads[0].terminate();
      rows.push(...rowsOf(evaluation, batch));
    }
    job.end();
    expect(rows).toEqual(numbers(4000).map(([, x]) => [x + 5]));
    expect(t.lines.map(({ text }) => text.split("] ")[1])).toEqual(["0", "1000", "2000", "3000"]);
    expect(t.tasks()).toMatchObject([
      { executor: 1, attempt: 1, state: "failed" },
      { executor: 2, attempt: 2, state: "done", rows: 4000 },
    ]);
  });

  test("every time fails the action after four attempts, and the next action runs", async () => {
    const t = await start();
    await expect(t.apply(await t.call("() => self.close()", "int"), "x int", numbers(1))).rejects.toThrow(
      "The task for partition 0 of f failed 4 times. Executor 4 died: a UDF closed its worker",
    );
    expect(await t.apply(await t.call("(x) => x", "int"), "x int", numbers(2, 2))).toEqual([0, 1]);
  });
});

test.each([
  ["its script is missing", () => Promise.reject(new Error("no such file")), "no such file"],
  ["its script throws", async () => "throw new Error('broken')", "broken"],
])("an executor that cannot start says so: %s", async (_, readScript, cause) => {
  const t = await start({ readScript });
  t.cluster.warmUp();
  const applied = t.apply(await t.call("(x) => x", "int"), "x int", numbers(1));
  await expect(applied).rejects.toThrow(new RegExp(`^Executor \\d+ could not start: .*${cause}`));
});

test("cancel ends an endless loop, and the next action runs", async () => {
  const t = await start();
  const endless = t.apply(await t.call("() => { for (;;); }", "int"), "x int", numbers(6, 6));
  await expect.poll(() => t.sent.length).toBe(2);
  t.cluster.cancel(new Error("stopped"));
  await expect(endless).rejects.toThrow("stopped");
  expect(t.tasks().map((task) => task.state)).toEqual(["failed", "failed"]);
  expect(await t.apply(await t.call("(x) => x", "int"), "x int", numbers(2, 2))).toEqual([0, 1]);
  expect(t.sent).toHaveLength(4);
});

test("200 actions with a 10 MB capture leave no copy of it on the executors", async () => {
  setFlagsFromString("--expose-gc");
  const t = await start();
  const source = "(big) => () => (globalThis.copies ??= []).push(new WeakRef(big))";
  const call = await callWith(t, new Uint8Array(10 * 2 ** 20), source);
  for (let run = 0; run < 200; run++) await t.apply(call, "x int", numbers(1));
  const alive = "() => (globalThis.gc(), globalThis.copies.filter((copy) => copy.deref()).length)";
  expect(await t.apply(await t.call(alive, "int"), "x int", numbers(2, 2))).toEqual([0, 0]);
});
