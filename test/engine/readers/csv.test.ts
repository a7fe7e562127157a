import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { described, HEADER, INFER, read, saying } from "../../support/csv.ts";

describe("gives the table of the clean file, and says how", () => {
  const CLEAN = "name,price,day\nZoë,1234.5,2024-03-25\nJosé Müller,0.75,2024-01-02\n";
  const TABLE = {
    schema: "name string, price double, day date",
    rows: [
      ["Zoë", "1234.5", "2024-03-25"],
      ["José Müller", "0.75", "2024-01-02"],
    ],
  };
  const GERMAN = "name;price;day\r\nZoë;1.234,5;25.03.2024\r\nJosé Müller;0,75;02.01.2024\r\n";
  test.each([
    ["clean", CLEAN, []],
    ["BOM", `\uFEFF${CLEAN}`, []],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n"), []],
    ["CR", CLEAN.replaceAll("\n", "\r"), []],
    ["UTF-16LE", Buffer.from(`\uFEFF${CLEAN}`, "utf16le"), ["UTF-16LE"]],
    ["UTF-16BE without a mark", Buffer.from(CLEAN, "utf16le").swap16(), ["UTF-16BE"]],
    ["Windows-1252", Buffer.from(CLEAN, "latin1"), ["windows-1252"]],
    ...[";", "\t", "|"].map((sep) => [sep, CLEAN.replaceAll(",", sep), [`"sep" set to ${JSON.stringify(sep)}`]]),
    ["sep=", `sep=;\n${CLEAN.replaceAll(",", ";")}`, ['"sep=" line', "semicolons"]],
    ["title", `Sales\n${CLEAN}`, ["1 title line"]],
    ["empty first row", `,,\n${CLEAN}`, ["above the header"]],
    ["padded title", `Sales,,\n,,\n${CLEAN}`, ['"Sales"']],
    ["titles with commas", `Sales, March\nBy:;Ann\n\n${CLEAN.replaceAll(",", ";")}`, ["semicolons", "2 title lines"]],
    [
      "empty rows",
      `${CLEAN.replace("\nJ", "\n,,\n\nJ")},,\n`,
      ["2 rows with only empty fields in f0.csv (first on line 3)"],
    ],
    ["padded names", CLEAN.replace("name,price", " name , price"), ["header names"]],
    ["American", 'name,price,day\nZoë,"1,234.5",03/25/2024\nJosé Müller,0.75,1/2/2024\n', ["en-US", '"M/d/yyyy"']],
    ["German", GERMAN, ["semicolons", "de-DE", '"d.M.yyyy"']],
    [
      "French",
      GERMAN.replace("1.234", "1\u202F234").replaceAll(".", "/"),
      ["semicolons", "decimal commas", "d/M/yyyy"],
    ],
  ])("%s", async (_, content, notices) => {
    expect(await read([content], INFER)).toEqual({ ...TABLE, notices: saying(...notices) });
    const again = await read([content], described(content));
    expect(again).toMatchObject(TABLE);
    expect(again.notices.join()).not.toContain('need the option "');
  });

  test("Shift-JIS, and the signs that only Windows has", async () => {
    expect(await read([Buffer.from("96bc914f2c780a938c8b9e2c955c0a", "hex")], HEADER)).toEqual({
      schema: "名前 string, x string",
      rows: [["東京", "表"]],
      notices: saying("Shift_JIS"),
    });
    expect((await read([Buffer.from("\x805,G\xE9n\xE8ve", "latin1")])).rows).toEqual([["€5", "Génève"]]);
    expect((await read([Buffer.from("Cr\xE9\xE9e,G\xE9n\xE8ve", "latin1")])).rows).toEqual([["Créée", "Génève"]]);
    expect((await read([Buffer.from("ÄÖÜ,ÆØÅ", "latin1")])).rows).toEqual([["ÄÖÜ", "ÆØÅ"]]);
  });

  test("quoted line breaks and doubled quotes", async () => {
    const { rows, notices } = await read('"x ""y""",1\n"two\nlines",2\n');
    expect([rows.map(([text]) => text), notices]).toEqual([['x "y"', "two\nlines"], saying("multiLine", "escape")]);
  });

  test("one column of decimal commas", async () => {
    expect((await read("price\n1,5\n2\n3,25\n", INFER)).rows.flat()).toEqual(["1.5", "2.0", "3.25"]);
  });
});

test.each([
  ["note\nI came; I saw\nfirst; second\n", HEADER, 1],
  ["I came; I saw\nfirst; second\n", {}, 1],
  ["tags\na;b;c\nd;e;f\n", HEADER, 1],
  ["full name\nAnn Lee\nBo\n", HEADER, 1],
  ["1,a|b|c\n2,d|e|f\n", {}, 2],
  [",\n1,2\n", HEADER, 2],
  [",a\n0,x\n1,y\n", HEADER, 2],
  ["name,\nAnn,x\nBo,y\n", HEADER, 2],
  ["a,b\n1.234,x\0\n2.500,y\n", INFER, 2],
])("leaves the clean file %j alone", async (text, options, width) => {
  const lines = text.trimEnd().split("\n");
  const { rows, notices } = await read(text, options);
  expect([rows.length, rows[0].length, notices]).toEqual([lines.length - (options.header ? 1 : 0), width, []]);
});

test.each([
  ["Sales report\nname;city\nAnn;Oslo\nBo;Rome\n", "name city", 2],
  ["Staff\nname,city\nAnn,Oslo\nBo,Rome\n", "name city", 2],
  ["Staff\nname;city;team\nAnn;Oslo;a\nBo;Rome;b\n", "name city team", 2],
  [",Sales report,\n,,\nname,qty,price\nAnn,1,2\nBo,2,3\n", "name qty price", 2],
  [",Report,\n,,\n,name,qty\n,Ann,1\n,Bo,2\n", "_c0 name qty", 2],
  [",,\n,,\ncity,2023,2024\nOslo,1,2\nRome,3,4\n", "city 2023 2024", 2],
  ["Sales, March\ncity,amount\nOslo,1\nRome,2\n", "city amount", 2],
  ["Sales, by city, in euros\ncity,amount\nOslo,1\nRome,2\n", "city amount", 2],
  ["Staff, by city\n\nname,city\nAnn,Oslo\n", "name city", 1],
  ["Name, City\nAnn,Oslo\nBo,Rome\nCy,Bonn\n", "Name City", 3],
  ["Name, Age\nAnn,N/A\nBo,5\nCy,6\n", "Name Age", 3],
  ["Name, Age\nAnn, x\nBo, 5\nCy, 6\n", "Name Age", 3],
  ["Name, Sales 2024\nAnn,4\nBo,5\nCy,6\n", "Name Sales 2024", 3],
  ["Name, Team 2024\nAnn,red\nBo,blue\nCy,green\n", "Name Team 2024", 3],
  ["name,age\nAnn,x,extra\nBo,5,extra\nCy,6,extra\n", "name age", 3],
  ["Name;Ort\nLee,Ann;Bonn\nKim,Bo;Ulm\nWu,Cy;Kiel\n", "Name Ort", 3],
  ["a;b\nx,y;1\n2,5;2\n", "a b", 2],
  ["Name,Vorname;Preis\nA,B;1,5\nC,D;2,5\n", "Name,Vorname Preis", 2],
  ["Your colours\nred;blue\ngreen;red\nblue;pink\n", "Your colours", 3],
  ["id,my tags\n1,a|b\n2,c|d\n3,e|f\n", "id my tags", 3],
])("finds the header of %j", async (text, names, count) => {
  const { schema, rows } = await read(text, HEADER);
  expect([schema.replace(/ string,?/g, ""), rows.length]).toEqual([names, count]);
});

test.each([String.raw`\\server\share, old`, "C:\\a, b\\"])("keeps the backslashes of %s", async (path) => {
  expect(await read(`"${path}",1\n`)).toMatchObject({ rows: [[path, "1"]], notices: saying("backslashes") });
});

test("lets the options of the writer pass", async () => {
  expect((await read('"a",1', { quoteall: "true", escapequotes: "false" })).rows).toEqual([["a", "1"]]);
});

test("below a preamble, a separator at the end of every row makes no column", async () => {
  const table = (last) => `Source,Survey,\n\nCountry,2020,2021,\nAland,1,2,\nBorland,3,4,${last}\n`;
  expect((await read(table(""), INFER)).schema).toBe("Country string, 2020 int, 2021 int");
  expect((await read(table(""), { ...HEADER, skiprows: "2" })).rows[1]).toEqual(["Borland", "3", "4"]);
  expect((await read(table("x"), INFER)).rows[1]).toEqual(["Borland", "3", "4", "x"]);
});

test("the options that describe a file give the table of the bare read", async () => {
  const columns = fc.constantFrom(
    ...[
      ["12.400", "980"],
      ["1,3", "2"],
      ["-1,5", "1.234,5"],
      ["2.5", "1.250"],
      ["1,234", "5"],
      ["1,234.5", "7"],
    ],
    ...[
      ["912 345 678", "1"],
      ["25.03.2024", "1.2.2024"],
      ["01.02.2024", ""],
      ["2024-03-25", "2024-03-26"],
    ],
    ...[
      ["25.03.2024 14:30", "26.03.2024 9:00"],
      ["2024-03-25 10:00:00", "2024-03-26"],
      ["25.03.24", "26.03.24"],
    ],
    ...[
      ['say "hi"', "two\nlines"],
      ["a\\\\b, c", "x"],
      ["5 €", "7,5 €"],
    ],
  );
  const files = fc.tuple(
    fc.array(columns, { minLength: 2, maxLength: 4 }),
    fc.constantFrom(",", ";", "\t"),
    fc.constantFrom("", "Report\n\n"),
  );
  const property = fc.asyncProperty(files, async ([table, sep, title]) => {
    const write = (text) => (/["\n]/.test(text) || text.includes(sep) ? `"${text.replaceAll('"', '""')}"` : text);
    const rows = [table.map((_, i) => `c${i}`), ...[0, 1].map((row) => table.map((values) => write(values[row])))];
    const text = title + rows.map((row) => row.join(sep)).join("\n");
    const [bare, offered] = [await read(text, INFER), await read(text, described(text))];
    expect([offered.schema, offered.rows]).toEqual([bare.schema, bare.rows]);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test("says what each mode did to malformed rows", async () => {
  const under = (mode) => read("1,a\n2\n3,b,c\nx,d\n", { mode }, "a int, b string");
  expect((await under("PERMISSIVE")).notices).toEqual(saying("fewer fields", "more fields", "`a` is not int in 1 row"));
  expect((await under("DROPMALFORMED")).notices).toEqual(saying("dropped 3 rows of f0.csv (first on line 2)"));
  await expect(under("FAILFAST")).rejects.toThrow('Line 2 is malformed, "2": it has 1 field, not 2');
});

test.each(['1,a\n2,"b\n3,c\n4,d\n', '1,a\n2,5" nail\n3,"c\n4,d\n', '1,a\n2,b\n3,c\n4,"d'])(
  "a quote that is never closed costs no row: %j",
  async (text) => {
    const { rows, notices } = await read(text);
    expect([rows.map(([id]) => id), notices]).toEqual([["1", "2", "3", "4"], saying("never closed")]);
  },
);

test("reads an empty file, a very long field and a very wide table", async () => {
  expect(await read("", HEADER)).toEqual({ schema: "", rows: [], notices: [] });
  expect((await read(`"${"x\n".repeat(1_500_000)}",1\n`)).rows[0][0]).toHaveLength(3_000_000);
  const wide = Array.from({ length: 600 }, (_, i) => (i % 2 ? "2024-01-02" : `${i}`));
  expect((await read(`${wide}\n${wide}\n`, { inferschema: "true" })).rows).toEqual([wide, wide]);
});

test("any table survives being written as CSV", async () => {
  const field = fc.string({ unit: fc.constantFrom("a", "é", "😀", " ", ",", '"', "\n", "'", "#"), minLength: 1 });
  const write = (text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const tables = fc.array(fc.tuple(field, field), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(tables, fc.constantFrom("\n", "\r\n", "\r"), async (table, end) => {
      const text = table.map((row) => row.map(write).join(",")).join(end);
      expect((await read(text, { mode: "FAILFAST" })).rows).toEqual(table);
    }),
    { seed: 1, numRuns: 100 },
  );
});

// DuckDB is never given a file that an unusual separator splits, so that is read by the other path.
test("DuckDB and the forgiving reader agree", async () => {
  const junk = fc.string({
    unit: fc.constantFrom("a", " ", '"', '"b"', ",", "\n", "\r", "\\", "\t", "\0"),
    maxLength: 3,
  });
  const values = `1 -0 007 1.5 1.234 1e5 9007199254740993 2147483648 12345678901234567890 true TRUE NA 1'234
    2024-02-29 2023-02-29 2024-01-02T03:04 2024-01-02T03:04:05.1234567Z 25.03.2024 1.2.2024`.split(/\s+/);
  const value = fc.constantFrom("", ...values);
  const field = fc.oneof(
    junk,
    value,
    value,
    value.map((text) => `"${text}"`),
  );
  const options = fc.constantFrom(
    {},
    { nullvalue: "NA" },
    { ignoreleadingwhitespace: "true" },
    { quote: "" },
    { escape: '"' },
  );
  const schema = fc.constantFrom(undefined, undefined, "a float, b timestamp", "a decimal(5,2), b bigint");
  const rows = fc.array(fc.tuple(field, field), { minLength: 1, maxLength: 2 });
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom("\n", "\r\n", "\r"), options, schema, async (lines, end, more, ddl) => {
      const text = ["a,b", ...lines].join(end);
      const direct = await read(text, { ...INFER, ...more, sep: "," }, ddl);
      const other = await read(text.replaceAll(",", "@"), { ...INFER, ...more, sep: "@" }, ddl);
      expect(JSON.stringify([direct.schema, direct.rows])).toBe(
        JSON.stringify([other.schema, other.rows]).replaceAll("@", ","),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([
  [{ seperator: ";" }, 'option "seperator" is not supported'],
  [{ header: "yes" }, 'Got "yes" for the option header'],
  [{ mode: "lenient" }, 'Got "lenient" for the option mode'],
  [{ encoding: "klingon" }, 'Got "klingon" for the option encoding'],
  [{ quote: "ab" }, "OPTION_VALUE_EXCEEDS_ONE_CHARACTER"],
])("refuses %j", async (options, message) => {
  await expect(read("1,2", options)).rejects.toThrow(message);
});

test("names the line that spoils a UTF-8 file, and refuses binary data", async () => {
  await expect(read([Buffer.from("c3a90a63e90a", "hex")])).rejects.toThrow("f0.csv. Line 2 is not UTF-8");
  await expect(read([Buffer.alloc(100)])).rejects.toThrow("binary data");
});

test("refuses JSON, but not a table whose first column holds it", async () => {
  await expect(read('[\n  {\n    "a": 1\n  }\n]')).rejects.toThrow("f0.csv. It is JSON, not CSV");
  expect((await read('{"a":1}\tx\n')).rows).toEqual([['{"a":1}', "x"]]);
});
