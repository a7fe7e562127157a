import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startKernel, testRuntime } from "../support/kernel.ts";
import { ENDLESS, SHIPPED, STATE, STATE_CHECK } from "../support/endless.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
  for (const source of [STATE, SHIPPED])
    expect((await kernel.run(source, { rules: "portable" })).error).toBeUndefined();
});
afterAll(() => kernel.dispose());

/** Runs a cell until it prints, then stops it. */
async function stop(source, { client } = kernel) {
  const outputs = [];
  let stopped;
  const request = { cellId: "stopped", language: "typescript", source, rules: "portable" };
  const result = await client.run(request, ({ output }) => {
    if (!output) return;
    outputs.push(output);
    stopped ??= new Promise((resolve) => setTimeout(resolve, 200)).then(() => client.interrupt());
  });
  return { result, stopped, errors: outputs.flatMap(({ ename }) => ename ?? []), outputs };
}

describe("Stop", () => {
  test.each(Object.entries(ENDLESS))("ends %s, and everything survives", async (_name, source) => {
    const { result, errors, stopped } = await stop(`console.log("go");\n${source}`);
    expect({ ...result, errors }).toMatchObject({ failed: true, stopped: true, errors: ["Interrupted"] });
    expect(await kernel.run(STATE_CHECK)).toMatchObject({ failed: false, stdout: "7 3 3 3 11\n", stderr: "" });
    await stopped;
  });

  test.each([
    "await gate; wake()",
    "try { await gate.then(() => { throw 1 }) } catch { wake() } finally { wake() }",
    "try { await failing } catch { wake() } finally { wake() }",
    "gate.then(wake); failing.catch(() => wake()); await gate",
    "await waitThenWake()",
    "outer: for await (const _ of [gate]) { wake(); continue outer }",
    "display(gate)",
    "setInterval(wake, 400); setTimeout(wake, 400); await gate",
  ])("leaves nothing to wake after %s", async (source) => {
    await kernel.run(`let open, woke = 0;
      const gate = new Promise((resolve) => (open = resolve));
      const failing = gate.then(() => { throw new Error("late") });
      failing.catch(() => {});
      function wake() { woke++; console.log("woke") }
      async function waitThenWake() { await gate; wake() }`);
    await stop(`console.log("go"); ${source}`);
    const next = await kernel.run(
      "const seen = woke; open(); await new Promise((done) => setTimeout(done, 500)); console.log(woke - seen)",
    );
    expect(next).toMatchObject({ failed: false, outputs: [{ text: "0\n" }] });
  });

  test("keeps what the stopped cell had made, and an earlier cell's timer", async () => {
    await kernel.run("const slow = new Promise((done) => setTimeout(done, 900, 'rang'))");
    await stop(`let n = 0; const twice = async (x) => 2 * (await x);
      while (true) { if (++n === 1) console.log("go"); await new Promise((done) => setTimeout(done, 5)) }\nconst never = 1`);
    expect((await kernel.run("console.log(n > 0, await twice(2), await slow)")).stdout).toBe("true 4 rang\n");
    expect((await kernel.run("never")).error.evalue).toContain("stopped before its declaration ran");
  });

  test("undoes queued commands", async () => {
    await stop(`console.log("go"); spark.sql("INSERT INTO kept SELECT max(id) FROM range(1000000000000)");
      spark.sql("CREATE TABLE half AS SELECT 1 AS a"); spark.sql("INSERT INTO kept VALUES (9)")`);
    const next = await kernel.run(`spark.sql("CREATE TABLE half (a int)"); await spark.table("kept").count()`);
    expect(next.outputs).toMatchObject([{ data: { "text/plain": "3" } }]);
  });

  test("drops the waiting cells, and runs one that is asked for after it", async () => {
    const cells = [kernel.run("while (true) {}"), kernel.run("console.log('dropped')")];
    void kernel.client.interrupt();
    void kernel.client.interrupt();
    expect((await kernel.run("console.log('next')")).stdout).toBe("next\n");
    expect(await Promise.all(cells)).toMatchObject([{ stopped: true }, { stopped: true, outputs: [] }]);
  });

  test("ends a timer that an earlier cell left spinning", async () => {
    await kernel.run("setInterval(() => { if (globalThis.spin) console.log('go'); while (globalThis.spin) {} }, 5); 0");
    const { errors } = await stop("globalThis.spin = true; await new Promise(() => {})");
    expect(errors).toEqual(["Interrupted"]);
    expect((await kernel.run("await new Promise((done) => setTimeout(done, 50))")).failed).toBe(false);
  });

  test("does no harm while nothing runs", async () => {
    await kernel.client.interrupt();
    expect((await kernel.run("let i = 0; while (i < 1e7) i++")).failed).toBe(false);
  });

  test("does not wait for the engine to load", async () => {
    const runtime = await testRuntime();
    let load;
    const loaded = new Promise((resolve) => (load = resolve));
    const compileEngine = () => loaded.then(runtime.compileEngine);
    const slow = await startKernel({ runtime: { ...runtime, compileEngine } });
    expect((await stop("console.log('go'); await spark.range(5).show()", slow)).errors).toEqual(["Interrupted"]);
    load();
    const next = await slow.run("console.log(await spark.range(2).count())");
    expect(next).toMatchObject({ stdout: "2\n", stderr: "" });
    expect(next.jobs.filter(({ label }) => label !== "count")).toEqual([]);
    await slow.dispose();
  });
});

test("guarding awaits keeps the order of microtasks", async () => {
  const { stdout } = await kernel.run(`(async () => { await null; console.log(1) })();
    Promise.resolve().then(() => console.log(2)); await null; console.log(3)`);
  expect(stdout).toBe("1\n2\n3\n");
});

test("guarding awaits keeps catch and finally", async () => {
  const { stdout } = await kernel.run(`try { await Promise.reject(1) } catch (n) { console.log(n) }
    for await (const n of [0]) try { await Promise.reject(n) } catch { console.log(2) } finally { console.log(3) }`);
  expect(stdout).toBe("1\n2\n3\n");
});

describe("large results", () => {
  test("a million lines arrive whole, in few messages", async () => {
    const { stdout, outputs } = await kernel.run("for (let i = 0; i < 1e6; i++) console.log(i)");
    expect(stdout === Array.from({ length: 1e6 }, (_, i) => `${i}\n`).join("")).toBe(true);
    expect(outputs.length).toBeLessThan(20_000);
  });

  test.each([
    ["spark.range(1e12).collect()", "collect is over 2,000,000 rows"],
    ["spark.range(1e6).select(F.repeat(col('id').cast('string'), 2000)).take(1e6)", "take is over 250 MB"],
  ])("%s is refused", async (source, message) => {
    expect((await kernel.run(source)).error.evalue).toMatch(new RegExp(`${message}.*df\\.write`));
  });
});
