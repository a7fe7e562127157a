import { expect, test } from "vitest";
import { fromIpynb, newCell, newNotebook, toNbformat } from "../../src/notebook/index.ts";
import { expectNbformat } from "../support/nbformat.ts";

const plain = { type: "error", ename: "Refused", evalue: "Not serializable.", traceback: ["Refused"] };
const error = {
  ...plain,
  place: { submission: 1, cellId: "a", line: 1, column: 1 },
  diagnosis: { explanation: "Why.", path: [{ label: "f" }], fixes: [{ kind: "portable", label: "Switch", edits: [] }] },
};
const saved = () =>
  JSON.parse(JSON.stringify(toNbformat(newNotebook([{ ...newCell("typescript", "f()"), outputs: [error] }]))));
const reopen = (file) => fromIpynb(JSON.stringify(file)).cells[0];

test("an error keeps its explanation and fixes in a valid .ipynb", () => {
  expectNbformat(saved());
  expect(reopen(saved()).outputs).toEqual([error]);
  expect(reopen(saved()).metadata).toEqual({});
});

test("a diagnosis that is damaged, or was made for another message, is left out", () => {
  const [damaged, rerun] = [saved(), saved()];
  damaged.cells[0].metadata.kindling.diagnoses[0].diagnosis.fixes = [{ label: 1 }];
  rerun.cells[0].outputs[0].evalue = "Other.";
  expect(reopen(damaged).outputs).toEqual([plain]);
  expect(reopen(rerun).outputs).toEqual([{ ...plain, evalue: "Other." }]);
});
