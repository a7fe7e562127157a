import { afterEach, expect, test } from "vitest";
import { testRuntime } from "../support/kernel.ts";
import { fence, openSession } from "../support/session.ts";

let opened;
afterEach(() => opened.session.shutDown());

const exercise = (starter, check) =>
  fence("ts exercise=e", starter) + fence("ts solution", "0") + fence("ts check", check);

function open(above, starter, check, files = {}) {
  opened = openSession(fence("ts", above) + exercise(starter, check), { files });
  const answer = (source) => {
    opened.session.setSource(opened.cell(1).id, source);
    return opened.check("e");
  };
  return { ...opened, answer };
}

test("nothing that an earlier attempt left behind counts, and a check leaves nothing", async () => {
  const { answer, attached, session } = open(
    'const list = []; await spark.sql("CREATE TABLE t (n int)"); await spark.range(1).write.csv("above");',
    "0",
    `check.equal([list, globalThis.runs, await spark.table("t").count()], [[1], 1, 1]);
     check.equal(await (await spark.read.csv("out")).count(), 2);`,
  );
  const inMemory =
    'list.push(1); globalThis.runs = (globalThis.runs ?? 0) + 1; await spark.sql("INSERT INTO t VALUES (1)");';
  const right = `${inMemory} await spark.range(2).write.csv("out");`;
  expect(await answer(right)).toBe("passed");
  const written = attached.all;
  expect(await answer("// nothing here")).toMatch(/^failed: Got \[ \[\], undefined, 0 \]/);
  expect(await answer(inMemory)).toMatch(/^failed: .*PATH_NOT_FOUND/);
  session.restart();
  expect(await answer(right)).toBe("passed");
  expect(attached.all).toBe(written);
});

test("a check reads the published file that an attempt wrote over, and one that the learner attaches", async () => {
  const count = 'await (await spark.read.text("data")).count()';
  const { answer, attached } = open("1", "0", "check.equal(result, 0)", { "data/a.txt": "1\n2\n" });
  await answer('await spark.range(9).write.mode("overwrite").csv("data")');
  expect(await answer(count)).toBe("failed: Got 2, expected 0.");
  const [[path]] = attached.at("data").slice(-1);
  await attached.attach(new Map([[path, new Blob(["1\n"])]]));
  expect(await answer(count)).toBe("failed: Got 1, expected 0.");
});

test("a verdict is of the cells as they read, and goes when one is edited", async () => {
  const { session, cell, answer, check } = open("const base = 1;", "0", "check.equal(result, 2)");
  expect(await answer("base + 1")).toBe("passed");
  session.setSource(cell(1).id, "base + 2");
  expect(session.desk.verdictOf("e")).toBeUndefined();
  session.setSource(cell(1).id, "base + 1");
  expect(session.desk.verdictOf("e").outcome).toBe("passed");
  session.setSource(cell(0).id, "const base = 5;");
  expect(session.desk.verdictOf("e")).toBeUndefined();
  expect(await check("e")).toBe("failed: Got 6, expected 2.");
});

test("an error above is named, whether or not that cell has run here", async () => {
  const { answer } = open("null.x; const base = 1;", "0", "check.equal(result, 2)");
  const first = await answer("base + 1");
  expect(first).toMatch(/^failed: A cell above this exercise stops at an error: TypeError/);
  expect(await answer("base + 1")).toBe(first);
});

test("the case of a column's name counts only in an exercise that is about it", async () => {
  const { answer } = open("1", 'spark.sql("SELECT 1 name")', "await check.sameRows(result, [{ Name: 1 }])");
  expect(await answer('spark.sql("SELECT 1 NAME")')).toMatch(/^failed: There is a column "NAME" where "Name"/);
  expect(await answer('spark.sql("SELECT 1 Name")')).toBe("passed");
});

test("a check whose kernel cannot start says so, and leaves the notebook's own alone", async () => {
  const sound = await testRuntime();
  let isBroken = false;
  const readScript = async (name) => (isBroken ? "}" : sound.readScript(name));
  opened = openSession(exercise("1", "check.equal(result, 1)"), { runtime: { ...sound, readScript } });
  expect(await opened.check("e")).toBe("passed");
  isBroken = true;
  expect(await opened.check("e")).toMatch(
    /^failed: The check could not finish: The \w+ (worker stopped|could not start)/,
  );
  expect(opened.session.kernel.isAlive).toBe(true);
  expect(opened.session.notebook.progress.e.solved).toBe(true);
});

test("a check that waits behind a failing run still gives its verdict", async () => {
  opened = openSession(exercise("1", "check.equal(result, 1)") + fence("ts", "null.x"));
  const [, verdict] = await Promise.all([opened.session.runAll(), opened.check("e")]);
  expect(verdict).toBe("passed");
});

test.each([
  ["sql", "INSERT INTO t VALUES (1)"],
  ["sql", "CREATE TEMP VIEW v AS SELECT 1"],
  ["ts", 'await spark.sql("INSERT INTO t VALUES (1)");'],
])("a check does not repeat the unchanged %s cell %s", async (language, source) => {
  const first = fence("sql", "CREATE TABLE t (n int)") + fence(`${language} exercise=e`, source);
  opened = openSession(first + exercise("0", "check.equal(result, 1)"));
  const { session, cell, check, ranDuring } = opened;
  await session.runAll();
  session.setSource(cell(2).id, "1");
  expect(await ranDuring(() => check("e"))).toEqual([2]);
  expect(await ranDuring(() => check("e"))).toEqual([]);
});
