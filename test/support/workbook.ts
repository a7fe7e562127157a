import { strToU8, zipSync } from "fflate";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const STYLE = { code: 1, date: 2, moment: 3, time: 4 };

const text = (value) => `t="inlineStr"><is><t xml:space="preserve">${value}</t></is>`;
const number = (value, style = 0) => `s="${style}"><v>${value}</v>`;

/** A workbook written out as XML, so that the library that reads it has no part in it. */
function workbook(sheets) {
  const each = (write) =>
    Object.keys(sheets)
      .map((name, i) => write(name, i + 1))
      .join("");
  const type = (part, kind) =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  const link = (id, kind, target) => `<Relationship Id="rId${id}" Type="${RELATIONS}/${kind}" Target="${target}.xml"/>`;
  const links = (list) => `<Relationships xmlns="${PACKAGE}/relationships">${list}</Relationships>`;
  const row = (cells, r) =>
    `<row r="${r + 1}">${cells.map((cell, c) => `<c r="${"ABCDEFGH"[c]}${r + 1}" ${cell}</c>`).join("")}</row>`;
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${PACKAGE}/content-types">${type("workbook", "sheet.main")}${type("styles", "styles")}${each((_, n) => type(`worksheets/sheet${n}`, "worksheet"))}</Types>`,
    "_rels/.rels": links(link(1, "officeDocument", "xl/workbook")),
    "xl/_rels/workbook.xml.rels": links(
      each((_, n) => link(n, "worksheet", `worksheets/sheet${n}`)) + link(99, "styles", "styles"),
    ),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n}" state="${sheets[name].state ?? "visible"}" r:id="rId${n}"/>`)}</sheets></workbook>`,
    "xl/styles.xml": `<styleSheet xmlns="${MAIN}"><numFmts count="1"><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs>${[0, 164, 14, 22, 20].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
  };
  Object.values(sheets).forEach(({ rows }, i) => {
    parts[`xl/worksheets/sheet${i + 1}.xml`] =
      `<worksheet xmlns="${MAIN}"><sheetData>${rows.map(row).join("")}</sheetData></worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

export const SALES_WORKBOOK = workbook({
  Lookup: { state: "hidden", rows: [[text("unseen")]] },
  Sales: {
    rows: [
      [text("Sales in March")],
      [],
      ["city", " zip ", "code", "day", "at", "total", "paid"].map(text),
      [text('Köln, "Dom"'), number(501, STYLE.code), text("007"), number(45376, STYLE.date)].concat([
        number(45376.520833333336, STYLE.moment),
        "><f>1+0.234</f><v>1.234</v>",
        't="b"><v>1</v>',
      ]),
      [],
      [text("日本\n東京"), number(10001, STYLE.code), text("12"), number(1, STYLE.date)].concat([
        number(45377, STYLE.moment),
        't="e"><f>1/0</f><v>#DIV/0!</v>',
        't="b"><v>0</v>',
      ]),
    ],
  },
  Notes: { rows: [["n", "time"].map(text), [number(1), number(0.3958333333333333, STYLE.time)]] },
});
