import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fromShareFragment, newCell, parseNotebook, toIpynb, toMarkdown } from "../../src/notebook/index.ts";
import { toNbformat, toShareFragment, withAttempt, withProgress } from "../../src/notebook/index.ts";
import { mergeCells, moveSpan, removeSpan } from "../../src/ui/state/cell-edits.ts";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const markdown = fixture("exercises-v1.md");
const lesson = parseNotebook(markdown, "a.md");
const fences = (...infos) => infos.map((info) => (info ? `\`\`\`${info}\nx\n\`\`\`\n` : "Text.\n\n\n")).join("");
const members = ({ cells }) => cells.map(({ exercise }) => exercise ?? "-").join(" ");

test("only starters are cells, and every format gives the same lesson back", async () => {
  expect(members(lesson)).toBe("- - evens - mend mend mend -");
  expect(lesson.exercises.map(({ hints, solution }) => [hints.length, solution.length])).toEqual([
    [2, 1],
    [0, 3],
  ]);
  const linked = await fromShareFragment(await toShareFragment({ notebook: lesson }));
  for (const copy of [lesson, parseNotebook(toIpynb(lesson), "a.ipynb"), linked.notebook]) {
    expect(toMarkdown(copy)).toBe(markdown);
  }
});

test("version 1 of .ipynb keeps exercises and progress, and a link leaves progress out", async () => {
  const notebook = parseNotebook(fixture("exercises-v1.ipynb"), "a.ipynb");
  expect(notebook.progress).toEqual({ evens: { hints: 1, solved: true } });
  expect(toMarkdown(notebook)).toBe(markdown);
  expect(toNbformat(notebook)).toEqual(JSON.parse(fixture("exercises-v1.ipynb")));
  const shared = await toShareFragment({ notebook: withProgress(notebook, "mend", { solved: true }) });
  expect((await fromShareFragment(shared)).notebook.progress).toBeUndefined();
});

test.each(lesson.exercises)("Markdown keeps both an attempt at $name and the author's starters", (exercise) => {
  const { name, starter, solution } = exercise;
  const solved = withAttempt(lesson, name, solution);
  const copy = parseNotebook(toMarkdown(solved), "a.md");
  expect(copy.cells.map(({ source }) => source)).toEqual(solved.cells.map(({ source }) => source));
  expect(copy.exercises.find((other) => other.name === name).starter).toEqual(starter);
  expect(toMarkdown(withAttempt(copy, name, starter))).toBe(markdown);
});

test("a cell that another tool put inside an exercise joins it", () => {
  const edited = { ...lesson, cells: lesson.cells.toSpliced(5, 0, newCell("sql")) };
  expect(members(parseNotebook(toIpynb(edited), "a.ipynb"))).toBe("- - evens - mend mend mend mend -");
});

test.each([
  [["ts exercise=a", "ts check"], /line 1: the exercise "a" has no solution/],
  [["ts", "ts exercise=a", "ts solution"], /line 4: the exercise "a" has no check/],
  [["ts exercise"], /line 1: .*exercise=NAME/],
  [["python exercise=a"], /line 1: .*exercise=NAME/],
  [["ts", "md hint"], /line 4: this hint follows no starter/],
  [["ts exercise=a", "ts hint"], /line 4: .*expected "md hint"/],
  [["ts exercise=a", "sql check"], /line 4: .*expected "ts check"/],
  [["ts exercise=a", "ts solution check"], /line 4: a fence is one of/],
  [["ts exercise=a", "", "ts solution"], /line 7: text or a cell stands between/],
  [["ts exercise=a", "ts", "ts exercise=a"], /line 7: a code cell between/],
  [["ts exercise=a", "ts check", "ts check"], /line 7: .*already has a check/],
  [["ts exercise=a", "ts solution", "ts check", "ts exercise=a"], /line 10: the exercise on line 1 is already named/],
])("%j is refused with its file and line", (infos, cause) => {
  expect(() => parseNotebook(fences(...infos), "a.md")).toThrow(new RegExp(`a\\.md: ${cause.source}`));
});

test("fences that only look like parts stay text", () => {
  expect(parseNotebook(fences("sh check", "ts static exercise=a"), "a.md").cells).toMatchObject([{ type: "markdown" }]);
});

test("cells join and leave an exercise as they move, and its last cell leaves an empty one", () => {
  const move = (start, by) => members(moveSpan(lesson, { start, end: start + 1 }, by));
  expect(move(7, -1)).toBe("- - evens - mend mend mend mend");
  expect(move(6, -1)).toBe(members(lesson));
  expect(move(6, 1)).toBe("- - evens - mend mend - -");
  expect(move(2, -1)).toBe("- evens - - mend mend mend -");
  expect(mergeCells(lesson.cells[1], [lesson.cells[2]]).exercise).toBe("evens");
  const emptied = removeSpan(lesson, { start: 2, end: 3 });
  expect(emptied.cells[2]).toMatchObject({ source: "", exercise: "evens" });
  expect(members(removeSpan(emptied, { start: 2, end: 3 }))).toBe("- - - mend mend mend -");
});
