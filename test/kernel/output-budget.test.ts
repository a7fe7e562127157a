import { expect, test } from "vitest";
import { OutputBudget } from "../../src/kernel/output-budget.ts";

const line = (text) => ({ type: "stream", name: "stdout", text });
const plain = (text) => ({ type: "display", data: { "text/plain": text } });
const html = (text) => ({ type: "display", data: { "text/html": text } });
const error = { type: "error", ename: "E", evalue: "v", traceback: [] };
const capped = (limit) => `Output is capped at ${limit} for one cell. The rest is not shown.\n`;

test.each([
  [[line("a\nb\nc\n")], ["a\nb\nc\n"]],
  [
    [line("a\nb\n"), line("c\nd\n"), line("e\n"), plain("x"), error],
    ["a\nb\n", "c\n", capped("3 lines"), "v", "Left out: 2 more lines and 1 more output.\n"],
  ],
  [[line("123456789😀\n")], ["123456789…\n", capped("10 characters")]],
  [[plain("x".repeat(99))], ["xxxxxxxxxx…\n", capped("10 characters")]],
  [
    [html("a"), html("b"), html("c")],
    ["a", "b", capped("2 outputs"), "Left out: 1 more output.\n"],
  ],
  [[html("x".repeat(99))], [capped("20 characters of tables, charts and HTML"), "Left out: 1 more output.\n"]],
])("case %#", (outputs, shown) => {
  const budget = new OutputBudget({ lines: 3, characters: 10, outputs: 2, richCharacters: 20 });
  const admitted = [...outputs.flatMap((output) => budget.admit(output)), ...budget.summary()];
  expect(admitted.map(({ text, evalue, data }) => text ?? evalue ?? Object.values(data)[0])).toEqual(shown);
});
