import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fromShareFragment, newCell, newNotebook, toShareFragment } from "../../src/notebook/index.ts";

const fixture = readFileSync(new URL("fixtures/link-v1.txt", import.meta.url), "utf8").trim();
const fragmentOf = (text) => `#share=1.${gzipSync(text).toString("base64url")}`;

it.each(["", ").", ","])("opens the first version, followed by %j", async (punctuation) => {
  expect(await fromShareFragment(fixture + punctuation)).toMatchObject({
    name: "Shared",
    base: "./lessons/en/01-tour.md",
    missing: ["a.csv"],
    notebook: { rules: "portable", cells: [{ type: "typescript", source: 'console.log("é")' }] },
  });
});

it("carries any text, and no outputs", () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: "grapheme" }), async (source) => {
      const cell = newCell("typescript", `// ${source}`);
      const ran = { ...cell, submission: 1, outputs: [{ type: "stream", name: "stdout", text: "private" }] };
      const { notebook } = await fromShareFragment(await toShareFragment({ notebook: newNotebook([ran]) }));
      expect(notebook).toEqual(newNotebook([cell]));
    }),
    { seed: 1, numRuns: 30 },
  ));

it("refuses a link that is cut anywhere", async () => {
  for (let length = "#share".length; length < fixture.length; length++) {
    await expect(fromShareFragment(fixture.slice(0, length))).rejects.toThrow("cut off or damaged");
  }
});

it("never gives another notebook for an altered link", async () => {
  const original = await fromShareFragment(fixture);
  for (let at = "#share=1.".length; at < fixture.length; at++) {
    const altered = fixture.slice(0, at) + (fixture[at] === "A" ? "B" : "A") + fixture.slice(at + 1);
    const outcome = await fromShareFragment(altered).catch((error) => error.message);
    expect([original, expect.stringContaining("cut off or damaged")]).toContainEqual(outcome);
  }
});

it.each([
  ["a newer Kindling", fixture.replace("=1.", "=2.")],
  ["the limit for a link is 10 MB", fragmentOf(" ".repeat(50_000_000))],
  ["not a notebook", fragmentOf("[]")],
])("says %s", (message, fragment) => expect(fromShareFragment(fragment)).rejects.toThrow(message));

it("makes no link that a browser would not open", async () => {
  const notebook = newNotebook([newCell("markdown", randomBytes(1_600_000).toString("base64"))]);
  await expect(toShareFragment({ notebook })).rejects.toThrow("too large for a link");
});
