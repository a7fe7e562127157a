import { afterAll, beforeAll, expect, test } from "vitest";
import { FrameHandles } from "../../src/kernel/frame-handles.ts";
import { startKernel } from "../support/kernel.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel({ files: { "a.csv": "x;y\n1;a\n", "large.csv": "abcdefghi\n".repeat(300_000) } });
});
afterAll(() => kernel.dispose());

async function show(source, cellId = "table") {
  let handle;
  const request = { cellId, language: "typescript", source, rules: "portable" };
  const { submission } = await kernel.client.run(request, (event) => (handle ??= event.frame));
  return { handle, submission };
}
const exported = async (handle, sort) => Buffer.concat(await kernel.client.exportTable(handle, sort)).toString();

test("in a spreadsheet, text stays text and numbers stay numbers", async () => {
  const rows = [
    ["=1+1", -1],
    ["+1", 2.5],
    ["-1", null],
    ["@a", 0],
    ["\tb", 0],
    ["\rc", 0],
    ['é;"', 0],
  ];
  const { handle } = await show(`spark.createDataFrame(${JSON.stringify(rows)}, "\`=h\` string, n double")`);
  expect(await exported(handle)).toBe(
    `\uFEFF'=h,n\r\n'=1+1,-1.0\r\n'+1,2.5\r\n'-1,\r\n'@a,0.0\r\n"'\tb",0.0\r\n"'\rc",0.0\r\n"é;""",0.0\r\n`,
  );
});

test("an export has every row, takes no submission number and prints nothing", async () => {
  const source = `display(spark.range(25).select(udf((id) => (console.log("row"), id), "long")(col("id"))))`;
  const { handle, submission } = await show(source);
  expect((await exported(handle)).split("\r\n").slice(1, -1)).toEqual([...Array(25).keys()].map(String));
  expect(await kernel.run("")).toMatchObject({ submission: submission + 1, outputs: [] });
  await show("1");
  await expect(exported(handle)).rejects.toThrow("Run its cell again");
});

test("only the latest handles are held", () => {
  const handles = new FrameHandles();
  for (let frame = 1; frame <= 101; frame++) handles.hold(frame);
  expect(() => handles.get(1)).toThrow("no longer");
  expect(handles.get(2)).toBe(2);
});

test("a file is described and previewed as the readers see it", async () => {
  const description = await kernel.client.describeFile("a.csv");
  expect(description).toMatchObject({ format: "csv", options: { header: true, sep: ";" } });
  expect((await kernel.client.previewFile("a.csv", description)).rows).toEqual([["1", "a"]]);
});

test("only a large file reports its progress", async () => {
  expect(
    (await kernel.run(`await spark.read.csv("a.csv")`)).progress.filter(({ phase }) => phase === "reading"),
  ).toEqual([]);
  const { progress } = await kernel.run(`await spark.read.csv("large.csv")`);
  expect(progress).toContainEqual({ path: "large.csv", phase: "loading" });
});

test("an export streams past the most rows that collect() takes", async () => {
  const { handle } = await show("spark.range(2_000_001)");
  const lines = (await exported(handle)).split("\r\n");
  expect([lines.length, lines.at(-2)]).toEqual([2_000_003, "2000000"]);
});

test.each([45, 300_000])("a sorted download of %i rows has the pages' order, among equal values too", async (count) => {
  const { handle } = await show(`spark.range(${count}).selectExpr("id", "nullif(id * 7 % 4, 2) AS group")`);
  const sort = { column: 1, descending: true };
  const lines = (await exported(handle, sort)).trimEnd().split("\r\n").slice(1);
  expect(lines.slice(0, 2)).toEqual(["1,3", "5,3"]);
  expect(lines.at(-1)).toMatch(/^\d+,$/);
  for (const offset of [0, 20, count - 5]) {
    const { rows } = await kernel.client.tablePage(handle, { offset, sort });
    expect(rows.map((row) => row.join())).toEqual(lines.slice(offset, offset + 20));
  }
});
