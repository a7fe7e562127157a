// Records what real Spark reads from each CSV case.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { askSpark } from "../judge/spark.js";
import { CASES, RECORDING, setUp } from "./cases.js";

const folder = mkdtempSync(join(tmpdir(), "kindling-csv-"));
const names = Object.keys(CASES);
const programs = names.map((name) => {
  const { files, program } = setUp(name, `${folder}/`);
  for (const [path, text] of Object.entries(files)) writeFileSync(path, text);
  return program;
});
const lines = askSpark(programs).map((answer, i) => {
  // A failed read reaches PySpark as a bare Java exception.
  const error = answer.error ?? /\[([\w.]+)\]/.exec(answer.unjudged ?? "")?.[1];
  const recorded = error ? { error } : answer;
  return `${JSON.stringify(names[i])}: ${JSON.stringify(recorded)}`;
});
writeFileSync(RECORDING, `{\n${lines.join(",\n")}\n}\n`);
rmSync(folder, { recursive: true });
