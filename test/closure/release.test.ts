import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { createPair } from "./harness.ts";

setFlagsFromString("--expose-gc");
const gc = runInNewContext("gc");

function createNotebook() {
  const pair = createPair("portable");
  async function run(cellId, source) {
    pair.driver.begin("portable");
    pair.driver.supersede(cellId);
    const { value } = await pair.driver.run(source);
    // A WeakRef holds on until the end of the task that used it.
    await setImmediate();
    gc();
    return value;
  }
  return { ...pair, run };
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
