import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { inEnglish } from "../../src/kernel/explain/messages.ts";
import { startKernel } from "../support/kernel.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
});
afterAll(() => kernel.dispose());

async function lastOf(cells: string[], options = {}) {
  let result;
  for (const source of cells) result = await kernel.run(source, options);
  return result;
}

describe("a diagnosis", () => {
  test("leads from the UDF to the offender, as data and as text", async () => {
    await kernel.run("// Per unit.\nconst rates = new Map();", { cellId: "rates" });
    const { error } = await kernel.run("const greet = udf((code) =>\n  rates.get(code));", { cellId: "greet" });
    expect(error.traceback).toEqual([
      "SerializationException: Type 'Submission#1' is not marked as serializable.",
      "  at cell 2, line 1, column 15",
      "    1 | const greet = udf((code) =>",
      "      |               ^",
      "",
      'The UDF "greet" uses "rates", a top-level name, so all of Submission#2 is taken with it, used or not. ' +
        'But "rates" was declared in an earlier cell, and is reached through a hidden link to Submission#1. ' +
        "A submission cannot be marked as serializable, so the link cannot be followed.",
      "",
      '  greet → Submission#2 → hidden link, because line 2 names "rates" → Submission#1',
      "",
      "Ways to fix it:",
      '  - Move "rates" to the UDF\'s cell',
      "  - Scope the captured values in a block",
      "  - Switch to the portable rules",
    ]);
    const { path, messages, explanation } = error.diagnosis;
    expect(path.map(({ place }) => `${place.cellId} ${place.line}:${place.column}`)).toEqual([
      "greet 1:15",
      "greet 1:1",
      "greet 2:3",
      "rates 2:7",
    ]);
    expect(messages[1]).toEqual({ key: "via.link.used", values: { name: "rates", type: "Submission#1" } });
    expect(inEnglish(...messages)).toBe(explanation);
  });

  test.each([
    ["const d = spark.range(1), k = 1; udf(() => k)", "take.submission via.unused why.driverOnly"],
    ["const k = spark ? 1 : 0; udf(() => k)", "take.submission via.link.spark why.submission"],
    ["const k = 1; rates; udf(() => k)", "take.submission via.link.unused why.submission"],
    ["const f = () => 1; udf(() => f())", "take.submission via.used why.function"],
    ["const o = { p: [Promise.resolve()] }; udf(() => o)", "take.submission via.used via.member why.native"],
    ["{ const a = 1; { const b = 2; udf(() => a + b) } }", "take.closure via.link.outer why.closure"],
    ["class N {}; spark.sparkContext.broadcast(new N())", "take.broadcast why.class"],
    ["const k = 1; class H { static f() { return k } }; udf(() => H.f())", "take.named why.classReadsCell"],
    ["spark.range(1).select(udf(() => 1)())", "missing.function missing.display"],
  ])("fits its case: %s", async (source, keys) => {
    const { messages, explanation } = (await kernel.run(source)).error.diagnosis;
    expect(messages.map(({ key }) => key).join(" ")).toBe(keys);
    expect(explanation).not.toMatch(/[{}]|undefined/);
  });

  test("under the portable rules gives the path and no fix", async () => {
    const { error } = await kernel.run("const o = { all: [spark] }; const u = udf(() => o)", { rules: "portable" });
    expect(error.diagnosis).toMatchObject({ explanation: expect.stringContaining("holds o.all[0]"), fixes: [] });
  });

  test("is absent from any other error", async () => {
    expect((await kernel.run("null.x")).error.diagnosis).toBeUndefined();
  });

  test("calls a function that was being registered by its name in SQL", async () => {
    const { error } = await kernel.run('const size = 1; spark.udf.register("sized", () => size)');
    expect(error.evalue).toContain("Path: sized → Submission#");
    expect(error.diagnosis.explanation).toContain('The UDF "sized" uses "size"');
  });

  test("refuses a schema as .NET does, and offers the portable rules, under which it travels", async () => {
    const cells = [
      'const { schema } = spark.createDataFrame([], "id int, tags array<decimal(5,2)>");',
      "let read; { const own = schema; read = udf(() => `${own.names} ${own}`); }",
      "console.log((await spark.range(1).select(read()).first()).get(0))",
    ];
    const { error } = await lastOf(cells.slice(0, 2));
    expect(error.evalue).toContain("Type 'Microsoft.Spark.Sql.Types.StructType' is not marked as serializable.");
    expect(error.diagnosis.explanation).toContain("a StructType, which .NET for Apache Spark does not mark");
    expect(error.diagnosis.fixes.map(({ kind }) => kind)).toEqual(["portable"]);
    const { stdout } = await lastOf(cells, { rules: "portable" });
    expect(stdout).toBe("id,tags struct<id:int,tags:array<decimal(5,2)>>\n");
  });
});

describe("edits", () => {
  const edited = async (kind: string, ...cells: string[]) =>
    (await lastOf(cells)).error.diagnosis.fixes.find((fix) => fix.kind === kind).edits.map(({ after }) => after);

  test("a move takes comments along, and deletes a cell that it empties", async () => {
    const first = "const a = 1; // stays\n\n// Per unit.\nconst b = [2]; // goes\nb.push(3);\n\nconsole.log(a);";
    expect(await edited("move", first, "const c = 4;", "const u = udf(() => b[0] + c);")).toEqual([
      ["const a = 1; // stays\n\nconsole.log(a);"],
      [],
      ["// Per unit.\nconst b = [2]; // goes\nb.push(3);\nconst c = 4;\nconst u = udf(() => b[0] + c);"],
    ]);
  });

  test("are the same when the cell fails a second time", async () => {
    await kernel.run("const again = 1");
    const run = () => kernel.run("const u = udf(() => again)", { cellId: "twice" });
    const [first, second] = [await run(), await run()].map(({ error }) => error.diagnosis.fixes);
    expect(second).toEqual(first);
  });

  test("a block keeps the name, the type and the comments", async () => {
    expect(
      await edited("block", "const k = 1", "// Adds.\nconst u: Udf = udf((s) => {\n  return { s, k };\n}); // done"),
    ).toEqual([
      [
        "// Adds.\nlet u: Udf;\n{\n  const localK = k;\n  u = udf((s) => {\n    return { s, k: localK };\n  }); // done\n}",
      ],
    ]);
  });

  test("a split leaves each comment with its statement, and names a UDF that had no name", async () => {
    expect(
      await edited(
        "split",
        "const d = spark.range(1); // one\n\n/* Run\n   it. */\nawait d.select(udf(() => 1)()).show();",
      ),
    ).toEqual([
      [
        "const d = spark.range(1); // one\n\nconst myUdf = udf(() => 1);",
        "/* Run\n   it. */\nawait d.select(myUdf()).show();",
      ],
    ]);
  });
});

describe("the inspector", () => {
  test("shows the class that a cell became, and what each UDF took", async () => {
    const { submission: earlier } = await kernel.run("const table = new Map()");
    const { submission } = await kernel.run(`@serializable class Tag { @nonSerialized cache = 1 }
enum Size { S }
const tag = new Tag();
function make(j) { const z = "z"; const other = () => z; return udf(() => j) }
// @nonSerialized
const local = make(1);
const linked = udf(() => table.size)`);
    const { decompiled, shipped, udfs } = await kernel.inspect(submission);
    expect(decompiled.replace(/b__\d+/g, "b")).toBe(`public sealed class Submission#${submission}
{
    public Tag tag;
    [NonSerialized] public UDF local;
    public object linked;

    private Submission#${earlier} <Submission#${earlier}>; // hidden link, because line 7 names "table"

    [Serializable]
    public class Tag
    {
        [NonSerialized] public object cache;
    }

    public enum Size { … }

    // the captured locals of the scope on line 4
    private sealed class <>c__DisplayClass0_0
    {
        public number j;
        public string z;

        internal object <other>b(…); // line 4, uses z
        internal object <lambda>b(…); // line 4, uses j
    }

    public object make(…); // line 4
    internal object <lambda>b(…); // line 7, uses table
}`);
    expect(shipped).toBe(true);
    expect(udfs[0]).toEqual({
      name: "local",
      line: 4,
      target: `Submission#${submission}+<>c__DisplayClass0_0`,
      taken: [
        { name: "j", type: "number", used: true },
        { name: "z", type: "string", used: false },
      ],
      bytes: expect.any(Number),
    });
    expect(udfs[1]).toMatchObject({ name: "linked", target: `Submission#${submission}`, bytes: undefined });
    expect(udfs[1].taken.at(-1)).toEqual({ name: "hidden link", type: `Submission#${earlier}`, used: true });
  });

  test("lists each broadcast, whether or not it was refused", async () => {
    const { submission } = await kernel.run(`class Box {}
const small = spark.sparkContext.broadcast([1]);
const boxed = spark.sparkContext.broadcast(new Box());`);
    expect((await kernel.inspect(submission)).broadcasts).toEqual([
      { name: "small", line: 2, type: "Array", bytes: expect.any(Number) },
      { name: "boxed", line: 3, type: `Submission#${submission}+Box`, bytes: undefined },
    ]);
  });

  test("says that a running cell has not shipped, and has nothing on one that did not compile", async () => {
    const { submission } = await kernel.run("const = 1");
    expect(await kernel.inspect(submission)).toBeUndefined();
    const source = 'console.log("running"); await new Promise(() => {})';
    let inspection;
    await kernel.client.run({ cellId: "slow", language: "typescript", rules: "dotnet", source }, ({ type }) => {
      if (type === "output") inspection ??= kernel.inspect(submission + 1).finally(() => kernel.client.interrupt());
    });
    expect((await inspection).shipped).toBe(false);
  });
});
