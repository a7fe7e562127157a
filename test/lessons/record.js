// Runs the Python blocks of the course's last page on real Spark, as the cells of one notebook.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { sparkPython } from "../spark/judge/spark.js";

export const COMPARISON = join(import.meta.dirname, "../../public/lessons/en/09-kindling-csharp-pyspark.md");
export const RECORDING = join(import.meta.dirname, "recorded.json");

/** The text of each fence in the comparison that opens with `info`. */
export function blocksOf(info) {
  const fences = readFileSync(COMPARISON, "utf8").matchAll(new RegExp(`^\`\`\`${info}\n(.*?)^\`\`\``, "gms"));
  return [...fences].map(([, text]) => text);
}

export function recordLessons() {
  const output = execFileSync(sparkPython(), [join(import.meta.dirname, "cells.py")], {
    cwd: dirname(COMPARISON),
    input: JSON.stringify(blocksOf("python static")),
    encoding: "utf8",
    stdio: ["pipe", "pipe", "inherit"],
  });
  writeFileSync(RECORDING, `${JSON.stringify(JSON.parse(output), null, 2)}\n`);
}
