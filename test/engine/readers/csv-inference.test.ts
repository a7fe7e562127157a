import { describe, expect, test } from "vitest";
import { INFER, read, saying } from "../../support/csv.ts";

describe("inference", () => {
  const column = (texts, options) =>
    read(`v;n\n${texts.map((text) => `${text};1\n`).join("")}`, { ...INFER, ...options });

  test.each([
    [["007", "12"], "leading zeros"],
    [[...Array(60).fill("10.20"), "01.10"], "leading zeros"],
    [["+4915112345678"], "plus sign"],
    [["12F", "3D", "7"], "letter"],
    [["9007199254740993", "0.5"], "every digit"],
    [["1".repeat(40)], "every digit"],
    [["01/02/2024", "03/04/2024"], '"dateFormat" to "d/M/yyyy" or "M/d/yyyy"'],
    [["25/02/2024", "02/25/2024"], "more than one way"],
    [["3/25/85"], "which part is the year"],
    [["1,234", "12"], '"locale"'],
    [["1.234"], '"locale"'],
    [["1,5", "2.5"], "do not fit"],
    [["1e2641", "8e8813"], "digits of 1e2641"],
    [[...Array(60).fill("1e5"), "9535e6"], "letter of 9535e6"],
    [["123456d", "654321f"], "letter"],
    [["912 345 678", "600 012 345"], "a list or a code"],
    [["12,50 €", "3 €"], 'F.translate("v"'],
  ])("leaves %j as text", async (texts, notice) => {
    const { schema, rows, notices } = await column(texts);
    expect([schema, rows.map(([text]) => text), notices]).toEqual(["v string, n int", texts, saying("sep", notice)]);
  });

  test.each([
    [["1,234"], { locale: "de-DE" }, "double", ["1.234"]],
    [["1,234"], { locale: "en-US" }, "int", ["1234"]],
    [["1.234", "1.234.567.890.123"], {}, "bigint", ["1234", "1234567890123"]],
    [["12,34,567", "-1,234"], {}, "int", ["1234567", "-1234"]],
    [["192.168.100.200", "5"], {}, "bigint", ["192168100200", "5"]],
    [["25. 3. 2024", "2024. 4. 1"], {}, "date", ["2024-03-25", "2024-04-01"]],
    [["4700e3", "1e5", "220e-9"], {}, "double", ["4700000.0", "100000.0", "2.2E-7"]],
    [["1,3", "12,105"], {}, "double", ["1.3", "12.105"]],
    [["1'234.5"], {}, "double", ["1234.5"]],
    [["01/02/2024"], { dateformat: "dd/MM/yyyy" }, "date", ["2024-02-01"]],
    [["25.03.2024 14:30", "1.2.2024"], {}, "timestamp", ["2024-03-25 14:30:00", "2024-02-01 00:00:00"]],
    [["3/25/2024 12:05:00 AM"], {}, "timestamp", ["2024-03-25 00:05:00"]],
    [["2024/3/5", "31 Jan 2024", "March 5, 2024"], {}, "date", ["2024-03-05", "2024-01-31", "2024-03-05"]],
  ])("reads %j with %j as %s", async (texts, options, type, values) => {
    const { schema, rows } = await column(texts, options);
    expect([schema, rows.map(([value]) => value)]).toEqual([`v ${type}, n int`, values]);
  });

  test("settles 1.234 by the file's other columns", async () => {
    expect((await read("a;b\n1.234;0,5\n", INFER)).rows).toEqual([["1234", "0.5"]]);
  });

  test("takes IP addresses for neither numbers nor a sign of decimal commas", async () => {
    expect(await read("ip,load\n192.168.100.200,1.250\n", INFER)).toEqual({
      schema: "ip string, load double",
      rows: [["192.168.100.200", "1.25"]],
      notices: [],
    });
  });

  test("keeps IP addresses whose first part is short", async () => {
    expect((await column(["192.168.100.200", "10.100.200.150"])).schema).toBe("v string, n int");
  });

  test("does not guess at 1.234 beside quoted decimal commas", async () => {
    const { rows, notices } = await read('a,b\n1.234,"0,5"\n', INFER);
    expect([rows, notices]).toEqual([[["1.234", "0.5"]], saying("stays text", "decimal commas")]);
  });

  test.each([{}, { sep: ";" }])("leaves whole thousands as text, with %j", async (options) => {
    const { rows, notices } = await read("a;b\n1;12.400\n2;980\n", { ...INFER, ...options });
    expect([rows.map(([, text]) => text), notices.at(-1)]).toEqual([["12.400", "980"], ...saying('"locale"')]);
  });

  test.each([
    ['"1,234"', "2", "string"],
    ['"1,234"', "2.5", "int"],
    ['"1,234"', '"1,234,567"', "int"],
    ['"1,3"', "2", "string"],
    ['"1,3"', '"-2,5"', "double"],
    ['"1,3"', '"2,05"', "double"],
  ])("between commas, reads %s by a last row with %s, as %s", async (value, evidence, type) => {
    const { schema, notices } = await read(`a,b\n${`${value},1\n`.repeat(9000)}1,${evidence}\n`, INFER);
    expect([schema.split(", ")[0], notices[0]]).toEqual([`a ${type}`, ...saying('"locale"')]);
  });

  test("does not take 12,105 for a sign that 1,3 is a number", async () => {
    const { schema, notices } = await read('picks,price\n"1,3",2.5\n"12,105",3.5\n', INFER);
    expect([schema, notices]).toEqual(["picks string, price double", saying("a list")]);
  });

  test("says that 1.250 could be thousands, if other values could have decimal commas", async () => {
    const { notices } = await read('a,b\n"12,5",1.250\n', INFER);
    expect(notices).toEqual(saying("`a` stays text", "1.250 in the column `b` is a fraction"));
  });

  test.each([[["5 €", "5 $"]], [["12 High St"]], [["1st", "2nd"]], [["A1", "A2"]]])(
    "offers no conversion for %j",
    async (texts) => {
      expect((await column(texts)).notices).toEqual(saying("sep"));
    },
  );

  test("sees values that come late, across blocks and files", async () => {
    const rows = Array.from({ length: 20_000 }, (_, i) => `${i},${i},${i},01/02/2024,"é\n${i}"\n`).join("");
    const late = await read([`a,b,c,d,e\n${rows}1,1.5,007,25/02/2024,x\n`, "a,b,c,d,e\nlast,1,1,,y"], INFER);
    expect(late.schema).toBe("a string, b double, c string, d date, e string");
    expect(late.rows.slice(0, -2)).toEqual(
      Array.from({ length: 20_000 }, (_, i) => [`${i}`, `${i}.0`, `${i}`, "2024-02-01", `é\n${i}`]),
    );
    expect(late.rows.slice(-2)).toEqual([
      ["1", "1.5", "007", "2024-02-25", "x"],
      ["last", "1.0", "1", null, "y"],
    ]);
  });
});
