import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";
import { sparkPython } from "../../spark/judge/spark.js";
import { settings } from "../harness/measure.ts";

/** How long Spark may take to stop by itself. */
const PATIENCE_MILLISECONDS = 15_000;

/** A function that runs and times Python in a live PySpark. Undefined, with a note of why, where there can be none. */
export async function openSpark(note) {
  if (!settings.spark) return note("PySpark was left out.");
  try {
    const run = start(sparkPython());
    const { answer } = await run(`import sys; answer = f"PySpark {spark.version} on Python {sys.version.split()[0]}."`);
    note(answer);
    return run;
  } catch (error) {
    return note(`PySpark was skipped, as it needs Python and Java 17 (${error.message.trim().split("\n").at(-1)}).`);
  }
}

function start(python) {
  const env = { ...process.env, PYSPARK_PYTHON: python, SPARK_LOCAL_IP: "127.0.0.1" };
  const child = spawn(python, [join(import.meta.dirname, "spark.py")], { env });
  let complaints = "";
  const complain = (cause) => (complaints += cause);
  child.on("error", complain).stderr.on("data", complain);
  // Writing fails only once Python has ended, and it will have said why.
  child.stdin.on("error", () => undefined);
  const closed = new Promise((resolve) => child.on("close", resolve));
  onTestFinished(async () => {
    child.stdin.end();
    const impatience = setTimeout(() => child.kill(), PATIENCE_MILLISECONDS);
    await closed;
    clearTimeout(impatience);
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return async (code) => {
    child.stdin.write(`${JSON.stringify(code)}\n`);
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (line.value.startsWith("{")) return JSON.parse(line.value);
    }
    await closed;
    throw new Error(complaints);
  };
}
