import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../support/build.ts";
import { folderWith } from "../../support/command.ts";
import { writeFigures } from "./page.js";

const ROWS = [
  { work: "Quick", ours: 50, peer: "loop", theirs: 100, limit: 0.6, unit: "ms" },
  { work: "Slow", ours: 1510, peer: "loop", theirs: 1000, limit: 1.5, unit: "ms" },
  { work: "Size", ours: 301, limit: 300, unit: "kB" },
];

test("a run replaces the manual's figures and chart, and calls a miss a miss", async () => {
  const before = await readFile(join(ROOT, "docs/performance.md"), "utf8");
  const docs = await folderWith({ "performance.md": before, "images/performance.svg": "" });
  await writeFigures(docs, ROWS, ["An earlier machine."]);
  await writeFigures(docs, ROWS, ["A machine."]);

  const page = await readFile(join(docs, "performance.md"), "utf8");
  const tidy = page.replace(/ +/g, " ");
  expect(tidy).toContain("| Quick | 50 ms | loop | 100 ms | 0.5 × | ≤ 0.6 × | met |");
  expect(tidy).toContain("| Slow | 1,510 ms | loop | 1,000 ms | 1.51 × | ≤ 1.5 × | missed |");
  expect(tidy).toContain("| Size | 301 kB | | | | ≤ 300 kB | missed |");
  expect(page).not.toContain("An earlier machine.");
  expect(page.split("<!-- /figures -->")[1]).toBe(before.split("<!-- /figures -->")[1]);
  expect(await readFile(join(docs, "images/performance.svg"), "utf8")).toContain("1.51 ×, missed");
});
