import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { RECENT_RUNS } from "../../src/closure/driver/roster.ts";
import { createPair } from "./harness.ts";

setFlagsFromString("--expose-gc");
const gc = runInNewContext("gc");

function createNotebook() {
  const forgotten = new Set();
  const pair = createPair("portable", { onForget: (number) => forgotten.add(number) });
  async function submit(cellId, source) {
    pair.driver.begin("portable");
    pair.driver.supersede(cellId);
    return (await pair.driver.run(source)).value;
  }
  async function run(cellId, source) {
    const value = await submit(cellId, source);
    // A WeakRef holds on until the end of the task that used it.
    await setImmediate();
    gc();
    return value;
  }
  /** Runs a cell until every run that was replaced before is no longer recent, and collects all that nothing needs. */
  async function moveOn() {
    const first = pair.driver.running.submission + 1;
    for (let i = 0; i < RECENT_RUNS + 2; i++) await submit("filler", `const filler = udf(() => 1)`);
    while (!forgotten.has(first)) {
      await setImmediate();
      gc();
    }
  }
  return { ...pair, run, moveOn, forgotten };
}

test("running a cell again frees the variables of its earlier runs", async () => {
  const { run } = createNotebook();
  const runs = [];
  for (let i = 0; i < 4; i++) {
    runs.push(await run("a", `const big = [1, 2], f = udf(() => big); new WeakRef(big)`));
  }
  expect(runs.map((big) => big.deref())).toEqual([undefined, undefined, undefined, [1, 2]]);
});

test("a name that the new run does not declare keeps its value", async () => {
  const { run } = createNotebook();
  await run("a", `const first = 1, second = 2`);
  await run("a", `const first = 3`);
  expect(await run("b", `[first, second]`)).toEqual([3, 2]);
});

test("a function that outlives its run can still be shipped, with all that the run reached", async () => {
  const { run, driver, revive } = createNotebook();
  await run("list", `const kept = []`);
  await run("a", `let base = 40`);
  await run("b", `let step = 2; kept.push(() => base + step)`);
  await run("a", `let base = 0`);
  await run("b", `let step = 0`);
  expect(revive(driver.capture(await run("c", `kept[0]`)))()).toBe(42);
});

test("only the latest run of each cell and the recent ones stay on record", async () => {
  const { run, moveOn, driver, forgotten } = createNotebook();
  await run("once", `const once = 1`);
  await expect(run("typo", `const = 1`)).rejects.toThrow();
  await run("typo", `const mended = 1`);
  await moveOn();
  await moveOn();
  expect(driver.describeAll()).toHaveLength(RECENT_RUNS + 3);
  expect([1, 2, 3].map((number) => forgotten.has(number))).toEqual([false, true, false]);
});

test("the code of an old run stays for a function, an instance or a payload", async () => {
  const { run, moveOn, driver, revive } = createNotebook();
  await run("list", `const kept = []`);
  await run("a", `kept.push(() => 1)`);
  await run("a", `class Empty {}; kept.push(new Empty())`);
  const big = await run("a", `const big = [3]; kept.push(udf(() => big[0]).payload); new WeakRef(big)`);
  await run("a", `class Empty {}; const big = 0`);
  await moveOn();
  const [fn, instance, payload] = await run("b", `kept`);
  expect(revive(driver.capture(fn))()).toBe(1);
  expect(revive(driver.pack(instance)).constructor.name).toBe("Empty");
  expect(revive(payload)()).toBe(3);
  expect(big.deref()).toBeUndefined();
});

test("a long array keeps a property that only a forgotten run spelled out", async () => {
  const { run, moveOn, driver, revive, forgotten } = createNotebook();
  await run("list", `const long = new Uint8Array(2000)`);
  await run("a", `long.unit = "cm"`);
  await run("a", `0`);
  await moveOn();
  expect(forgotten).toContain(2);
  expect(revive(driver.pack(await run("b", `long`))).unit).toBe("cm");
});
