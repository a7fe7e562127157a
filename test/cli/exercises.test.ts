import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { buildProject } from "../support/build.ts";

const folder = mkdtempSync(join(tmpdir(), "kindling-exercises-"));
const cell = (info, source) => `\`\`\`${info}\n${source}\n\`\`\`\n`;
const exercise = (name, starter, solution, check) =>
  cell(`ts exercise=${name}`, starter) + cell("ts solution", solution) + cell("ts check", check);
let command;

function run(text, ...args) {
  writeFileSync(join(folder, "lesson.md"), text);
  return spawnSync(process.execPath, [command, "run", "lesson.md", ...args], { cwd: folder, encoding: "utf8" });
}

beforeAll(async () => ({ command } = await buildProject()));
afterAll(() => rmSync(folder, { recursive: true }));

test("a sound lesson passes, and is saved with its starters, numbered in order", () => {
  const lesson = readFileSync(new URL("../notebook/fixtures/exercises-v1.md", import.meta.url), "utf8");
  const writes =
    cell("ts", "await numbers.write.csv('once')") +
    exercise(
      "w",
      "0",
      "await numbers.write.csv('mine'); await spark.read.csv('mine').then((f) => f.count())",
      "check.equal(result, 6)",
    );
  const { status, stdout, stderr } = run(lesson + writes, "--output", "out.ipynb");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/the end\n0\nExercises checked: 3/);
  const { cells } = JSON.parse(readFileSync(join(folder, "out.ipynb"), "utf8"));
  expect(cells.flatMap((saved) => saved.execution_count ?? [])).toEqual([1, 2, 3, 4, 5, 6, 7]);
  expect(readdirSync(folder).sort()).toEqual(["lesson.md", "once", "out.ipynb"]);
});

test("a starter that passes and a solution that leans on its starter are both named", () => {
  const { status, stderr } = run(
    exercise("easy", "1", "1", "check.equal(result, 1)") +
      exercise("lean", "const a = 2; 0", "a", "check.equal(result, 2)"),
  );
  expect(status).toBe(1);
  expect(stderr).toContain('lesson.md:1: the starter of the exercise "easy" already passes its check on line 7');
  expect(stderr).toMatch(/lesson.md:13: the solution of the exercise "lean" fails.*\n.*a is not defined/);
});

test("a solution that needs an earlier one gives a warning", () => {
  const { status, stderr } = run(
    exercise("first", "0", "const a = 1; a", "check.equal(result, 1)") +
      exercise("second", "0", "a + 1", "check.equal(result, 2)"),
  );
  expect(status).toBe(0);
  expect(stderr).toMatch(/^kindling: lesson.md:13: .* "second" passes only once an earlier exercise is solved.\n$/);
});

test("a malformed exercise names its file and line", () => {
  const { status, stderr } = run(`Text.\n\n${cell("ts exercise=a", "1")}`);
  expect(status).toBe(1);
  expect(stderr).toContain('lesson.md: line 3: the exercise "a" has no solution');
});
