import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadLesson, run, withKernelFor } from "./course.ts";
import { blocksOf, RECORDING } from "./record.js";

const recorded = JSON.parse(readFileSync(RECORDING, "utf8"));

test("the comparison shows the PySpark that was run, and what it printed (npm run spark:record -- lessons)", () => {
  expect(blocksOf("python static")).toEqual(recorded.cells.map(({ source }) => source));
  expect(blocksOf("text").map((text) => text.trim())).toEqual(recorded.cells.map(({ printed }) => printed.trim()));
});

test("Kindling prints the same table for the job", async () => {
  const path = "en/09-kindling-csharp-pyspark.md";
  const lesson = await loadLesson(path);
  const { notebook } = await withKernelFor(path, (client) => run(lesson, client));
  const job = notebook.cells.find((cell) => cell.type === "typescript" && cell.source.includes(".show()"));
  expect(job.outputs).toMatchObject([{ name: "stdout", text: recorded.cells[0].printed }]);
});
