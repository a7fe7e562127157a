import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { describeFile, readFiles } from "../../../src/engine/readers/index.ts";
import { gunzip } from "../../../src/engine/readers/input/gzip.ts";
import { FIXTURES } from "../../spark/reading/cases.js";
import { startDatabase } from "../../support/database.ts";
import { readTable } from "../../support/file-reader.ts";
import { memoryFiles } from "../../support/kernel.ts";
import { SALES_WORKBOOK } from "../../support/workbook.ts";

let database;
beforeAll(async () => {
  database = await startDatabase();
});

const fixture = (name) => readFileSync(join(FIXTURES, name));
const PARQUET = fixture("scalars/part-00000.snappy.parquet");
const INFER = { header: "true", inferschema: "true" };

const read = (...args) => readTable(database, ...args);

describe("paths", () => {
  test.each(["sales [1].txt", "a*b?.txt", "{x}.txt", `it's "日本".txt`, "_own.txt"])(
    "%s names itself",
    async (name) => {
      expect((await read("text", { [name]: "yes", "sales 1.txt": "no" }, {}, { paths: [name] })).rows).toEqual([
        ["yes"],
      ]);
    },
  );

  test("a folder's hidden files are skipped, and its subfolders with a notice", async () => {
    const files = { "d/a": "a", "d/.a.crc": "x", "d/_SUCCESS": "x", "d/_temporary/b": "x", "d/sub/c": "c" };
    const { rows, notices } = await read("text", files, {}, { paths: ["./d/"] });
    expect(rows).toEqual([["a"]]);
    expect(notices).toEqual([expect.stringMatching(/1 file in subfolders.*d\/sub\/c.*recursiveFileLookup/)]);
  });

  test("an unclosed pattern is named", async () => {
    await expect(read("text", { a: "" }, {}, { paths: ["{a"] })).rejects.toThrow("the pattern {a");
  });

  test("partition values follow their rows across batches and empty files, and codes keep their zeros", async () => {
    const files = {
      "d/zip=00501/a": "00501\n".repeat(150_000),
      "d/zip=1/a": "",
      "d/zip=10001/a": "10001\n".repeat(5000),
    };
    const { rows, notices } = await read("text", files, {}, { paths: ["d"] });
    expect(rows.filter(([value, zip]) => value === zip)).toHaveLength(155_000);
    expect(notices).toEqual([expect.stringContaining("leading zeros")]);
  });
});

describe("gzip", () => {
  const members = Buffer.concat([gzipSync("a\n"), gzipSync("b\n")]);

  test("is known by its bytes, with every member", async () => {
    expect((await read("text", { "a.txt": members })).rows).toEqual([["a"], ["b"]]);
  });

  test("members are split for an inflater that refuses the whole", async () => {
    const Native = DecompressionStream;
    let calls = 0;
    vi.stubGlobal("DecompressionStream", function (format) {
      if (calls++ === 0) throw new TypeError("Junk found after end of compressed data.");
      return new Native(format);
    });
    const inflated = await gunzip(members, 100).finally(() => vi.unstubAllGlobals());
    expect([new TextDecoder().decode(inflated), calls]).toEqual(["a\nb\n", 3]);
  });

  test("stops at the limit", async () => {
    expect(await gunzip(gzipSync(Buffer.alloc(1001)), 1000)).toBeUndefined();
    expect(await gunzip(gzipSync(Buffer.alloc(1000)), 1000)).toHaveLength(1000);
  });
});

describe("a file that cannot be read", () => {
  const zipped = gzipSync("a,b\n1,2\n".repeat(50));
  test.each([
    ["csv", PARQUET, "a Parquet file, not CSV. Read it with spark.read.parquet"],
    ["csv", SALES_WORKBOOK, "an Excel workbook, not CSV"],
    ["csv", zipSync({ "a.csv": strToU8("a") }), "a zip archive"],
    ["csv", zipped.subarray(0, -12), "truncated"],
    ["csv", zipped.map((byte, i) => (i === zipped.length - 6 ? ~byte : byte)), "damaged"],
    ["json", "<!DOCTYPE html><html>404</html>", "a web page"],
    ["json", "a,b\n1,2\n", 'no JSON object: it starts with "a,b'],
    ["json", '[\n{"a": 1},\n{"a": 2},\n{"a', "truncated"],
    ["json", '[{"a": 1}, {"a', "truncated"],
    ["json", '{\n"a": 1,\n}', "not valid JSON"],
    ["parquet", PARQUET.subarray(0, 900), "truncated"],
    ["parquet", Buffer.concat([PARQUET.subarray(0, 20), PARQUET.subarray(300)]), "damaged"],
    ["parquet", "a,b\n", "not a Parquet file"],
    ["arrow", fixture("other/kinds.arrow").subarray(0, 900), "truncated"],
    ["arrow", fixture("other/kinds.arrows").subarray(0, -50), "truncated"],
    ["xlsx", Buffer.from("d0cf11e0a1b11ae1", "hex"), "an old Excel workbook"],
    ["xlsx", SALES_WORKBOOK.subarray(0, 900), "truncated"],
    ["xlsx", "a,b\n", "not an .xlsx workbook"],
  ])("as %s is named with its cause (%#)", async (format, content, cause) => {
    const error = await read(format, { "my.data": content }).catch((error) => error);
    expect(error.message).toContain("my.data");
    expect(error.message).toContain(cause);
  });

  test("for its size is refused unread", async () => {
    const files = { list: async (path) => [{ path, size: 2e9 }], read: vi.fn() };
    const reading = readFiles({ database, files }, "t", { format: "csv", paths: ["big.csv"], options: {} });
    await expect(reading).rejects.toThrow(/big.csv.*2000 MB, over the limit of 525 MB/);
    expect(files.read).not.toHaveBeenCalled();
  });
});

describe("JSON", () => {
  const lines = '{"a":1,"b":"Köln"}\n{"a":2}\n';
  test.each([
    ["JSON Lines", lines, undefined],
    ["CR and a BOM", `\uFEFF${lines.replaceAll("\n", "\r")}`, undefined],
    ["UTF-16", Buffer.from(`\uFEFF${lines}`, "utf16le"), "UTF-16"],
    ["a pretty array", JSON.stringify([{ a: 1, b: "Köln" }, { a: 2 }], null, 2), "multiLine"],
    ["an array with a record on each line", '[{"a":1,"b":"Köln"},\n{"a":2}]', "multiLine"],
    ["pretty objects in a row", '{\n"a":1,"b":"Köln"\n}\n{\n"a":2\n}', "multiLine"],
    ["objects on one line", '{"a":1,"b":"Köln"}{"a":2}', "several records"],
  ])("%s gives the same table", async (_, content, notice) => {
    expect(await read("json", { f: content })).toEqual({
      schema: "a bigint, b string",
      rows: [
        ["1", "Köln"],
        ["2", null],
      ],
      notices: notice ? [expect.stringContaining(notice)] : [],
    });
  });

  test.each([
    [{ mode: "DROPMALFORMED" }, `${lines}{"a`, /1 malformed record, starting on line 3.*dropped/],
    [{}, `${lines}{"a`, /line 3.*_corrupt_record/],
    [{ multiline: "true" }, lines, /what follows the first JSON value/],
  ])("with %j says what it left out", async (options, content, notice) => {
    expect((await read("json", { f: content }, options)).notices).toEqual([expect.stringMatching(notice)]);
  });

  const start = '{"a":1,"s":{"x":[1]},"v":null}\n'.repeat(9000);
  const START = "a bigint, s struct<x:array<bigint>>, v string";
  test.each([
    ['{"a":1.0}', START.replace("a bigint", "a double"), ["1.0", null, null]],
    ['{"a":9223372036854775808}', START.replace("a bigint", "a decimal(20,0)"), ["9223372036854775808", null, null]],
    ['{"s":{"x":[2,"b"]}}', START.replace("<bigint>", "<string>"), [null, "{[2, b]}", null]],
    ['{"s":{"y":true}}', START.replace(">>", ">,y:boolean>"), [null, "{NULL, true}", null]],
    ['{"v":"text"}', START, [null, null, "text"]],
    ['{"v":"text"}\n{"v":2.50}', START, [null, null, "2.50"]],
    ['{"v":2}', START.replace("v string", "v bigint"), [null, null, "2"]],
    ['{"z":0}', `${START}, z bigint`, [null, null, null, "0"]],
  ])("a late %s is in the schema, in the same file or another", async (late, schema, last) => {
    for (const files of [{ f: start + late }, { f: start, g: late }]) {
      const table = await read("json", files);
      expect(table).toMatchObject({ schema, notices: [] });
      expect([table.rows.length, table.rows.at(-1)]).toEqual([9000 + late.split("\n").length, last]);
    }
  });

  test("a record that fits only the final schema is not malformed", async () => {
    const files = { f: `{"a":""}\n${start}{"a":"x"}` };
    for (const mode of ["FAILFAST", "PERMISSIVE", "DROPMALFORMED"]) {
      const { rows, notices } = await read("json", files, { mode });
      expect([rows.length, rows[0][0], notices]).toEqual([9002, "", []]);
    }
  });
});

describe("files that pyarrow wrote", () => {
  test.each([
    ["parquet", "kinds.parquet"],
    ["arrow", "kinds.arrow"],
    ["arrow", "kinds.arrows"],
  ])("%s: %s", async (format, name) => {
    expect(await read(format, { f: fixture(`other/${name}`) })).toEqual({
      schema:
        "city string, large string, view string, big bigint, price decimal(22,2), day date, nanos timestamp_ntz, " +
        "clock string, list array<int>, dict map<bigint,string>, record struct<a.b:double>",
      rows: [
        ["Köln", "a", "longer than twelve bytes", "9007199254740993", "-12345678901234567890.12", "2024-03-25"].concat([
          "1970-01-01 00:00:01.000001",
          "09:30:00",
          "[1, NULL]",
          "{2 -> x}",
          "{1.5}",
        ]),
        Array(11).fill(null),
      ],
      notices: [expect.stringContaining("times of day"), expect.stringContaining("nanoseconds")],
    });
  });

  test.each(["nested-v1.parquet", "nested-v2.parquet"])(
    "%s: nesting over many LZ4 pages, and only nulls",
    async (name) => {
      const expected = Array.from({ length: 300 }, (_, i) => {
        const items = Array.from({ length: i % 5 }, (_, j) =>
          j === 2 ? "NULL" : `{w${i % 3}, [${Array(j).fill(i).join(", ")}]}`,
        );
        return [String(i), i % 7 === 0 ? null : `[${items.join(", ")}]`, null];
      });
      expect((await read("parquet", { f: fixture(`other/${name}`) })).rows).toEqual(expected);
    },
  );

  test("a buffer of several LZ4 blocks", async () => {
    const { rows } = await read("arrow", { f: fixture("other/many.arrow") });
    expect(rows.join()).toBe(Array.from({ length: 20_000 }, (_, i) => i % 100).join());
  });
});

describe("workbooks", () => {
  const files = { "sales.xlsx": SALES_WORKBOOK };

  test("give dates, codes and formulas' values, below a title", async () => {
    const { schema, rows, notices } = await read("excel", files, INFER);
    expect(schema).toBe("city string, zip string, code string, day date, at timestamp, total double, paid boolean");
    expect(rows).toEqual([
      ['Köln, "Dom"', "00501", "007", "2024-03-25", "2024-03-25 12:30:00", "1.234", "true"],
      ["日本\n東京", "10001", "12", "1900-01-01", "2024-03-26 00:00:00", null, "false"],
    ]);
    expect(notices.join("\n")).toMatch(/"Sales".*"Notes"[^]*1 cell with an error[^]*title/);
  });

  test.each([{ sheet: "notes" }, { sheet: "2" }, { dataaddress: "'Notes'!A1:B2" }])("choose %j", async (options) => {
    expect(await read("xlsx", files, options)).toEqual({
      schema: "_c0 string, _c1 string",
      rows: [
        ["n", "time"],
        ["1", "09:30:00"],
      ],
      notices: [],
    });
  });

  test("name their sheets when one is missing", async () => {
    await expect(read("xlsx", files, { sheet: "x" })).rejects.toThrow('Its sheets are "Lookup", "Sales", "Notes"');
  });
});

test.each([
  ["a.csv", PARQUET, "parquet", {}],
  ["a.xlsx", SALES_WORKBOOK, "xlsx", { sheet: "Sales", header: true, inferSchema: true }],
  ["a.json.gz", gzipSync('[\n{"a":1}]'), "json", { multiLine: true }],
  ["a.log", '{"a":1}\n', "json", { multiLine: false }],
  ["a.txt", "a\tb\n1\t2\n", "csv", { sep: "\t", header: true }],
  [
    "a.txt",
    "Auszug März\nKonto;Giro\n\nDatum;Text;Betrag\n25.03.2024;Tee;-2,50\n26.03.2024;Lohn;9,00\n",
    "csv",
    { sep: ";", header: true },
  ],
  ["a.txt", "name\tcity\nAnn\tOslo\n", "csv", { sep: "\t" }],
  ["a.txt", "Roses are red,\nViolets are blue,\nSugar is sweet,\n", "text", {}],
  ["a.txt", "Chapter one\n\tIt began.\n\tIt went on.\n\tIt ended.\n", "text", {}],
  ["a.txt", "It looks like\n\nid,n\n1,2\n3,4\n\nThat is all.\nAsk for more.\nThanks.\n", "text", {}],
  ["a.txt", "", "text", {}],
  ["a.txt", "Call me, please.\nNo.\n", "text", { encoding: "UTF-8" }],
])("%s is described (%#)", async (name, content, format, options) => {
  expect(await describeFile({ files: memoryFiles({ [name]: content }) }, name)).toMatchObject({ format, options });
});
