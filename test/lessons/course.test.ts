import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { tryExercises, trySolutionsAlone } from "../../src/cli/try-exercises.ts";
import { cellsOf, checkRequest, exercisesIn, withAttempt } from "../../src/notebook/index.ts";
import { kernelFor, LESSONS, loadLesson, run, withKernelFor } from "./course.ts";
import { ATTEMPTS, ERRORS } from "./expected.ts";

const errorOf = (cell) =>
  cell.outputs.filter(({ ename }) => ename).map(({ ename, evalue }) => `${ename}: ${evalue}`)[0];

describe.each(LESSONS)("%s", (path) => {
  const number = /\/(\d+)/.exec(path)[1];
  let lesson, kernel, report;

  beforeAll(async () => {
    [lesson, kernel] = await Promise.all([loadLesson(path), kernelFor(path)]);
    report = await run(lesson, kernel.client);
  });
  afterAll(() => kernel?.dispose());

  test("runs to its end, and each expected error is the one that it teaches", () => {
    expect(report.stoppedAt).toBeUndefined();
    const errors = report.notebook.cells.filter((cell) => cell.raises).map(errorOf);
    expect(errors).toEqual(ERRORS[number].map((start) => expect.stringContaining(start)));
  });

  test("has exercises with hints, whose starters fail and whose solutions pass", async () => {
    const exercises = exercisesIn(lesson);
    expect(exercises.length).toBeGreaterThanOrEqual(2);
    for (const { name, hints } of exercises) expect(hints.length, name).toBeGreaterThanOrEqual(2);
    const withKernel = (work) => withKernelFor(path, work);
    expect(await tryExercises(lesson, { path, allowErrors: false, withKernel })).toEqual([]);
  });

  // A translation has the code of its original.
  const attempts = path.startsWith("en/") ? ATTEMPTS[number] : [];
  test.each(attempts)("gives the verdict %s to another answer to %s", async (outcome, name, ...sources) => {
    const drafts = sources.map((source) => ({ type: "typescript", source }));
    const attempt = withAttempt(lesson, name, drafts);
    const ran = await run({ ...attempt, cells: cellsOf(attempt, name) }, kernel.client);
    expect(ran.notebook.cells.flatMap((cell) => errorOf(cell) ?? [])).toEqual([]);
    const exercise = exercisesIn(lesson).find((each) => each.name === name);
    expect(await kernel.client.check(checkRequest(attempt, exercise))).toMatchObject({ outcome });
  });
});

test.each(LESSONS.filter((path) => path.startsWith("en/")))("the exercises of %s may be skipped", async (path) => {
  const withKernel = (work) => withKernelFor(path, work);
  expect(await trySolutionsAlone(await loadLesson(path), { path, allowErrors: false, withKernel })).toEqual([]);
});

test("the portable rules lift every error of the lesson on closures, as it says", async () => {
  const path = "en/06-what-a-closure-captures.md";
  const lesson = { ...(await loadLesson(path)), rules: "portable" };
  const { notebook } = await withKernelFor(path, (client) => run(lesson, client));
  expect(notebook.cells.filter((cell) => cell.submission).flatMap((cell) => errorOf(cell) ?? [])).toEqual([]);
});
