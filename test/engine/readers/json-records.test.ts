import { expect, test } from "vitest";
import { jsonRecords } from "../../../src/engine/readers/json/records.ts";

test("a Stop is noticed inside a record that is the whole file", () => {
  const text = JSON.stringify(Array(100_000).fill({ n: 1 }));
  const progress = () => {
    throw new Error("stopped");
  };
  expect(() => [...jsonRecords("a.json", text, {}, { notify: () => undefined, progress })]).toThrow("stopped");
});
