import { expect, test } from "vitest";
import { applyFix, newCell, newNotebook, type Fix } from "../../src/notebook/index.ts";

const ran = { outputs: [{ type: "stream", name: "stdout", text: "old" }], submission: 4 } as const;
const first = { ...newCell("typescript", "a"), ...ran };
const second = { ...newCell("typescript", "b; c"), ...ran };
const notebook = newNotebook([first, second]);
const split: Fix = { kind: "split", label: "", edits: [{ cellId: second.id, before: "b; c", after: ["b", "c"] }] };

test("an edit replaces its cell, and the first piece keeps the id", () => {
  const cells = applyFix(notebook, split, () => "new")?.cells;
  expect(cells?.map(({ id, source, outputs, submission }) => [id, source, outputs.length, submission])).toEqual([
    [first.id, "a", 1, 4],
    [second.id, "b", 0, undefined],
    ["new", "c", 0, undefined],
  ]);
});

test("a fix does not apply to a cell that was edited or deleted since", () => {
  expect(applyFix(newNotebook([{ ...second, source: "b; d" }]), split, () => "new")).toBeUndefined();
  expect(applyFix(newNotebook([first]), split, () => "new")).toBeUndefined();
});

test("switching the rules changes nothing else", () => {
  const mended = applyFix(notebook, { kind: "portable", label: "", edits: [] }, () => "new");
  expect(mended).toEqual({ ...notebook, rules: "portable" });
});
