import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { askSpark, sparkPython } from "../judge/spark.js";
import { FIXTURES, READS, RECORDING, TEXTS, WRITES } from "./cases.js";

/** Has Spark write the fixtures anew, and records what it reads from them. */
export function recordReading() {
  rmSync(FIXTURES, { recursive: true, force: true });
  for (const [name, text] of Object.entries(TEXTS)) {
    mkdirSync(dirname(join(FIXTURES, name)), { recursive: true });
    writeFileSync(join(FIXTURES, name), text);
  }
  execFileSync(sparkPython(), [join(import.meta.dirname, "other.py"), join(FIXTURES, "other")], { stdio: "inherit" });
  const failed = ask(WRITES).find((answer) => "error" in answer);
  if (failed) throw new Error(failed.message);

  // Without their random part, names stay the same from one recording to the next.
  for (const name of readdirSync(FIXTURES, { recursive: true })) {
    const path = join(FIXTURES, name);
    if (name.endsWith(".crc")) rmSync(path);
    else renameSync(path, path.replace(/(?<=part-\d+)-[\da-f-]{36}[-.]c000/, ""));
  }
  const lines = ask(READS).map((answer, i) => {
    return `${JSON.stringify(READS[i])}: ${JSON.stringify("error" in answer ? { error: answer.error } : answer)}`;
  });
  writeFileSync(RECORDING, `{\n${lines.join(",\n")}\n}\n`);
}

function ask(programs) {
  const folder = `${FIXTURES.replaceAll("\\", "/")}/`;
  const answers = askSpark(programs.map((program) => program.replaceAll("@/", folder)));
  const position = answers.findIndex((answer) => "unjudged" in answer);
  if (position >= 0) throw new Error(`PySpark could not run: ${programs[position]}\n${answers[position].unjudged}`);
  return answers;
}
