import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { withAttempt } from "../../src/notebook/index.ts";
import { openSession } from "../support/session.ts";
import { folderOf, LESSONS, loadLesson } from "./course.ts";
import { VERDICTS } from "./expected.ts";

// A translation has the code of its original.
describe.each(LESSONS.filter((path) => path.startsWith("en/")))("%s, in one kernel", (path) => {
  let session, check;
  beforeAll(async () => ({ session, check } = openSession(await loadLesson(path), { directory: folderOf(path) })));
  afterAll(() => session.shutDown());

  function answer(name, drafts) {
    session.change((notebook) => withAttempt(notebook, name, drafts));
    return check(name);
  }

  test("judges each exercise as wrong, right, wrong, right", async () => {
    for (const { name, starter, solution } of session.notebook.exercises) {
      const outcomes = [];
      for (const drafts of [starter, solution, [{ type: "typescript", source: "// nothing here" }], solution]) {
        outcomes.push((await answer(name, drafts)).split(":")[0]);
      }
      expect(outcomes, name).toEqual(["failed", "passed", "failed", "passed"]);
    }
  });

  test.each(VERDICTS[/\d+/.exec(path)[0]] ?? [])("says of an answer to %s: %s", async (name, verdict, ...sources) => {
    const drafts = sources.map((source) => ({ type: source.startsWith("SELECT") ? "sql" : "typescript", source }));
    expect(await answer(name, drafts)).toMatch(verdict);
  });
});
