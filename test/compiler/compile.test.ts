import { expect, test } from "vitest";
import { compile, CompileError, type EarlierName } from "../../src/compiler/index.ts";

const EARLIER: Record<string, EarlierName> = {
  rates: { submission: 1, role: "field", constant: true, assigned: true },
  helper: { submission: 2, role: "method", constant: true, assigned: true },
  Money: { submission: 3, role: "type", constant: true, assigned: true },
};

const outline = (source: string) =>
  compile(source, { submission: 4, earlier: (name) => EARLIER[name], isStatic: (name) => name === "udf" });

test("top-level names become fields, methods and types", () => {
  const { members } = outline(
    "const { a, b: [c] } = rates; function f() {} class K {} enum E {} type T = 1; if (a) { var v; let w }",
  );
  expect(members.map(({ name, role }) => `${role} ${name}`)).toEqual([
    "field a",
    "field c",
    "method f",
    "type K",
    "type E",
    "field v",
  ]);
});

test("only fields and methods of earlier cells make links", () => {
  const { links } = outline(
    "new Money(); let t: typeof rates; (rates) => rates; ({ rates: 1 }).rates\nif (false) helper()",
  );
  expect(links).toMatchObject([{ submission: 2, causes: [{ name: "helper", span: { line: 2, column: 12 } }] }]);
});

test.each([
  ["(s) => udf(new Money(s))", "nothing"],
  ["(s) => rates", "submission"],
  ["const k = 1; (s) => k", "submission"],
  ["function f() {}", "submission"],
  ["{ const k = 1; (s) => k }", "closure"],
  ["{ function g() {} (s) => g() }", "nothing"],
  ["class C { f() { (s) => this } }", "this"],
])("the target in %s is %s", (source, kind) => {
  expect(outline(source).sites.at(-1)).toMatchObject({ target: { kind } });
});

test("a closure object holds every captured local, and links outwards where it must", () => {
  const { closures } = outline("function f(a, unused) { const b = 1; () => b; { const c = 1; () => a + c } }");
  expect(closures.map(({ fields, link }) => [fields.map(({ name }) => name), link?.name])).toEqual([
    [["a", "b"], undefined],
    [["c"], "a"],
  ]);
});

test.each([
  ["import x from 'y'", "import is not supported"],
  ["await import('y')", "import is not supported"],
  ["import.meta.url", "import.meta is not supported"],
  ["export default 1", "export is not supported"],
  ["namespace N { export const a = 1 }", "namespace is not supported"],
  ["@logged class A {}", "@logged is not supported"],
  ["class A { @nonSerialized f() {} }", "@nonSerialized is not supported here"],
  ["class A { accessor x = 1 }", "accessor keyword"],
  ["{ using r = open() }", "using declaration"],
  ["enum E { A } enum E { B = 1 }", "several parts"],
  ["const ǂk = 1", "kept for the compiler"],
  ["/(/", "Invalid regular expression"],
  ["let a; let a", "already been declared"],
  ["return 1", "'return' outside of function"],
])("%s is refused by name", (source, message) => {
  expect(() => outline(source)).toThrow(CompileError);
  expect(() => outline(source)).toThrow(message);
});

test("modules and namespaces that hold only types are erased", () => {
  const source = "import type { T } from 'y'; export type U = T; namespace N { export interface I {} } export {}";
  expect(outline(source).statements).toEqual([]);
});
