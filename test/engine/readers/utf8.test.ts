import { isUtf8 as judge } from "node:buffer";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isUtf8 } from "../../../src/engine/readers/utf8.ts";

test("agrees with Node on what is UTF-8", () => {
  const lead = fc.constantFrom(0x80, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf1, 0xf4, 0xf5);
  const rest = fc.array(fc.constantFrom(0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0), { maxLength: 3 });
  const text = fc.oneof(fc.string({ maxLength: 20, size: "max" }), fc.string({ unit: "binary" }));
  fc.assert(
    fc.property(text, lead, rest, text, (before, first, others, after) => {
      const bytes = Buffer.concat([Buffer.from(before), Buffer.from([first, ...others]), Buffer.from(after)]);
      expect([isUtf8(bytes), isUtf8(Buffer.from(before))]).toEqual([judge(bytes), true]);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
