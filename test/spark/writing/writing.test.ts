import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startKernel } from "../../support/kernel.ts";
import { askKindling, comparable } from "../answer.js";
import { askSpark } from "../judge/spark.js";
import { CASES, programsOf } from "./cases.js";

const RECORDING = join(import.meta.dirname, "../recorded/writing.json");
const directory = mkdtempSync(join(tmpdir(), "kindling-writing-"));
const ours = (name) => join(directory, "ours", name.replaceAll(" ", "-"));
const sparks = (name) => join(directory, "spark", name.replaceAll(" ", "-"));

/** Each file's name, without its random part, and a digest of its bytes. */
function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => /(^|[/\\])(part-|_SUCCESS)/.test(name));
  const digest = (name) =>
    createHash("sha256")
      .update(readFileSync(join(folder, name)))
      .digest("hex")
      .slice(0, 16);
  return Object.fromEntries(
    names.sort().map((name) => [name.replaceAll("\\", "/").replace(/(?<=part-\d{5})-[\da-f-]{36}/, ""), digest(name)]),
  );
}

function record() {
  const programs = Object.entries(CASES).flatMap(([name, each]) => {
    const own = programsOf(each, sparks(name));
    return [own.write, own.read, programsOf(each, ours(name)).read];
  });
  const answers = askSpark(programs);
  const lines = Object.keys(CASES).map((name, i) => {
    const [written, readFromSpark, readFromUs] = answers.slice(3 * i);
    expect(written, name).toEqual({ value: null });
    const entry = { files: filesIn(ours(name)), sparkFiles: filesIn(sparks(name)), readFromSpark, readFromUs };
    return `${JSON.stringify(name)}: ${JSON.stringify(entry)}`;
  });
  writeFileSync(RECORDING, `{\n${lines.join(",\n")}\n}\n`);
}

let kernel;
let recorded;
beforeAll(async () => {
  kernel = await startKernel({ directory });
  for (const [name, each] of Object.entries(CASES)) {
    expect((await kernel.run(`await ${programsOf(each, ours(name)).write}`)).error, name).toBeUndefined();
  }
  if (process.env.KINDLING_RECORD === "writing") record();
  recorded = JSON.parse(readFileSync(RECORDING, "utf8"));
}, 600_000);
afterAll(async () => {
  await kernel.dispose();
  rmSync(directory, { recursive: true });
});

describe.each(Object.keys(CASES))("%s", (name) => {
  test("Spark reads from our files what it reads from its own", () => {
    const { files, sparkFiles, readFromSpark, readFromUs } = recorded[name];
    expect(filesIn(ours(name)), "Record it with: npm run spark:record -- writing").toEqual(files);
    expect(readFromUs).toHaveProperty("show");
    expect(comparable(readFromUs)).toEqual(comparable(readFromSpark));
    const kinds = (digests) => new Set(Object.keys(digests).map((path) => path.replace(/part-\d+/, "part")));
    expect(kinds(files)).toEqual(kinds(sparkFiles));
  });

  test("we read the same", async () => {
    const { read } = programsOf(CASES[name], ours(name));
    const answer = await askKindling(kernel, read.replace(/^(.*?)(\.selectExpr.*)?$/s, "(await $1)$2"));
    expect(comparable(answer), answer.message).toEqual(comparable(recorded[name].readFromUs));
  });
});
