import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { buildProject } from "../support/build.ts";

const folder = mkdtempSync(join(tmpdir(), "kindling-cli-"));
const cell = (source, info = "ts") => `\`\`\`${info}\n${source}\n\`\`\`\n`;
const saved = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
let command;

function kindling(...args) {
  return spawnSync(process.execPath, [command, ...args], { cwd: folder, encoding: "utf8", timeout: 240_000 });
}

beforeAll(async () => {
  ({ command } = await buildProject());
  mkdirSync(join(folder, "course"));
  const files = {
    "course/people.csv": "name\nAda\n",
    "course/good.md":
      cell('console.log("a"); console.log("b"); 6 * 7') +
      cell('throw new RangeError("meant")', "ts raises") +
      cell('await spark.read.option("header", true).csv("people.csv").then((people) => people.show())'),
    "bad.md": cell('throw new Error("oops")') + cell('console.log("after")'),
    "data.ipynb": "[1, 2]",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
});

afterAll(() => rmSync(folder, { recursive: true }));

test("runs past an expected error, reads data beside the notebook and saves the outputs", () => {
  const { status, stdout, stderr } = kindling("run", "course/good.md", "--output", "out/good.ipynb");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/^a\nb\n42\n[^]*meant[^]*\| Ada\|/);
  expect(saved("out/good.ipynb").cells).toMatchObject([
    { execution_count: 1, outputs: [{ name: "stdout", text: ["a\n", "b\n"] }, { output_type: "execute_result" }] },
    { execution_count: 2, outputs: [{ ename: "RangeError", evalue: "meant" }] },
    { execution_count: 3, outputs: [{ name: "stdout" }] },
  ]);
});

test("stops at an unexpected error with exit code 1, and still saves", () => {
  const { status, stdout, stderr } = kindling("run", "bad.md", "--output", "bad.ipynb");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toContain("oops");
  expect(saved("bad.ipynb").cells.map((cell) => cell.execution_count)).toEqual([1, null]);
});

test("--allow-errors goes on, and --rules is recorded", () => {
  const result = kindling("run", "bad.md", "--allow-errors", "--rules=portable", "--output", "all.ipynb");
  expect(result).toMatchObject({ status: 0, stdout: "after\n" });
  expect(saved("all.ipynb").metadata.kindling.rules).toBe("portable");
});

test("--help and --version", () => {
  expect(kindling("run", "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("kindling run FILE") });
  expect(kindling("--version").stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test.each([
  [[], 2, "expected a command"],
  [["run"], 2, "expected one notebook file"],
  [["run", "bad.md", "--fast"], 2, "--fast"],
  [["run", "bad.md", "--output"], 2, "--output"],
  [["run", "bad.md", "--output", "bad.md"], 2, "ends in .ipynb"],
  [["run", "bad.md", "--rules", "java"], 2, "expected dotnet or portable"],
  [["run", "gone.md"], 1, "Cannot open gone.md: there is no such file."],
  [["run", "course"], 1, "it is a folder"],
  [["run", "data.ipynb"], 1, "not a notebook"],
])("%j gets one clear line", (args, code, message) => {
  const { status, stderr } = kindling(...args);
  expect(status).toBe(code);
  expect(stderr.trimEnd().split("\n")).toEqual([expect.stringContaining(message)]);
});

test.each([
  ["while (true) {}", "Interrupted"],
  ["/(a+)+$/.test('a'.repeat(60) + '!')", "KernelError"],
])("Ctrl+C ends %s and still saves", async (source, ename) => {
  writeFileSync(join(folder, "endless.md"), cell(`console.log("go"); ${source}`) + cell('console.log("after")'));
  const args = [command, "run", "endless.md", "--allow-errors", "--output", "endless.ipynb"];
  const child = spawn(process.execPath, args, { cwd: folder });
  child.stdout.once("data", () => child.kill("SIGINT"));
  expect(await once(child, "exit")).toEqual([130, null]);
  expect(saved("endless.ipynb").cells).toMatchObject([{ outputs: [{ text: ["go\n"] }, { ename }] }, { outputs: [] }]);
});
