// Records what real Spark reads from each CSV case, and what it reads when it does as a notice says.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { askSpark } from "../judge/spark.js";
import { ADVICE, ADVICE_RECORDING, fileName, following, SETTLED, withSemicolons } from "./advice-cases.js";
import { CASES, RECORDING, setUp } from "./cases.js";

const folder = mkdtempSync(join(tmpdir(), "kindling-csv-"));
const names = Object.keys(CASES);
const programs = names.map((name) => {
  const { files, program } = setUp(name, `${folder}/`);
  for (const [path, text] of Object.entries(files)) writeFileSync(path, text);
  return program;
});
const advised = [
  ...Object.entries(ADVICE),
  ...Object.entries(SETTLED).map(([name, each]) => [name, withSemicolons(each)]),
];
const advisedPrograms = advised.map(([name, advice]) => {
  const { file, removed, setting } = advice;
  const path = join(folder, `advice-${fileName(name)}`);
  writeFileSync(path, removed ? file.split("\n").slice(removed).join("\n") : file);
  return `spark.conf.set("spark.sql.legacy.javaCharsets", "${setting !== undefined}");\n${following(path, advice)}`;
});

const answers = askSpark([...programs, ...advisedPrograms]);
const lines = answers.slice(0, names.length).map((answer, i) => {
  // A failed read reaches PySpark as a bare Java exception.
  const error = answer.error ?? /\[([\w.]+)\]/.exec(answer.unjudged ?? "")?.[1];
  const recorded = error ? { error } : answer;
  return `${JSON.stringify(names[i])}: ${JSON.stringify(recorded)}`;
});
writeFileSync(RECORDING, `{\n${lines.join(",\n")}\n}\n`);
const adviceLines = advised.map(([name, advice], i) => {
  const recorded = { program: following(fileName(name), advice), ...answers[names.length + i] };
  return `${JSON.stringify(name)}: ${JSON.stringify(recorded)}`;
});
writeFileSync(ADVICE_RECORDING, `{\n${adviceLines.join(",\n")}\n}\n`);
rmSync(folder, { recursive: true });
