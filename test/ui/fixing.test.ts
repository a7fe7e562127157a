import { afterEach, describe, expect, test } from "vitest";
import { fence, openSession } from "../support/session.ts";

let opened;
afterEach(() => opened.session.shutDown());

async function runEach(...sources) {
  opened = openSession(sources.map((source) => fence(/^[A-Z]{4}/.test(source) ? "sql" : "ts", source)).join(""));
  for (const index of sources.keys()) await opened.run(index);
  return opened;
}

const TAG = 'class Tag { text = "a" }';
const OWN_TAG = "const tag = new Tag(); const label = udf(() => tag.text);";
const USE = "console.log((await spark.range(1).select(label()).first()).get(0));";

describe("a fix runs", () => {
  test("no cell between that writes rows or adds to a variable, even if it reads the edited cell", async () => {
    const { session, fix, ranDuring, printed, run } = await runEach(
      'await spark.sql("CREATE TABLE t (n int)"); const log = [];',
      `${TAG}\nconst rate = 2, settings = { n: 3 };`,
      "INSERT INTO t VALUES (1)",
      "await spark.sql(`INSERT INTO t VALUES (${settings.n})`);",
      "log.push(settings.n);",
      "console.log(rate);",
      OWN_TAG,
      'console.log(await spark.table("t").count(), log);',
    );
    expect(await ranDuring(() => fix(6, "serializable"))).toEqual([1, 6]);
    expect(session.notice.kind).toBe("fixed");
    await run(7);
    expect(printed(7)).toBe("2 [ 3 ]\n");
  });

  test("the cells that hold or fill what the edited cell makes anew", async () => {
    const { fix, ranDuring, printed } = await runEach(
      `${TAG}\nconst all = []; let total = 0;`,
      "const first = new Tag();",
      "all.push(first);",
      "total += 5;",
      "let label; { const own = all; label = udf(() => own[0].text); }",
      `${USE} console.log(total);`,
    );
    expect(await ranDuring(() => fix(4, "serializable"))).toEqual([0, 1, 2, 3, 4, 5]);
    expect(printed(5)).toBe("a\n5\n");
  });

  test("a cell whose declaration the edited cell would hide", async () => {
    const { fix, printed } = await runEach(
      `${TAG}\nconst end = "old";`,
      'const end = "new";',
      "let label; { const own = new Tag(), tail = end; label = udf(() => own.text + tail); }",
      USE,
    );
    await fix(2, "serializable");
    expect(printed(3)).toBe("anew\n");
  });

  test("the later cells that failed for the same cause, and says so if one halts the run", async () => {
    const { session, cell, fix, ranDuring, printed } = await runEach(
      TAG,
      'let label; { const own = new Tag(); label = udf(() => own.text); spark.udf.register("tagged", () => own.text); }',
      'throw new Error("unrelated");',
      "CREATE TEMP VIEW v AS SELECT tagged() AS t",
      "SELECT * FROM v",
      "const other = new Tag(); udf(() => other.text);",
      `${USE} throw new Error("next");`,
    );
    expect(await ranDuring(() => fix(1, "serializable"))).toEqual([0, 1, 3, 4, 5, 6]);
    expect(printed(6)).toBe("a\nnext");
    expect(session.notice).toMatchObject({ kind: "halted", cellId: cell(6).id, fix: { kind: "serializable" } });
  });

  test("every later cell that the other rules mend, whose errors Undo brings back", async () => {
    const { session, fix, ranDuring, errorOf } = await runEach(
      "const k = 1;",
      "udf(() => k);",
      "1",
      "udf(() => k + 1);",
    );
    expect(await ranDuring(() => fix(1, "portable"))).toEqual([1, 3]);
    expect(errorOf(3)).toBeUndefined();
    session.undo();
    expect(errorOf(3).ename).toBe("SerializationException");
  });

  test("after a restart, only the cells above that have not run since", async () => {
    const { session, fix, ranDuring, run, printed } = await runEach("1", "const k = 1;", TAG, OWN_TAG, USE, "2");
    session.restart();
    await run(0);
    expect(await ranDuring(() => fix(3, "serializable"))).toEqual([1, 2, 3, 4]);
    expect(printed(4)).toBe("a\n");
  });
});

describe("a fix for another cell", () => {
  test("that was edited since is made again for the new text", async () => {
    const { session, cell, fix, errorOf } = await runEach(TAG, OWN_TAG);
    session.setSource(cell(0).id, `${TAG} // mine`);
    await fix(1, "serializable");
    expect(session.notice.kind).toBe("fixRenewed");
    await fix(1, "serializable");
    expect(cell(0).source).toBe(`@serializable ${TAG} // mine`);
    expect(errorOf(1)).toBeUndefined();
  });

  test("that was deleted offers a restart", async () => {
    const { session, cell, fix, printed } = await runEach(TAG, OWN_TAG);
    session.change((notebook) => ({ ...notebook, cells: notebook.cells.slice(1) }));
    await fix(0, "serializable");
    expect(session.notice).toEqual({ kind: "fixOrphaned", cellId: cell(0).id });
    await session.restartAndRunThrough(cell(0).id);
    expect(printed(0)).toBe("Tag is not defined");
  });
});

test.each([
  ["move", [`${TAG}\nconst tag = new Tag();`]],
  ["move", [TAG, "const tag = new Tag();"]],
  ["block", [TAG, "const tag = new Tag();"]],
])("after the fix %s, Undo and a run, the card is about the cells in view: %j", async (kind, above) => {
  const { session, cell, fix, run, errorOf } = await runEach(...above, "const label = udf(() => tag.text);");
  const { fixes } = errorOf(-1).diagnosis;
  await fix(-1, kind);
  session.undo();
  await run(-1);
  expect(errorOf(-1).evalue).toContain(`Type 'Submission#${cell(-2).submission}' is not marked`);
  expect(errorOf(-1).diagnosis.fixes).toEqual(fixes);
  await fix(-1, kind);
  expect(cell(0).source).toContain("@serializable");
  expect(errorOf(-1)).toBeUndefined();
});

test("after Undo, a value of the class that was marked is made again even if the class's cell is run first", async () => {
  const { session, fix, run, errorOf } = await runEach(TAG, "const tag = new Tag();", "udf(() => tag.text);");
  await fix(2, "block");
  session.undo();
  await run(0);
  await run(2);
  expect(errorOf(2).diagnosis.fixes[0].label).toContain("@serializable");
});

test("a card says when it blames a run that has been replaced, and offers no edit for it", async () => {
  const { session, cell, run, errorOf } = await runEach("const k = 1;", "udf(() => k);");
  session.setSource(cell(0).id, "const j = 1;");
  await run(0);
  await run(1);
  expect(errorOf(1).diagnosis.explanation).toContain("Submission#1 is an earlier run");
  expect(errorOf(1).diagnosis.fixes.map(({ kind }) => kind)).toEqual(["portable"]);
});
