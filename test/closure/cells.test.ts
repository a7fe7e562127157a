import { describe, expect, test } from "vitest";
import { StopGuard } from "../../src/closure/index.ts";
import { createPair, failure } from "./harness.ts";

describe("cells", () => {
  test("see, change and shadow earlier names", async () => {
    const { run, driver } = createPair("dotnet");
    await run("let n = 1; const c = 1; function get() { return [n, c] }", "n++; [n] = [n * 5]", "const c = 2");
    expect(await run("[get(), { n, c }]")).toEqual([[10, 1], { n: 10, c: 2 }]);
    expect(await failure(run("c = 3"))).toMatchObject({
      name: "TypeError",
      message: "Assignment to constant variable.",
    });
    expect((await failure(run("n()"))).message).toBe("n is not a function");
    expect(driver.variables().slice(1)).toMatchObject([
      { name: "n", submission: 1, kind: "let", value: 10 },
      { name: "c", submission: 3, value: 2 },
      { name: "get", kind: "function" },
    ]);
  });

  test("give the last expression without awaiting it", async () => {
    const { run, driver } = createPair("dotnet");
    driver.begin("dotnet");
    expect((await driver.run("await 1; Promise.resolve(2)")).value).toBeInstanceOf(Promise);
    expect(await run("{ a: 1, b: 2 }")).toEqual({ a: 1, b: 2 });
    expect(await run("'text' // note")).toBe("text");
    expect(await run("export const x = 1")).toBeUndefined();
    expect(await run("x; interface I {}")).toBe(1);
    expect(await run("")).toBeUndefined();
  });

  test("keep what they did before throwing", async () => {
    const { run } = createPair("dotnet");
    await failure(
      run("let sum = 0; outer: for (;;) for (;;) { if (++sum < 5) continue outer; throw 1 }\nlet late = 1"),
    );
    expect(await run("sum")).toBe(5);
    expect((await failure(run("late"))).message).toContain("Submission#1 stopped before its declaration ran");
    expect(await run("late = 2", "late")).toBe(2);
  });
});

describe("an error's place", () => {
  test.each([
    ["const a: number = 1\n  const = 2", 2, 9],
    ["const f = (a: Map<string, number>): void => { throw new Error('x') }; f(null!)", 1, 53],
    ["const o: any = {}\nawait 1; enum E { A }; `\n${o.a.b}`", 3, 7],
    ["for (const i of [1] as number[]) missing(i)", 1, 34],
  ])("in %j", async (source, line, column) => {
    const { run, driver } = createPair("dotnet");
    expect(driver.locate(await failure(run("1", source)))).toEqual({ submission: 2, line, column });
  });

  test("in an earlier cell's function, on the driver and on an executor", async () => {
    const { run, ship, driver, loader } = createPair("portable");
    const error = await failure(
      run("class A {\n  check(n: number) { throw new Error('no') } }", "function go() { new A().check(1) }\ngo()"),
    );
    expect(driver.frames(error)).toEqual([
      { submission: 1, line: 2, column: 28, name: "A.check" },
      { submission: 2, line: 1, column: 25, name: "go" },
      { submission: 2, line: 2, column: 1 },
    ]);
    expect(loader.locate(await failure(await ship("go")))).toEqual({ submission: 1, line: 2, column: 28 });
  });

  test("in a stack as Firefox writes it", async () => {
    const { run, driver } = createPair("dotnet");
    const error = await failure(run("function go() {\n throw new Error() }\ngo()"));
    const [inner, outer] = error.stack.match(/kindling-cell[^)\s]+/g);
    expect(driver.frames({ stack: `go@${inner}\nasync*@${outer}\nrun@blob:null/1:2:3\n` })).toEqual(
      driver.frames(error),
    );
  });
});

describe("stop", () => {
  test.each([
    "while (true) {}",
    "for (;;) try { for (;;) {} } catch { console.log('caught') }",
    "for (;;) try { do {} while (true) } finally { continue }",
    "function fib(n: number): number { return n < 2 ? n : fib(n - 1) + fib(n - 2) } fib(99)",
    "class R { go(n: number): void { if (n) { this.go(n - 1); this.go(n - 1) } } } new R().go(99)",
    "while (true) await null",
    "for (let i = 0; i < 1e15; i++) {}",
    "for (let i = 0; i < 1e9; i++) for (let j = 0; j < 1e3; j++) {}",
  ])("ends %s, and the next cell runs", async (source) => {
    let asked = 0;
    const guard = new StopGuard(() => ++asked === 2);
    const { run, printed } = createPair("dotnet", { guard });
    expect((await failure(run(source))).name).toBe("Interrupted");
    expect(printed).toEqual([]);
    guard.nextTurn();
    expect(await run("let n = 0; while (n < 1e5) n++; n")).toBe(1e5);
  });
});
