import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { directoryFiles } from "../../src/host/node/index.ts";
import { startKernel, testRuntime } from "../support/kernel.ts";

async function kernelWith(scripts, overrides = {}) {
  const real = await testRuntime();
  const readScript = async (name) => scripts[name] ?? real.readScript(name);
  const kernel = await startKernel({ runtime: { ...real, readScript, ...overrides } });
  onTestFinished(kernel.dispose);
  return kernel;
}

describe("a kernel on threads", () => {
  let kernel;
  beforeAll(async () => {
    kernel = await startKernel({ files: { "people.csv": "name\nAda\nZoë\n" } });
  });
  afterAll(() => kernel.dispose());

  test("runs a UDF over a file", async () => {
    await kernel.run(`const shout = udf((name) => name.toUpperCase());`);
    const { stdout, error } = await kernel.run(`
      const people = await spark.read.option("header", true).csv("people.csv");
      console.log((await people.select(shout(col("name"))).collect()).map((row) => row.get(0)).join());`);
    expect(error).toBeUndefined();
    expect(stdout).toBe("ADA,ZOË\n");
  });

  test("delivers every event before the result", async () => {
    const { stdout } = await kernel.run(`for (let i = 0; i < 300; i++) { console.log(i); await null; }`);
    expect(stdout).toBe(Array.from({ length: 300 }, (_, i) => `${i}\n`).join(""));
  });

  test("shows errors from a timer and a stray promise, and lives on", async () => {
    const { outputs } = await kernel.run(`
      const kept = 7;
      setTimeout(() => { throw new Error("from a timer"); });
      Promise.reject(new Error("from a promise"));
      await new Promise((resolve) => setTimeout(resolve, 20));`);
    expect(JSON.stringify(outputs)).toMatch("from a timer");
    expect(JSON.stringify(outputs)).toMatch("from a promise");
    expect((await kernel.run("console.log(kept)")).stdout).toBe("7\n");
  });

  test("does not let a cell close the driver", async () => {
    expect((await kernel.run("self.close()")).error.evalue).toMatch("cannot close the driver");
  });
});

test("cells that need no engine do not wait for it", async () => {
  const kernel = await kernelWith({}, { compileEngine: () => new Promise(() => undefined) });
  expect((await kernel.run("console.log(1 + 1)")).stdout).toBe("2\n");
});

test("an engine that cannot start says why", async () => {
  const kernel = await kernelWith({}, { compileEngine: () => Promise.reject(new Error("no such module")) });
  const { error } = await kernel.run("await spark.range(3).collect()");
  expect(error.evalue).toMatch("The engine could not start: no such module");
});

test.each(["driver", "engine"])("a dead %s rejects this cell and the next", async (role) => {
  const kernel = await kernelWith({ [`${role}.js`]: `throw new Error("broken bundle")` });
  const message = `The ${role} worker stopped: broken bundle`;
  await expect(kernel.run("await spark.range(3).collect()")).rejects.toThrow(message);
  await expect(kernel.run("1")).rejects.toThrow(message);
});

test("executors that cannot start fail the job, not the kernel", async () => {
  const kernel = await kernelWith({ "executor.js": `throw new Error("broken bundle")` });
  await kernel.run(`const same = udf((x) => x, "long");`);
  expect((await kernel.run(`await spark.range(3).select(same(col("id"))).show()`)).error.evalue).toMatch(
    "broken bundle",
  );
  expect((await kernel.run("console.log(await spark.range(3).count())")).stdout).toBe("3\n");
});

test("dispose ends a cell that never would", async () => {
  const kernel = await kernelWith({});
  await kernel.run("1");
  const rejected = expect(kernel.run("while (true);")).rejects.toThrow("shut down");
  await kernel.dispose();
  await rejected;
});

test("a directory gives its files, null for a missing one and an error for a folder", async () => {
  const directory = await mkdtemp(join(tmpdir(), "kindling-files-"));
  onTestFinished(() => rm(directory, { recursive: true }));
  await writeFile(join(directory, "a.csv"), "ab");
  const files = directoryFiles(directory);
  expect(await files.read("a.csv")).toEqual(Uint8Array.of(97, 98));
  expect(await files.read("b.csv")).toBeNull();
  await expect(files.read(".")).rejects.toThrow("it is a folder");
});
