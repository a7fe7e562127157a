import { expect, test } from "vitest";
import { inlineId } from "../../src/ui/storage/inline-ids.ts";

/** Which notebook of the page `now` gets the copy. Each letter is a notebook's text. */
function holderOf(copy, now, first = 1) {
  const all = [...now];
  const numbers = all.map((_, index) => first + index);
  const ids = all.map((_, index) => inlineId("/page#", { all, index }, [{ savedAt: 1, ...copy }], numbers));
  expect(new Set(ids).size).toBe(all.length);
  return ids.indexOf(copy.id);
}

test.each([
  ["stays", "abc", 1, "abc", 1],
  ["gets one above", "ab", 0, "xab", 1],
  ["moves", "abc", 0, "bca", 2],
  ["changes", "abc", 1, "axc", 1],
  ["changes, as one is added further up", "abc", 1, "yaxc", 2],
  ["changes with its neighbour", "abc", 2, "axy", 2],
  ["is the second of two alike", "aa", 1, "xaa", 2],
  ["is removed", "abc", 1, "ac", -1],
  ["is removed, and one is added elsewhere", "abc", 1, "acx", -1],
  ["changes, as one is added beside it", "ab", 1, "axy", -1],
])("the copy of a notebook that %s", (_name, before, index, now, expected) => {
  const position = { all: [...before], index };
  const id = inlineId("/page#", position, [], []);
  expect(holderOf({ id, published: before[index], position }, now)).toBe(expected);
});

test.each([
  ["stays", 2, "b", "ab", 1],
  ["has got one above", 1, "a", "xa", 1],
  ["is the second of two alike", 2, "a", "aa", 1],
  ["is alone, and has changed", 1, "a", "x", 0],
  ["has changed among others", 2, "a", "xy", 1],
  ["is gone", 3, "a", "xy", -1],
])("the first release's copy of a notebook that %s", (_name, number, published, now, expected) => {
  expect(holderOf({ id: `/page#${number}`, published }, now)).toBe(expected);
});

test("the first release's numbers count embeds of files too", () => {
  expect([2, 3].map((number) => holderOf({ id: `/page#${number}`, published: "a" }, "aa", 2))).toEqual([0, 1]);
});

test("a text that comes back does not take the copy that has followed its successor", () => {
  const id = inlineId("/page#", { all: ["a"], index: 0 }, [], []);
  expect(holderOf({ id, published: "x", position: { all: ["x"], index: 0 } }, "ax")).toBe(1);
});
