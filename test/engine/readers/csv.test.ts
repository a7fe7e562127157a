import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { decodeColumns } from "../../../src/engine/arrow/index.ts";
import { records } from "../../../src/engine/readers/csv/records.ts";
import { readFiles } from "../../../src/engine/readers/index.ts";
import { formatValue, parseSchema, typeName } from "../../../src/plan/index.ts";
import { startDatabase } from "../../support/database.ts";

let database;
beforeAll(async () => {
  database = await startDatabase();
});

const HEADER = { header: "true" };
const INFER = { header: "true", inferschema: "true" };

async function read(contents, options = {}, { schema, ...request } = {}) {
  const byPath = new Map([contents].flat().map((content, i) => [`f${i}.csv`, new Uint8Array(Buffer.from(content))]));
  const notices = [];
  const { fields, rowCount } = await readFiles(
    { database, files: { read: async (path) => byPath.get(path) ?? null }, notify: (line) => notices.push(line) },
    "t",
    { format: "csv", paths: [...byPath.keys()], options, schema: schema && parseSchema(schema), ...request },
  );
  const types = fields.map((field) => field.type);
  const columns = fields.length > 0 ? decodeColumns(await database.query("FROM t"), types) : [];
  const rows = Array.from({ length: rowCount }, (_, row) =>
    columns.map((column, i) => (column[row] === null ? null : formatValue(column[row], types[i]))),
  );
  return { schema: fields.map(({ name, type }) => `${name} ${typeName(type)}`).join(", "), rows, notices };
}

describe("as Spark 4.2 does", () => {
  test.each([
    [["1", "+2", "007"], "int", ["1", "2", "7"]],
    [["3000000000", "1"], "bigint", ["3000000000", "1"]],
    [["12345678901234567890123", "1"], "decimal(23,0)", ["12345678901234567890123", "1"]],
    [["12345678901234567890123", "1.5"], "double", ["1.2345678901234568E22", "1.5"]],
    [[" 1", "1 ", "1e3", "1d"], "double", ["1.0", "1.0", "1000.0", "1.0"]],
    [["NaN", "Inf", "-Inf", "Infinity"], "double", ["NaN", "Infinity", "-Infinity", "Infinity"]],
    [["true", "FALSE", ""], "boolean", ["true", "false", null]],
    [["2020-01-02"], "date", ["2020-01-02"]],
    [["2020-01-02 03:04:05", "2020-01-02"], "timestamp", ["2020-01-02 03:04:05", "2020-01-02 00:00:00"]],
    [["2020-1-2", "2020-01"], "timestamp", ["2020-01-02 00:00:00", "2020-01-01 00:00:00"]],
    [["2020-01-02T03", "2020-01-02 03:04"], "timestamp", ["2020-01-02 03:00:00", "2020-01-02 03:04:00"]],
    [["2020-01-02T03:04:05Z"], "timestamp", ["2020-01-02 03:04:05"]],
    [["2020-01-02T03:04:05.123+02:00"], "timestamp", ["2020-01-02 01:04:05.123"]],
    [[""], "string", [null]],
  ])("infers %j as %s", async (texts, type, values) => {
    const { schema, rows } = await read(`v,n\n${texts.map((text) => `${text},1\n`).join("")}`, INFER);
    expect(schema).toBe(`v ${type}, n int`);
    expect(rows.map(([value]) => value)).toEqual(values);
  });

  test.each([["0x10"], ["1_0"], ["2020-02-30"], ["01/02/2020"], [" true"], ["1", "true"], ["1", "2020-01-02"]])(
    "leaves %j as text",
    async (...texts) => {
      const { schema, rows } = await read(`v\n${texts.join("\n")}`, INFER);
      expect([schema, rows.flat()]).toEqual(["v string", texts]);
    },
  );

  test("names columns", async () => {
    expect((await read("1,2")).schema).toBe("_c0 string, _c1 string");
    expect((await read("a,A,,b,NA\n", { ...INFER, nullvalue: "NA" })).schema.replaceAll(" string", "")).toBe(
      "a0, A1, _c2, b, _c4",
    );
    expect(await read("", HEADER)).toMatchObject({ schema: "", rows: [] });
  });

  test("pads short rows, cuts long ones and skips blank lines", async () => {
    const { rows, notices } = await read('\n\na,b\r\n1\n\n  \n1,2,3\r,\n"",x', HEADER);
    expect(rows).toEqual([
      ["1", null],
      ["1", "2"],
      [null, null],
      [null, "x"],
    ]);
    expect(notices).toEqual([expect.stringContaining("f0.csv has 1 row with more fields")]);
  });

  test("takes backslashes and stray quotes", async () => {
    const { rows } = await read('"p\\"q",2\nc:\\dir,3\n"c:\\dir",4\nab"c,5\n"u"v,7\n');
    expect(rows.map(([text]) => text)).toEqual(['p"q', "c:\\dir", "c:\\dir", 'ab"c', '"u"v']);
  });

  test("obeys nullValue, sep, quote and escape", async () => {
    expect((await read('NA,\n"NA",""\n', { nullvalue: "NA" })).rows).toEqual([
      [null, null],
      [null, ""],
    ]);
    expect((await read("a\tb,c\n", { sep: "\\t" })).rows).toEqual([["a", "b,c"]]);
    expect((await read("'a||b'||c\n", { sep: "||", quote: "'" })).rows).toEqual([["a||b", "c"]]);
    expect((await read('"a,b"\n', { quote: "" })).rows).toEqual([['"a', 'b"']]);
    expect(await read('"x ""y""",1\n', { escape: '"' })).toMatchObject({ rows: [['x "y"', "1"]], notices: [] });
    expect((await read('"x ""y"" z",1\n', { escape: "\\" })).rows).toEqual([['"x ""y"" z"', "1"]]);
  });

  test("applies a schema, with null for what does not fit", async () => {
    const { rows, notices } = await read(
      '1,1.005,2020-01-02 03:04:05\n1.5,"1,000",2020\n',
      {},
      {
        schema: "a int, b decimal(8,2), c date",
      },
    );
    expect(rows).toEqual([
      ["1", "1.01", "2020-01-02"],
      [null, "1000.00", "2020-01-01"],
    ]);
    expect(notices).toEqual([expect.stringContaining("`a` has 1 value that is not int")]);
  });
});

test("reads ordinary quoting that Spark garbles, and says so", async () => {
  const { rows, notices } = await read('"x ""y""",1\n"two\nlines",2\n');
  expect(rows.map(([text]) => text)).toEqual(['x "y"', "two\nlines"]);
  expect(notices).toEqual([expect.stringContaining("multiLine"), expect.stringContaining("escape")]);
});

test.each(['1,a\n2,"b\n3,c\n4,d\n', '1,a\n2,5" nail\n3,"c\n4,d\n', '1,a\n2,b\n3,c\n4,"d'])(
  "a quote that is never closed costs no row: %j",
  async (text) => {
    expect((await read(text)).rows.map(([id]) => id)).toEqual(["1", "2", "3", "4"]);
  },
);

test("keeps order across files, and a late value that breaks the type", async () => {
  const ids = Array.from({ length: 20_000 }, (_, i) => String(i));
  const { schema, rows } = await read([`a,b\n${ids.map((id) => `${id},1\n`).join("")}`, "a,b\nlast,2"], INFER);
  expect(schema).toBe("a string, b int");
  expect(rows.map(([id]) => id)).toEqual([...ids, "last"]);
});

test("reads a very long field", async () => {
  expect((await read(`${"x".repeat(3_000_000)},1\n`)).rows[0][0]).toHaveLength(3_000_000);
});

test("reads files with a byte-order mark", async () => {
  for (const bytes of [Buffer.from("\uFEFFé\n1"), Buffer.from("\uFEFFé\n1", "utf16le")]) {
    expect(await read([bytes], INFER)).toMatchObject({ schema: "é int", rows: [["1"]] });
  }
});

test("any table survives being written as CSV", async () => {
  const field = fc.string({ unit: fc.constantFrom("a", "é", "😀", " ", ",", '"', "\n", "'", "#"), minLength: 1 });
  const write = (text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(field, field), { minLength: 1 }),
      fc.constantFrom("\n", "\r\n"),
      async (table, end) => {
        expect((await read(table.map((row) => row.map(write).join(",")).join(end))).rows).toEqual(table);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

test("DuckDB and the forgiving splitter agree on any text", async () => {
  const field = fc.string({
    unit: fc.constantFrom("a", "a", " ", '"', '"', '"b"', ",", "\n", "\r\n", "\r"),
    maxLength: 3,
  });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(field, field), { maxLength: 3 }), async (lines) => {
      const text = lines.map((line) => line.join(",")).join("\n");
      const expected = [...records(text, { separator: ",", quote: '"' })].map(({ fields }) => [
        fields[0] || null,
        fields[1] || null,
      ]);
      expect((await read(`a,b\n${text}`, HEADER)).rows).toEqual(expected);
    }),
    { seed: 1, numRuns: 220 },
  );
}, 60_000);

test.each([
  [{ paths: ["nope.csv"] }, "[PATH_NOT_FOUND] Path does not exist: nope.csv."],
  [{ format: "orc" }, 'the format "orc" is not supported'],
  [{ options: { comment: "#" } }, 'option "comment" is not supported'],
  [{ options: { header: "yes" } }, 'Got "yes" for the option header'],
  [{ options: { quote: "ab" } }, "OPTION_VALUE_EXCEEDS_ONE_CHARACTER"],
  [{ schema: "a array<int>" }, "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE"],
])("refuses %j", async (request, message) => {
  await expect(read("1,2", {}, request)).rejects.toThrow(message);
});

test("names the line that is not UTF-8", async () => {
  await expect(read([Buffer.from("a\ncafé", "latin1")])).rejects.toThrow("f0.csv. Line 2 is not UTF-8");
});
