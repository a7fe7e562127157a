import { expect, test } from "vitest";
import {
  CHART_MIME,
  isChartData,
  isTableData,
  isTree,
  TABLE_MIME,
  tabSeparated,
  TREE_MIME,
} from "../../src/notebook/index.ts";
import stored from "./fixtures/outputs-v1.json";

const { [TABLE_MIME]: table, [CHART_MIME]: chart, [TREE_MIME]: tree } = stored;

test("the first version of each stored output is read", () => {
  expect([isTableData(table), isChartData(chart), isTree(tree)]).toEqual([true, true, true]);
});

test.each([
  { kind: "pie" },
  { scale: "number" },
  { title: {} },
  { points: [{ x: "a", y: "1" }] },
  { points: [null] },
  { notes: [{ kind: "toString", count: 1, total: 1 }] },
  { kind: "line", scale: "time", points: [{ x: 1e300, y: 1 }] },
])("a chart with %j is not drawn", (damage) => {
  expect(isChartData({ ...chart, ...damage })).toBe(false);
});

test("tables and trees hold only text", () => {
  expect(isTableData({ ...table, rows: [[{}]] })).toBe(false);
  expect(isTree({ ...tree, children: [{ text: {} }] })).toBe(false);
});

test("copied rows hold no formula", () => {
  expect(tabSeparated(table)).toBe(`'=a\tn\n'=1+1\t-2\n"a\tb"\t`);
});
