import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describeCsv } from "../../../src/engine/readers/csv/describe.ts";
import { csvOptions } from "../../../src/engine/readers/csv/options.ts";
import { openSource } from "../../../src/engine/readers/csv/source.ts";

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);
const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");

/** The separator, and the line that was taken for the header. */
function found(text: string, options: Record<string, string> = {}, path = "f.csv"): [string, string | undefined] {
  const { layout } = openSource(path, bytesOf(text), csvOptions({ header: "true", ...options }));
  return [layout.separator, layout.first?.text];
}

/** In each file, `▶` stands before the header. */
type Case = [name: string, separator: string, file: string, path?: string];

function check(_name: string, separator: string, file: string, path = "f.csv"): void {
  const expected = [separator, /▶(.*)/.exec(file)?.[1]];
  const text = file.replace("▶", "");
  expect(found(text, {}, path)).toEqual(expected);
  expect(found(text.replaceAll("\n", "\r\n"), { sep: separator }, path)).toEqual(expected);
  expect(describeCsv(path, bytesOf(text))).toMatchObject({ header: true, sep: separator });
}

describe("finds the table of", () => {
  test.each<Case>([
    [
      "a statement with more keys and values than rows",
      ";",
      `Umsatzanzeige;Datei erstellt am: 28.03.2024 09:15\n;Letztes Update: aktuell\n\nIBAN;DE00 1234 5678\nKontoname;Giro\nBank;Musterbank\nKunde;Test Kunde\nZeitraum;01.03.2024 - 28.03.2024\nSaldo;1.234,56;EUR\n\nSortierung;Datum absteigend\n\nIn der Datei finden Sie alle gebuchten Umsätze, nicht aber die vorgemerkten.\n\n▶Buchung;Valuta;Empfänger;Zweck;Saldo;Währung;Betrag;Währung\n25.03.2024;25.03.2024;Laden;Brot, Tee;1.234,56;EUR;-12,50;EUR\n`,
    ],
    [
      "a statement below a summary",
      ",",
      `Description,,Summary Amt.\nBeginning balance as of 03/01/2024,,"1,000.00"\nTotal credits,,"2,500.00"\nTotal debits,,"-62.50"\nEnding balance as of 03/31/2024,,"3,437.50"\n\n▶Date,Description,Amount,Running Bal.\n03/01/2024,Beginning balance,,"1,000.00"\n03/25/2024,"SHOP, INC","-62.50","937.50"\n`,
    ],
    [
      "a statement below a wider table of one row",
      ";",
      `Konto;Inhaber;Art;Von;Bis;Saldo\n123;Test;Giro;01.03.2024;31.03.2024;5,00\n\n▶Datum;Text;Betrag\n${lines(9, (i) => `1${i}.03.2024;Laden ${i};-${i},50`)}`,
    ],
    [
      "a statement whose keys end in colons",
      ",",
      `"Account Name:","Flex ****1234"\n"Account Balance:","£937.50"\n"Available Balance: ","£937.50"\n\n▶"Date","Type","Paid out","Paid in"\n"25 Mar 2024","Card","£12.50",""\n`,
    ],
    ["keys and values with no gap", ",", "Account,Flex\nCurrency,GBP\n▶Date,Text,Amount\n2024-03-25,SHOP,12.5\n"],
    [
      "keys and values as wide as it",
      ",",
      "Account,Flex\nCurrency,GBP\n\n▶Date,Amount\n2024-03-25,12.5\n2024-03-26,3\n",
    ],
    [
      "a wider line above it",
      ",",
      "Account,123,EUR,Current\n▶Date,Text,Amount\n2024-03-25,SHOP,12.5\n2024-03-26,PAY,3\n",
    ],
    [
      "forty keys and words",
      ",",
      `${lines(40, (i) => `Key ${i},Value ${i}`)}\n▶Date,Text,Amount\n2024-03-25,SHOP,12.5\n2024-03-26,PAY,3\n`,
    ],
    [
      "forty keys and numbers",
      ",",
      `${lines(40, (i) => `Setting ${i},${i * 7}`)}\n▶Time,Volts,Amps\n0.1,5,2\n0.2,6,3\n`,
    ],
    [
      "forty keys above words",
      ",",
      `${lines(40, (i) => `Key ${i},Value ${i}`)}\n▶name,city,team\nAnn,Oslo,red\nBo,Rome,blue\n`,
    ],
    [
      "keys above words with no gap",
      ",",
      "Report,Staff\nDate,2024-01-01\n▶name,city,team\nAnn,Oslo,red\nBo,Rome,blue\n",
    ],
    [
      "a sheet padded with separators",
      ";",
      "Konto;Giro;;\nInhaber;Test;;\nSaldo;12,00;;\n;;;\n▶Datum;Text;Soll;Haben\n01.03.2024;Miete;500,00;\n02.03.2024;Lohn;;900,00\n",
    ],
    [
      "keys with commas above semicolons",
      ";",
      `${lines(12, (i) => `Key ${i},Value ${i}`)}\n▶Datum;Betrag\n01.03.2024;1,5\n02.03.2024;2,5\n`,
    ],
    [
      "indicators by year",
      ",",
      `"Source","Indicators",\n\n"Updated","2024-03-28",\n\n▶"Country","Code","1999","2000",\n"Aland","ALA","","2000",\n"Borland, Rep.","BOR","5.5","",\n`,
    ],
    [
      "statistics between prose and notes",
      ";",
      `Tabelle: 12411\nBevölkerung: Länder, Stichtag, Geschlecht;;;\nFortschreibung;;;\nBevölkerungsstand (Anzahl);;;\n▶;31.12.2020;31.12.2021;31.12.2022\nNord;100;101;102\nSüd;200;...;202\n__________\n${lines(14, (i) => `Anmerkung ${i}: Ergebnisse, soweit bekannt, gerundet.`)}© Amt, 2024\nStand: 28.03.2024 / 09:15:00\n`,
    ],
    [
      "statistics by quarter, with footnotes",
      ",",
      `"Labour force, by region"\n"Frequency: Quarterly"\n"Table: 14-10"\n\n\n▶"Region","Q1 2024","Q2 2024"\n"North","1,234.5","1,240.0"\n"South","..","980.1"\n\nSymbol legend:\n..,not available\n\nFootnotes:\n${lines(20, (i) => `${i + 1},"Note ${i}, revised."`)}`,
    ],
    [
      "ages as names",
      ",",
      "Population by age\n\n▶Region,0,1,2,Total,Men,Women,Share,Rank,Area,Rate\nNorth,5,6,7,18,9,9,1,1,3,2\nSouth,8,9,1,18,9,9,1,2,3,2\n",
    ],
    [
      "sixty comments",
      ",",
      `${lines(60, (i) => `# Note ${i}: measured, then rounded`)}▶year,mean,unc\n1959,315.98,0.12\n1960,316.91,0.12\n`,
    ],
    ["comments with commas", ",", "# Start,2024-01-01\n# End,2024-01-31\n▶Page,Views\n/home,12\n/about,3\n"],
    ["a key above two columns", ",", "Account,Flex\n\n▶City,Amount\nOslo,1\nRome,2\n"],
    ["a row of units", ",", "Station 5\n\n▶time,temp,wind\ns,°C,m/s\n1,20.5,3\n2,21,4\n"],
    ["one column", ",", "Readings of March\n\n▶value\n1\n2\n"],
    [
      "tabs below prose",
      "\t",
      `${lines(15, (i) => `Line ${i} of the notes, with commas, in it`)}\n▶name\tcity\nAnn\tOslo\nBo\tRome\n`,
    ],
    [
      "words between a title and a note",
      ";",
      "Staff list\n▶name;city;team\nAnn;Oslo;red\nBo;Rome;blue\n\nEnd of report\n",
    ],
    ["pipes below a title", "|", "Stock list\nPrinted: 2024-03-28\n▶sku|name|qty\nA1|Nail, 5 mm|3\nB2|Screw|4\n"],
    ["names with spaces after the commas", ",", "Sales of March\n\n▶Name, City, Amount\nAnn, Oslo, 5\nBo, Rome, 6\n"],
    [
      "rows that end in a separator",
      ";",
      "Konto;Giro\n\n▶Datum;Text;Betrag\n01.03.2024;Miete;-5,00;\n02.03.2024;Lohn;9,00;\n",
    ],
    [
      "rows that lack their last field",
      ",",
      "Account,Flex\n\n▶Date,Text,Amount,Note\n2024-03-25,SHOP,12.5\n2024-03-26,PAY,3\n",
    ],
    [
      "more commas than tabs",
      "\t",
      "▶freq,unit,item,geo\\TIME\t2021 \t2022 \nA,NR,B1,AT\t10.5 p\t: \nA,NR,B1,BE\t9.5 \t12.5 \n",
    ],
    ["words with commas, by its extension", "\t", "▶a,b,c\tnote\nx,y,z\tgood\nu,v,w\tbad\n", "f.tsv.gz"],
    ["numbers with commas, by its extension", "\t", "▶x,y,z\tnote\n1,2,3\tgood\n4,5,6\tbad\n", "f.TSV"],
    ["one column with commas, by its extension", "\t", "▶name\nLee,Ann\nKim,Bo\n", "f.tsv"],
    ["commas, despite its extension", ",", "▶name,city\nAnn,Oslo\nBo,Rome\n", "f.tsv"],
  ])("%s", check);
});

describe("keeps the first row as the header, as Spark does, with", () => {
  test.each<Case>([
    ["a blank line below it", ",", "▶name,city\n\nAnn,Oslo\nBo,Rome\n"],
    ["a blank line between all rows", ",", "▶time,temp\n\ns,C\n\n1,20\n\n2,21\n"],
    ["a word among numbers after a gap", ",", "▶name,age\nAnn,1\n\nBo,absent\nCy,3\nDi,4\n"],
    ["a row of units", ",", "▶time,temp,note\ns,C,\n1,20,\n2,21,\n"],
    ["headings between groups", ",", "▶name,qty,price\n\nFruit,,\napple,1,2\n\nBread,,\nrye,3,4\nbun,5,6\n"],
    ["itself on each page", ",", `▶a,b\n1,2\n\na,b\n${lines(9, (i) => `${i},5`)}`],
    [
      "a summary below words",
      ",",
      `▶name,city,team\n${lines(20, (i) => `p${i},c${i},t${i}`)}\nSummary,Count\nrows,20\n`,
    ],
    [
      "a summary below two columns of words",
      ",",
      `▶name,city\n${lines(20, (i) => `p${i},c${i}`)}\nSummary,Count\nrows,20\n`,
    ],
    [
      "a smaller, wider table below",
      ",",
      `▶day,sales\n${lines(20, (i) => `2024-03-${i + 10},${i}`)}\nregion,low,high\nNorth,1,2\nSouth,3,4\n`,
    ],
    [
      "notes below words",
      ",",
      "▶name,city\nAnn,Oslo\nBo,Rome\n\nSource: survey, census, guess\nNote: old, rough, partial\n",
    ],
    ["a summary as large as the table", ",", "▶price,name\n8.31,tea\n2.70,rye\n\nSummary,Count\nrows,2\nerrors,0\n"],
    [
      "a wide summary below words",
      ",",
      `▶name,city,team\n${lines(5, (i) => `p${i},c${i},red`)}\nTeam,Size,Share\nred,5,1.0\nblue,0,0.0\n`,
    ],
    [
      "a summary of its own words",
      ",",
      `▶name,city\n${lines(12, (i) => `p${i},c${i % 3}`)}\nCity,People,Share\n${lines(3, (i) => `c${i},4,0.33`)}`,
    ],
    [
      "codes that turn into numbers after a gap",
      ",",
      "▶name,code,city\nAnn,A1,Oslo\nBo,B2,Rome\n\nCy,C3,Bonn\nDi,44,Ulm\nEd,55,Pau\nFlo,66,Graz\n",
    ],
    ["a column named #", ",", "▶#,name,score\na,Ann,absent\nb,Bo,3\nc,Cy,4\n"],
    ["spaces in the header alone", ",", "▶name, age, city\nAnn,absent,Oslo\nBo,3,Rome\nCy,4,Ulm\n"],
    ["one column of pairs", ",", "▶Genres\nAction|Crime\nDrama|War\nComedy|Family\n"],
    ["more pipes than commas, and no rows", ",", "▶name,city|land,n|m|k\n"],
    ["a gap above lists", ",", "▶tags,name,picks\n\na|b|c,Oslo,4;2;3\nd|e,Rome,2;5;3\n"],
    ["a wider last line", ",", "▶name,city\nAnn,Oslo\nBo,Rome\n\nExported,by,the,system\n"],
    ["no name for the last columns", ",", "▶name,,\nAnn,1,2\nBo,3,4\n"],
    ["no name for the row labels", ",", "▶a,b\nr1,1,2\nr2,3,4\n"],
    ["an unquoted comma in the first row", ",", "▶name,age,city\nLee,Ann,5,Oslo\nBo,6,Rome\nCy,7,Bonn\n"],
    ["short rows first", ",", "▶name,city,note\nAnn\nBo,Rome\nCy,Bonn,new\nDi,Ulm,old\n"],
    ["lists of numbers", ",", "▶id,scores\n1,3;4;5\n2,6;7;8\n"],
    ["lists of words", ",", "▶title,genres\nUp,a|b|c|d\nIt,e|f|g|h\n"],
    ["a pipe in its name and its values", ",", "▶id,city|land,n\n1,Oslo|NO,5\n2,Rome|IT,6\n"],
    ["tabs after its commas", ",", "▶id,\tn\n1,\t5\n2,\t6\n"],
    ["one column of addresses", ",", "▶address\nHigh Street, Leeds\nLow Road, York\nMain Square, Hull\n"],
    ["one column of lists", ",", "▶Scores\n1;2;3\n4;5;6\n7;8;9\n"],
    ["one column with a gap", ",", "▶name\nAnn\n\nBo\nCy\n"],
  ])("%s", check);
});

test.each([
  ["1,5;2,5\n3,5;4,5\n", ";"],
  ["Ann;1,5\n", ";"],
  ["1,5\n2,5\n", ","],
  ["2007,a|b|c\n2016,d|e\n2009,f|g|h|i\n2003,j|k\n", ","],
  ["Ann,1|2|3\nBo,4|5|6\n", ","],
  ["Up,a|b|c|d\nIt,e|f|g|h\n", ","],
  ["u1,2024-03-01,10;20;30;40\nu2,2024-03-02,11;21;31;41\n", ","],
  ["2021\t\n2001\tx\n", "\t"],
  ["Ann,a;b\nBo,c;d\n", ","],
  ["a|b\nc\nd\ne\n", ","],
  ["Report\n\na;b;c\n1;2;3\n", ";"],
])("without a header, %j is split at %j and loses no row", (text, separator) => {
  expect(found(text, { header: "false" })).toEqual([separator, text.split("\n")[0]]);
});

test("finds any table of numbers between any preamble and footer", () => {
  const note = fc.constantFrom(
    ...[[], ["Account statement"], ["All amounts are in euros, unless stated"], ["Holder", "Test Ltd"]],
    ...[
      ["Balance", "1234.56"],
      ["From:", "2024-03-01"],
      ["Period", "2024-03-01", "2024-03-31"],
      ["IBAN", "DE00 1234"],
    ],
  );
  const columns = [
    ["Date", (i: number) => `2024-03-${10 + (i % 20)}`],
    ["Amount", (i: number) => `${i * 7 - 20}.50`],
    ["Text", (i: number) => ["Rent", "Shop, Main St", "Pay"][i % 3] ?? ""],
    ["Reference", (i: number) => (i % 2 ? `R${i}` : "")],
    ["2023", (i: number) => `${i * 130}`],
  ] as const;
  const layouts = fc.record({
    above: fc.array(note, { maxLength: 40, size: "max" }),
    below: fc.array(note, { maxLength: 15 }),
    width: fc.integer({ min: 3, max: 5 }),
    height: fc.integer({ min: 2, max: 30 }),
    separator: fc.constantFrom(",", ";", "\t", "|"),
    isPadded: fc.boolean(),
    isQuoted: fc.boolean(),
  });
  const property = fc.property(layouts, ({ above, below, width, height, separator, isPadded, isQuoted }) => {
    const line = (fields: readonly string[]): string =>
      [...fields, ...Array<string>(isPadded ? width - fields.length : 0).fill("")]
        .map((field) => (isQuoted || field.includes(separator) ? `"${field}"` : field))
        .join(separator);
    const header = columns.slice(0, width).map(([name]) => name);
    const rows = Array.from({ length: height }, (_, i) => columns.slice(0, width).map(([, value]) => value(i)));
    const text = [...above, [], header, ...rows, [], ...below].map(line).join("\n");
    expect(found(text), text).toEqual([separator, line(header)]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

// Each looks just like a file above whose header is elsewhere.
test.fails.each<Case>([
  ["a header with no rows", ";", "Konto;Giro\nSaldo;12,00\n\n▶Datum;Text;Soll;Haben\n"],
  ["keys and numbers above words and numbers", ",", "Account,Flex\nYear,2024\n\n▶City,Amount\nOslo,1\nRome,2\n"],
  [
    "two columns whose words turn into numbers",
    ",",
    "▶item,size\nhat,S\ncap,M\n\nshoe,XL\nboot,42\nclog,43\nmule,44\n",
  ],
])("known difference: finds %s", check);

describe("skipRows", () => {
  const FILE = 'Account;Flex\n"two\nlines"\n\nDate;Text;Amount\n2024-03-25;SHOP;12\n';

  test.each([
    ["0", "Account;Flex"],
    ["3", "Date;Text;Amount"],
    ["4", "2024-03-25;SHOP;12"],
  ])("of %s counts blank rows, and overrules the search", (skiprows, header) => {
    expect(found(FILE, { skiprows })).toEqual([";", header]);
  });

  test("reaches past the sample, with or without a header", () => {
    const text = `${lines(20_000, (i) => `note ${i}`)}1;2\n3;4\n`;
    expect(found(text, { skiprows: "20000", header: "false" })).toEqual([";", "1;2"]);
  });

  test("is named when lines are skipped, and when it leaves nothing", () => {
    const notices = (options: Record<string, string>): readonly string[] =>
      openSource("f.csv", bytesOf(FILE), csvOptions({ header: "true", sep: ";", ...options })).notices;
    expect(notices({})).toEqual([expect.stringContaining('not row 4, set the option "skipRows"')]);
    expect(notices({ skiprows: "3" })).toEqual([]);
    expect(notices({ skiprows: "9" })).toEqual(['The option "skipRows" leaves no row of f.csv.']);
  });

  test.each(["-1", "1.5", "true", ""])("refuses %j", (skiprows) => {
    expect(() => csvOptions({ skiprows })).toThrow("for the option skipRows, expected a number of rows");
  });
});
