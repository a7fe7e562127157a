import { strToU8, zipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { describeFile } from "../../../src/engine/readers/index.ts";
import { startDatabase } from "../../support/database.ts";
import { readTable } from "../../support/file-reader.ts";
import { memoryFiles } from "../../support/kernel.ts";
import { SALES_WORKBOOK } from "../../support/workbook.ts";

let database;
beforeAll(async () => {
  database = await startDatabase();
});

const zip = (parts) =>
  zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([name, part]) => [name, typeof part === "string" ? strToU8(part) : part]),
    ),
  );
const read = (parts, options) => readTable(database, "xlsx", { "a.xlsx": zip(parts) }, options);
const links = (...list) =>
  `<Relationships>${list.map(([kind, target], i) => `<Relationship Id="r${i}" Type="urn:x/${kind}" Target="${target}"/>`).join("")}</Relationships>`;
const book = (more = "") => `<workbook>${more}<sheets><sheet name="One" r:id="r0"/></sheets></workbook>`;
const sheet = (rows) => `<worksheet><sheetData>${rows}</sheetData></worksheet>`;
const usual = (rows, more = {}) => ({ "xl/workbook.xml": book(), "xl/worksheets/sheet1.xml": sheet(rows), ...more });
const cellOf = async (cell, more) => (await read(usual(`<row>${cell}<c><v>1</v></c></row>`, more))).rows[0][0];
const styled = (format) => {
  const custom = typeof format === "string" ? `<numFmt numFmtId="164" formatCode='${format}'/>` : "";
  const style = `<xf numFmtId="${custom ? 164 : format}"/>`;
  const decoys = '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><dxfs><numFmt numFmtId="164" formatCode="0"/></dxfs>';
  return {
    "xl/styles.xml": `<styleSheet><numFmts>${custom}</numFmts>${decoys}<cellXfs>${style}</cellXfs></styleSheet>`,
  };
};

describe("a workbook's parts are found", () => {
  const cells = sheet('<row><c t="s"><v>0</v></c></row>');
  const strings = "<sst><si><t>tea</t></si></sst>";
  const prefixed = (xml) => xml.replace(/<(\/?)/g, "<$1x:");
  test.each([
    ["at the root", "book.xml", "_rels/book.xml.rels", "s.xml", "s.xml"],
    ["by absolute addresses", "a/b/book.xml", "a/b/_rels/book.xml.rels", "/c/s.xml", "c/s.xml"],
    ["by relative addresses", "a/b/book.xml", "a/b/_rels/book.xml.rels", "../My%20s.xml", "a/My s.xml"],
    ["despite case and backslashes", "xl/book.xml", "XL\\_rels\\book.xml.rels", "s.xml", "xl\\S.xml"],
  ])("%s", async (_, main, relationships, target, entry) => {
    const { rows } = await read({
      [main]: prefixed(book()),
      "_rels/.rels": links(["thumbnail", "a.png"], ["officeDocument", main]),
      [relationships]: links(["worksheet", target], ["sharedStrings", "/words.xml"]),
      [entry]: prefixed(cells),
      "words.xml": Buffer.from(`\uFEFF${strings}`, "utf16le"),
    });
    expect(rows).toEqual([["tea"]]);
  });
});

describe("text", () => {
  test.each([
    ["<t>Before</t><r><rPr><b/></rPr><t>After</t></r>", "BeforeAfter"],
    ['\n <r>\n <t xml:space="preserve">a </t>\n </r>\n <r><t>b</t></r>', "a b"],
    ["<t>東京</t><rPh><t>トウキョウ</t></rPh>", "東京"],
    ["<t>&#x1F427;&#128039; &amp;lt; <![CDATA[<&amp;>]]></t>", "🐧🐧 &lt; <&amp;>"],
    ["<t>a_x000D_\nb_x0009__x005F_x0041_</t>", "a\nb\t_x0041_"],
    [`<t>${"é🐧&amp;".repeat(20_000)}</t>`, "é🐧&".repeat(20_000)],
  ])("is the same inline and shared (%#)", async (xml, text) => {
    expect(await cellOf(`<c t="inlineStr"><is>${xml}</is></c>`)).toBe(text);
    const strings = { "xl/sharedStrings.xml": `<sst><si/><si>${xml}</si></sst>` };
    expect(await cellOf('<c t="s"><v>1</v></c>', strings)).toBe(text);
  });
});

describe("a number", () => {
  const each = (formats, value, text) => formats.map((format) => [value, format, text]);
  test.each([
    ...each([27, 31, 34, 36, 50, 52, 55, 56, 58, 71, 74, 81, '[$-411]ggge"年"', '[=0]"";d/m/y'], 45376, "2024-03-25"),
    ...each([32, 33, 34, 35, 53, 56, 75, 76, 78, 80, "mm:ss.000"], 0.4375, "10:30:00"),
    ...each([27, 32, 55, 77], 45376.4375, "2024-03-25 10:30:00"),
    ...each([46, 79, "[m]"], 1.25, "30:00:00"),
    ...each([46, "[h]:mm"], -0.0625, "-01:30:00"),
    ...each([37, 49, 59, 70, "0.0e+0", "0.00 USD", "CHF 0.00", '0 "days"', "[Red]0_m", "G/標準", "General"], 5, "5"),
  ])("%d in the format %j is %s", async (value, format, text) => {
    expect(await cellOf(`<c><v>${value}</v></c>`, styled(format))).toBe(text);
  });

  test.each([
    ["n", "1.799"],
    ["str", "1799"],
  ])("1.799 in a cell of the type %s is %s in a German locale", async (type, value) => {
    const parts = usual(`<row><c t="${type}"><v>1.799</v></c></row>`);
    expect((await read(parts, { inferschema: "true", locale: "de-DE" })).rows).toEqual([[value]]);
  });

  test("counts from 1904 if the workbook says so", async () => {
    const parts = { ...styled(14), "xl/workbook.xml": book('<workbookPr date1904="true"/>') };
    expect(await cellOf("<c><v>1</v></c>", parts)).toBe("1904-01-02");
  });
});

test.each([
  ["2024-03-25", 0, "2024-03-25"],
  ["2024-03-25T10:29:59.9999997Z", 22, "2024-03-25 10:30:00"],
  ["1900-02-28T00:00:00", 14, "1900-02-28"],
  ["1815-06-18T11:00:00", 22, "1815-06-18 11:00:00"],
  ["09:30:00", 20, "09:30:00"],
  ["1899-12-30T09:30:00", 20, "09:30:00"],
  ["PT26H5M", 46, "26:05:00"],
])("a strict workbook's %s in the format %i is %s", async (iso, format, text) => {
  expect(await cellOf(`<c t="d"><v>${iso}</v></c>`, styled(format))).toBe(text);
});

test("a formula with no saved value is null, and one that gave empty text is not counted", async () => {
  const cells = '<c><v>1</v></c><c><f>A1</f></c><c><f>A1</f><v/></c><c t="str"><f>""</f><v/></c><c r="E1"><v>5</v></c>';
  expect(await read(usual(`<row>${cells}</row>`))).toMatchObject({
    rows: [["1", null, null, null, "5"]],
    notices: [expect.stringContaining("2 cells")],
  });
});

test("a binary workbook is read", async () => {
  const int = (value) => Buffer.from(Int32Array.of(value).buffer);
  const double = (value) => Buffer.from(Float64Array.of(value).buffer);
  const text = (value) => Buffer.concat([int(value.length), Buffer.from(value, "utf16le")]);
  const number = (value) => (value < 128 ? [value] : [(value % 128) + 128, value >> 7]);
  const records = (...list) =>
    Buffer.concat(
      list.flatMap(([type, ...fields]) => {
        const body = Buffer.concat(fields.map((field) => Buffer.from(field)));
        return [Buffer.from([...number(type), ...number(body.length)]), body];
      }),
    );
  const long = "é".repeat(100);
  const { rows, notices } = await read({
    "xl/workbook.bin": records([153, int(1)], [156, int(0), int(1), text("r0"), text("One")]),
    "xl/_rels/workbook.bin.rels": links(["worksheet", "s.bin"]),
    "xl/sharedStrings.bin": records([19, [0], text(long)]),
    "xl/styles.bin": records(
      [44, [164, 0], text("000")],
      [47, int(0)],
      [617],
      [47, int(14 << 16)],
      [47, int(164 << 16)],
    ),
    "xl/s.bin": records(
      [0, int(0)],
      [7, int(1), int(9), int(0)],
      [2, int(2), int(1), int((7 << 2) | 2)],
      [13, int(9), int((-150 << 2) | 3)],
      [2, int(4), int(9), int(0x3ff80000)],
      [0, int(1)],
      [9, int(1), int(0), double(1)],
      [4, int(2), int(9), [1]],
      [11, int(3), int(9), [7]],
      [6, int(4), int(9), text("x")],
    ),
  });
  expect(rows).toEqual([
    [long, "007", "-1.5", "1.5"],
    ["1904-01-02", "true", null, "x"],
  ]);
  expect(notices).toEqual([expect.stringContaining("1 cell with an error")]);
});

test.each([
  [{ "_rels/.rels": links(["officeDocument", "d.xml"]), "d.xml": "<document/>" }, "holds no Excel workbook"],
  [{ "xl/workbook.xml": book() }, 'sheet "One" is missing or damaged'],
  [usual("", { "xl/worksheets/sheet1.xml": "<worksheet><sheetData><row>" }), 'sheet "One" is missing or damaged'],
  [usual('<row><c t="s"><v>3</v></c></row>'), "the shared string 3 is missing"],
  [usual('<row><c><v>1</v></c><c r="XFD1048576"><v>1</v></c></row>'), '16,384 columns. The option "dataAddress"'],
])("a workbook that cannot be read is refused with its cause (%#)", async (parts, cause) => {
  await expect(read(parts)).rejects.toThrow(cause);
});

test("a description names the other visible sheets", async () => {
  const context = { files: memoryFiles({ "a.xlsx": SALES_WORKBOOK }) };
  expect(await describeFile(context, "a.xlsx")).toMatchObject({ options: { sheet: "Sales" }, otherSheets: ["Notes"] });
});
