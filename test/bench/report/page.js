import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { drawChart } from "./chart.js";
import { textTable } from "./table.js";

const CHART = "images/performance.svg";
const BETWEEN_MARKERS = /(?<=<!-- figures -->).*(?=<!-- \/figures -->)/s;

/** Replaces the figures in the manual's page, and its chart. */
export async function writeFigures(docs, rows, notes) {
  const path = join(docs, "performance.md");
  const page = await readFile(path, "utf8");
  if (!BETWEEN_MARKERS.test(page)) throw new Error(`${path} has lost the markers around its figures.`);
  const parts = [notes.join("\n"), `![The table's ratios beside their targets](${CHART})`, textTable(rows)];
  await writeFile(join(docs, CHART), drawChart(rows));
  await writeFile(
    path,
    page.replace(BETWEEN_MARKERS, () => `\n\n${parts.join("\n\n")}\n\n`),
  );
}
