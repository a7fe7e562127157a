import { describe, expect, test } from "vitest";
import { createPair, RULE_SETS } from "./harness.ts";

type Case = [name: string, source: string, expected: unknown];

// Each source ends in a function without arguments.
const UNDER_BOTH: Case[] = [
  ["a captured number", `const k = 2; () => k * 2`, 4],
  [
    "named properties of typed and long arrays",
    `const tag = Symbol.for("tag"), all = [new Uint8Array(2), new Float64Array(5000), new Array(70_000).fill(1)];
    for (const array of all) Object.assign(array, { shape: [array.length], [tag]: 1 });
    () => all.flatMap((array) => [array.shape[0], array[tag]])`,
    [2, 1, 5000, 1, 70_000, 1],
  ],
  ["no semicolons", `const a = [1]\nlet b = a\n[0]\ntype T = number\n;() => b`, 1],
  [
    "inheritance",
    `@serializable class A { constructor(public x: number) {} f() { return this.x } }
    @serializable class B extends A { constructor(readonly y = 2) { super(y * 10) } f() { return super.f() + this.y } }
    const b = new B(); () => [b.f(), b instanceof A, b.constructor.name, new B(3).f()]`,
    [22, true, "B", 33],
  ],
  [
    "an Error subclass",
    `@serializable class Oops extends Error { #code = 7; get code() { return this.#code } }
    const e = new Oops("no", { cause: 1 }); () => [e instanceof Error, e.message, e.code, e.cause]`,
    [true, "no", 7, 1],
  ],
  [
    "a Map subclass",
    `@serializable class Tally extends Map<string, number> { #sets = 0
      set(k: string, v: number) { this.#sets++; return super.set(k, v) } get sets() { return this.#sets } }
    const t = new Tally(); t.set("a", 1); () => [t.set("b", 2).size, t.sets]`,
    [2, 2],
  ],
  [
    "an Array subclass",
    `@serializable class Stack extends Array<number> { label = "s"; top() { return this.at(-1) } }
    const s = new Stack(); s.push(1, 2); () => [s.top(), s.length, Array.isArray(s), s.label]`,
    [2, 2, true, "s"],
  ],
  [
    "a mixin",
    `function Loud<T extends new () => any>(Base: T) { return serializable(class extends Base { say() { return super.say() + "!" } }) }
    @serializable class Quiet { say() { return "hi" } } @serializable class Both extends Loud(Quiet) {}
    const b = new Both(); () => [b.say(), b instanceof Quiet]`,
    ["hi!", true],
  ],
  [
    "a class local to a function",
    `function make(k: number) { @serializable class L { f() { return k } } const l = new L(); return () => l.f() + new L().f() } make(2)`,
    4,
  ],
  [
    "private members",
    `@serializable class P { #a: number; #b = 1; static #made = 0
      constructor({ a }: { a: number }, [b] = [5]) { console.log("built"); this.#a = a + b; P.#made++ }
      #twice() { return this.#a * 2 } get #c() { return this.#b } f(o: object) { return [this.#twice(), this.#c, #a in o] } }
    const p = new P({ a: 1 }); () => p.f(p)`,
    [12, 1, true],
  ],
  [
    "an arrow that uses private members",
    `class P { #n = 1; #f(k: number) { return this.#n + k } make() { return () => [++this.#n, this.#f(1), #n in this] } } new P().make()`,
    [2, 3, true],
  ],
  [
    "a bound private method",
    `class P { #n = 4; #f() { return this.#n } make() { return this.#f.bind(this) } } new P().make()`,
    4,
  ],
  [
    "accessors",
    `@serializable class T { c = 1; get f() { return this.c * 2 } set f(v) { this.c = v / 2 } } const t = new T(); () => { t.f = 8; return t.c }`,
    4,
  ],
  [
    "a field that reads a parameter property",
    `@serializable class C { b = this.a * 2; #c = this.b + 1; constructor(private a: number) {} f() { return this.#c } }
    const c = new C(2); () => [c.f(), new C(3).f(), Object.keys(c)]`,
    [5, 7, ["a", "b"]],
  ],
  [
    "static blocks",
    `class A { static n = 1; static #p = 2 ; static p() { return A.#p } } class S { static t: number[] = []; static { for (var i = 0; i < 3; i++) S.t.push(i + A.n) } }
    () => [S.t, A.p()]`,
    [[1, 2, 3], 2],
  ],
  [
    "computed keys",
    `const key = "go"; class I { [key]() { return 1 } *[Symbol.iterator]() { yield 2 } } () => [new I().go(), ...new I()]`,
    [1, 2],
  ],
  [
    "enums",
    `enum E { A, B = 4, C, D = B | 1 << 3, "e-f" = "x" } const enum F { X = E.C + 1 } () => [E.A, E.C, E.D, E[4], E["e-f"], F.X]`,
    [0, 5, 12, "B", "x", 6],
  ],
  [
    "destructuring",
    `const { a, b: [c = 3, ...d], ...rest } = { a: 1, b: [undefined, 4], z: 5 }; let x = 0, y = 0;
    () => { ({ x, y = 2 } = { x: a } as any); [x] = [x + c]; return { x, y, d, rest } }`,
    { x: 4, y: 2, d: [4], rest: { z: 5 } },
  ],
  [
    "default parameters",
    `const k = 2; function f(a = k, { b = a + 1 } = {}, [c] = [b]) { return a + b + c } () => f()`,
    8,
  ],
  [
    "a generator",
    `let n = 0; function* count({ to }: { to: number }) { while (n < to) yield n++ } () => [...count({ to: 3 })]`,
    [0, 1, 2],
  ],
  [
    "async functions",
    `const k = 1; async function* g() { yield k } async function f() { for await (const v of g()) return v } async () => await f()`,
    1,
  ],
  [
    "recursion",
    `function even(n: number): boolean { return n === 0 || odd(n - 1) } function odd(n: number) { return n > 0 && even(n - 1) } () => even(10)`,
    true,
  ],
  ["a named function expression", `(function fact(n = 5): number { return n ? n * fact(n - 1) : 1 })`, 120],
  [
    "a local function",
    `function make() { const k = 2; function twice(n: number) { return n * k } return () => twice(4) } make()`,
    8,
  ],
  [
    "shadowing",
    `const k = 1; function make() { const k = 2; { const k = 3; return () => { const j = k; { const k = 4; return j * k } } } } make()`,
    12,
  ],
  ["per-iteration variables", `const fs = []; for (let i = 0; i < 3; i++) fs.push(() => i); fs[1]`, 1],
  ["a closure in a loop's head", `let f; for (let i = 5, g = () => i; !f; ) f = g; f`, 5],
  ["a closure in a parameter list", `function make(a: number, f = () => a) { return f } make(3)`, 3],
  [
    "catch and switch scopes",
    `function make() { try { throw 1 } catch (e) { return () => e } } function pick() { switch (1) { case 0: case 1: const v = make()(); return () => v } } pick()`,
    1,
  ],
  ["arguments in an arrow", `function make(..._: number[]) { return () => arguments[1] } make(1, 2)`, 2],
  ["this in an arrow", `class C { v = 3; make() { return () => this.v } } new C().make()`, 3],
  ["a bound function", `function add(a: number, b: number) { return a + b } add.bind(null, 1).bind(null, 2)`, 3],
  ["a bound built-in", `Math.sqrt.bind(null, 9)`, 3],
  ["a static method", `class H { static f() { return 1 } } H.f`, 1],
  [
    "names used only as types",
    `interface I { a: number } declare const ghost: I; abstract class A { abstract x: number; abstract f(): void; declare y: I; [k: string]: any }
    function o(a: string): string; function o(this: void, a?: any) { return a! } () => { let t: typeof spark; return <number>o(1 as any) satisfies number }`,
    1,
  ],
  [
    "names of functions",
    `function f() {} class K { m = () => {}; static s = () => {} } let g: any; () => { const h = () => {}; g = () => {}; return [f.name, K.name, new K().m.name, K.s.name, h.name, g.name] }`,
    ["f", "K", "m", "s", "h", "g"],
  ],
  ["no this in a plain call", `function f(this: unknown) { return this } () => [f(), f\`\`]`, [undefined, undefined]],
  [
    "optional chains",
    `const o: any = { a: null }; () => { try { (o.a?.b).c } catch { return [o.a?.b!.c, o.x?.bind(1)] } }`,
    [undefined, undefined],
  ],
  [
    "an assigned constant",
    `const k = 1; () => { try { (k as any) = 2 } catch (e) { return e instanceof TypeError && k } }`,
    1,
  ],
  [
    "rows and decimals",
    `const r = new Row({ a: 1, d: Decimal.parse("1.50") }); () => [r.a, String(r.get("d")), r instanceof Row]`,
    [1, "1.50", true],
  ],
];

const PORTABLE_ONLY: Case[] = [
  [
    "an object literal with methods",
    `const k = 2; const o = { n: 1, f() { return this.n + k }, get g() { return k }, *h() { yield k }, a: () => k }; () => [o.f(), o.g, ...o.h(), o.a(), o.f.name]`,
    [3, 2, 2, 2, "f"],
  ],
  [
    "closures that share a variable",
    `function counter() { let n = 0; return { up: () => ++n, get: () => n } } const a = counter(), b = counter(); a.up(); () => [a.up(), a.get(), b.get()]`,
    [2, 2, 0],
  ],
  [
    "closures from one loop",
    `const fs: any[] = []; for (const i of [1, 2]) for (let j = 0; j < 2; j++) fs.push(() => i * 10 + j); () => fs.map((f) => f())`,
    [10, 11, 20, 21],
  ],
  [
    "built-ins in variables",
    `const { sqrt } = Math, M = Math, C = Map, up = String.prototype.toUpperCase; () => [sqrt(4), M.abs(-1), new C().size, up.call("a")]`,
    [2, 1, 0, "A"],
  ],
  [
    "arrow fields",
    `class C { #n = 1; up = () => ++this.#n; bound = this.f.bind(this); f() { return this.#n } } const c = new C(); () => [c.up(), c.bound()]`,
    [2, 2],
  ],
  [
    "static state",
    `class H { static #n = 0; static all = [spark].length; static one = new H(); static up() { return ++H.#n } } H.up(); () => [H.up(), H.all, H.one instanceof H]`,
    [2, 1, true],
  ],
  [
    "a class that reads its cell",
    `let k = 1; class C { f() { return k++ } } const c = new C(); () => [c.f(), k]`,
    [1, 2],
  ],
  [
    "a constructor function",
    `function P(this: any) { this.v = 1 } P.prototype.f = function () { return this.v }; P.cache = 2; const p = new (P as any)(); () => [p.f(), p instanceof P, P.cache]`,
    [1, true, 2],
  ],
  [
    "a patched prototype",
    `class C { f() { return 1 } } const f = C.prototype.f; C.prototype.f = function () { return f() + 1 }; () => new C().f()`,
    2,
  ],
  [
    "symbols",
    `const s = Symbol("s"); class C { [s] = 1 } const c = new C(), o = { [Symbol.for("r")]: 2 }; () => [c[s], new C()[s], o[Symbol.for("r")]]`,
    [1, 1, 2],
  ],
];

describe.each(RULE_SETS)("under %s, a function gives the same on both sides with", (rules) => {
  test.each(rules === "portable" ? [...UNDER_BOTH, ...PORTABLE_ONLY] : UNDER_BOTH)(
    "%s",
    async (_, source, expected) => {
      const { driver, run, revive, printed } = createPair(rules);
      const fn = await run(source);
      printed.length = 0;
      const payload = driver.capture(fn);
      expect(await fn()).toEqual(expected);
      expect(await revive(payload)()).toEqual(expected);
      expect(await revive(payload)()).toEqual(expected);
      expect(printed).toEqual([]);
    },
  );
});
