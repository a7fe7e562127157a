import { Console } from "node:console";
import { Writable } from "node:stream";
import { describe, expect, test } from "vitest";
import { createConsole } from "../../src/kernel/console.ts";
import { Row } from "../../src/plan/index.ts";

function ours(use) {
  const printed = { stdout: "", stderr: "" };
  use(createConsole((stream, text) => (printed[stream] += `${text}\n`)));
  return printed;
}

function nodes(use) {
  const printed = { stdout: "", stderr: "" };
  const stream = (name) =>
    new Writable({
      write(chunk, _encoding, done) {
        printed[name] += String(chunk);
        done();
      },
    });
  use(new Console(stream("stdout"), stream("stderr")));
  return printed;
}

class Point {
  x = 1;
  y = [2n, -0];
}

const cycle: Record<string, unknown> = { name: "loop" };
cycle.self = cycle;

describe("prints what Node prints", () => {
  test.each<[string, (console: Console) => void]>([
    ["plain values", (c) => c.log("a", 1, null, undefined, true, 5n, Symbol("s"), -0)],
    ["nothing", (c) => c.log()],
    ["format strings", (c) => c.log("%s is %d%% %j %O %i", "it", 5, { a: 1 }, [1], 2.5, "more")],
    ["nesting", (c) => c.log({ a: { b: { c: { d: 1 } } }, "odd key": ["x"] })],
    ["collections", (c) => c.log(new Map([["a", new Set([1])]]), new Uint8Array(2), new Date(0), /x/g)],
    ["a long array", (c) => c.log(Array.from({ length: 120 }, (_, i) => i))],
    ["a cycle", (c) => c.log(cycle)],
    ["classes and functions", (c) => c.log(new Point(), Point, Math.max, Object.create(null))],
    ["warnings and errors", (c) => [c.warn("w", 1), c.error("e"), c.info("i"), c.debug("d")]],
    ["groups", (c) => [c.group("g"), c.log("a\nb"), c.groupEnd(), c.log("c")]],
    ["counts", (c) => [c.count(), c.count(), c.count("x"), c.countReset(), c.count()]],
    ["assertions", (c) => [c.assert(true, "no"), c.assert(false, "%d left", 2), c.assert(false)]],
    ["dir", (c) => c.dir({ a: { b: 1 } }, { depth: 0 })],
    ["a table of objects", (c) => c.table([{ a: 1, b: "日本" }, { c: [1, 2, 3, 4] }, 7])],
    ["a table with chosen columns", (c) => c.table({ x: { a: 1, b: 2 } }, ["b"])],
    ["tables of a Map and a Set", (c) => [c.table(new Map([["k", { a: 1 }]])), c.table(new Set(["v"]))]],
    ["a table of no object", (c) => c.table("text")],
  ])("%s", (_name, use) => {
    expect(ours(use)).toEqual(nodes(use));
  });
});

test("an error is printed without a stack, at any depth", () => {
  const error = Object.assign(new RangeError("far"), { code: 7 });
  expect(ours((c) => c.log(error, [new Error("near")])).stdout).toBe(
    "[RangeError: far] { code: 7 } [ [Error: near] ]\n",
  );
  expect(Object.getOwnPropertySymbols(Error.prototype)).toEqual([]);
});

test("rows keep their column names", () => {
  const row = new Row(["name", "get"], ["Ada", 36]);
  expect(ours((c) => c.table([row])).stdout).toContain("│ 0       │ 'Ada' │ 36  │");
  expect(ours((c) => c.log(new Row({ a: 1 }))).stdout).toBe("Row { a: 1 }\n");
});
