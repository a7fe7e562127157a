import { expect, test } from "vitest";
import { checkStored, fromStored, toStored } from "../../src/ui/storage/stored-form.ts";
import fixture from "./fixtures/stored-v1.json" with { type: "json" };

test("version 1 opens, and is stored again under the same fingerprint", () => {
  const notebook = fromStored(checkStored(fixture));
  expect(notebook).toMatchObject({
    title: "Kept",
    rules: "portable",
    cells: [{ id: "a1", source: "console.log(42)", submission: 1, outputs: [{ text: "42\n" }] }],
  });
  const stored = toStored(fixture.id, notebook, fixture.published);
  expect(stored).toEqual({ ...fixture, savedAt: expect.any(Number), ipynb: expect.any(String) });
  expect(fromStored(stored)).toEqual(notebook);
});

test.each([
  [{ ...fixture, version: 2 }, "a newer Kindling"],
  [{ ...fixture, ipynb: 7 }, "damaged"],
  [null, "damaged"],
])("a copy that cannot be read is refused with the cause (%#)", (stored, cause) => {
  expect(() => checkStored(stored)).toThrow(cause);
});
