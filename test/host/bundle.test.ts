import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { bundleWorker } from "../../src/host/build/index.ts";

test("an import() asks the host for its chunk once, and shares modules with the worker", async () => {
  const scripts = await bundleWorker("worker", join(import.meta.dirname, "fixtures/lazy-worker.ts"));
  const asked = [];
  const worker = { [Symbol.for("kindling.readScript")]: async (name) => (asked.push(name), scripts.get(name)) };
  runInNewContext(scripts.get("worker.js"), worker);
  expect(asked).toEqual([]);
  expect([await worker.loadLazy(), await worker.loadLazy()]).toEqual([true, true]);
  expect(asked).toEqual([expect.stringContaining("lazy")]);
});
