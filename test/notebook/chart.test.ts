import { expect, test } from "vitest";
import { numberText } from "../../src/notebook/index.ts";

test.each([
  [0.1 + 0.2, "0.3"],
  [-(1.1 * 3), "-3.3"],
  [4425.999999999976, "4426"],
  [2 / 3, "0.666666666667"],
  [1.1e-20 * 3, "3.3e-20"],
  [0, "0"],
  [1234567890123.45, "1234567890123.45"],
  [Number.MAX_SAFE_INTEGER, "9007199254740991"],
])("a chart shows %d as %s", (value, text) => {
  expect(numberText(value)).toBe(text);
});
