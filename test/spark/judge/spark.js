import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { FOLDER, programOf, TABLES } from "../cases.js";
import { trace } from "./trace.js";

const REQUIREMENTS = ["pyspark==4.2.0", "pandas", "pyarrow"];

/** A Python with PySpark: the one that KINDLING_SPARK_PYTHON names, or a virtual environment made on first use. */
export function sparkPython() {
  if (process.env.KINDLING_SPARK_PYTHON) return process.env.KINDLING_SPARK_PYTHON;
  const environment = join(FOLDER, "../../node_modules/.cache/pyspark");
  const python = join(environment, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  if (!existsSync(python)) execFileSync("python3", ["-m", "venv", environment], { stdio: "inherit" });
  execFileSync(python, ["-m", "pip", "install", "--quiet", ...REQUIREMENTS], { stdio: "inherit" });
  return python;
}

/** Real Spark's answer to each program. */
export function askSpark(programs) {
  if (programs.length === 0) return [];
  const requests = [programOf("tables.sql", TABLES.join(" ;; ")), ...programs].map((program) =>
    JSON.stringify(trace(program)),
  );
  const output = execFileSync(sparkPython(), [join(FOLDER, "judge/judge.py")], {
    input: `${requests.join("\n")}\n`,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = output.split("\n").filter((line) => line.startsWith("{"));
  return lines.slice(1).map((line) => JSON.parse(line));
}
