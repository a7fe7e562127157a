import { join } from "node:path";

export const RECORDING = join(import.meta.dirname, "recorded.json");

const header = true;
const typed = { header, inferSchema: true };
const RAGGED = "a,b\n1,x\n2\n3,y,z\nfour,w\n";
const column = (...texts) => [`v,n\n${texts.map((text) => `${text},1\n`).join("")}`, typed];

/** By name: the text of a file (or of several), the options, and perhaps a schema. */
export const CASES = {
  "no options": ["a,b\n1,2\n", {}],
  "header names": ["a,A,,b,NA\n1,2,3,4,5\n", { header, nullValue: "NA" }],
  "header alone": ["a,b\n", typed],
  "line ends": ["a,b\r\n1,2\r\n\r\n  \r\n3,4", typed],
  "byte-order mark": ["\uFEFFa,b\n1,2\n", typed],
  int: column("1", "+2", "-0", "2147483647"),
  bigint: column("2147483648", "1", "9223372036854775807"),
  decimal: column("12345678901234567890123", "1"),
  double: column(" 1", "1 ", "1e3", "1d", ".5", "1.234"),
  "double words": column("NaN", "Inf", "-Inf", "Infinity"),
  boolean: column("true", "FALSE", ""),
  date: column("2020-01-02", "2020-02-29"),
  "date and timestamp": column("2020-01-02 03:04:05", "2020-01-02"),
  "partial timestamps": column("2020-1-2", "2020-01", "2020-01-02T03", "2020-01-02 03:04"),
  "timestamp fractions": column("2020-01-02T03:04:05Z", "2020-01-02T03:04:05.123456789", "2020-01-02 03:04"),
  "timestamp offsets": column("2020-01-02T03:04:05.123+02:00"),
  "not numbers": ["a,b,c,d,e\n0x10,1_0,2021-02-29, true,1\n1,1,2021-01-01,true,true\n", typed],
  "chosen answers": ['id,picks,price\n1,"1,3",2.5\n2,2,3.25\n3,"2,4",1.75\n', typed],
  "chosen answers alone": column('"1,3"', "2", '"10,12"'),
  "chosen answers from zero": ['picks,price\n"0,2",2.5\n"0,1",3.25\n', typed],
  "chosen answers beside three decimals": ['picks,weight\n"1,3",1.250\n"2,4",2.125\n', typed],
  "chosen answers between semicolons": ["picks;price\n1,3;2.5\n2;3.25\n", { ...typed, sep: ";" }],
  "chosen answers between tabs": ["id\tpicks\n1\t1,3\n2\t2\n", { ...typed, sep: "\t" }],
  "lists of ids": ['rooms,years,price\n"101,205","2019,2021",2.5\n"101,205,307",2020,1.5\n310,,1\n', typed],
  "grouped codes": ["phone,tax,load\n912 345 678,123.456.789,1.250\n600 012 345,987.654.321,2.500\n", typed],
  exponents: ["a,b,c\n1e5,125e10,1e-05\n2E3,0.5,1E+300\n", typed],
  "a row of units": ["time,temp,note\ns,C,\n1,20,\n2,21,\n", typed],
  "gaps and a footer": ["name,age\n\nAnn,1\n\nBo,absent\nCy,3\n\nSource: a survey\n", typed],
  sep: ["a;b,c\n1;x,y\n", { ...typed, sep: ";" }],
  "sep comma": ["a;b\n1;2\n", { ...typed, sep: "," }],
  "delimiter tab": ["a\tb\n1\t\n", { ...typed, delimiter: "\\t" }],
  "long sep and quote": ["'a||b'||c\n", { sep: "||", quote: "'" }],
  "no quote": ['"a,b"\n', { quote: "" }],
  backslashes: ['"p\\"q",2\nc:\\dir,3\n"c:\\dir",4\nab"c,5\n"u"v,7\n', {}],
  "escape quote": ['"x ""y""",1\n', { escape: '"' }],
  "escape backslash": ['"x ""y"" z",1\n', { escape: "\\" }],
  "escape other": ['"x #"y#"",1\n', { escape: "#" }],
  "unclosed quote": ['1,a\n2,"b\n3,c\n', {}],
  multiLine: ['a,b\r\n"x\r\ny",1\r\n', { ...typed, multiLine: true }],
  "multiLine off": ['a,b\n"x\ny",1\n', { header, multiLine: false }],
  comment: ["# note\na,b\n#1,2\n3,#4\n", { ...typed, comment: "#" }],
  lineSep: ["a,b|1,2|3,4|", { ...typed, lineSep: "|" }],
  nullValue: ['a,b,c\nNA,,x\n"NA","",NA\n1,y,""\n', { ...typed, nullValue: "NA" }],
  emptyValue: ['a,b,c\n"",,x\n', { header, emptyValue: "none" }],
  nanValue: ["a\n?\nup\ndown\n1\n", { ...typed, nanValue: "?", positiveInf: "up", negativeInf: "down" }],
  "leading space": ['a, b\n 1, "x,y"\n2, z \n', { ...typed, ignoreLeadingWhiteSpace: true }],
  "trailing space": ["a ,b\n1 , x \n", { ...typed, ignoreTrailingWhiteSpace: true }],
  dateFormat: ["a,b\n01/02/2024,2024-01-02\n", { ...typed, dateFormat: "dd/MM/yyyy" }],
  timestampFormat: ["a,b\n1/2/2024 3:04 PM,2024-01-02\n", { ...typed, timestampFormat: "M/d/yyyy h:mm a" }],
  preferDate: ["a\n2024-01-02\n", { ...typed, preferDate: false }],
  timeZone: ["a\n2024-01-02 03:04:05\n", { ...typed, timeZone: "Europe/Berlin" }],
  locale: ["1.234,5;x\n", { sep: ";", locale: "de-DE" }, "a decimal(8,2), b string"],
  encoding: ["a\né\n", { header, encoding: "ISO-8859-1" }],
  schema: ['1,1.005,2020-01-02 03:04:05,true\n1.5,"1,000",2020,yes\n', {}, "a int, b decimal(8,2), c date, d boolean"],
  "schema ranges": ["127,1.1,ab,2020-01-02T03:04:05\n128,x,,\n", {}, "a tinyint, b float, c binary, d timestamp_ntz"],
  "schema and dateFormat": ["25.03.2024\n31.02.2024\n", { dateFormat: "dd.MM.yyyy" }, "a date"],
  "schema and an empty row": ["1,2\n,\n", {}, "a int, b int"],
  ragged: [RAGGED, { header }],
  "ragged, dropped": [RAGGED, { header, mode: "DROPMALFORMED" }],
  PERMISSIVE: [RAGGED, { header }, "a int, b string"],
  DROPMALFORMED: [RAGGED, { header, mode: "dropMalformed" }, "a int, b string"],
  FAILFAST: [RAGGED, { header, mode: "FAILFAST" }, "a int, b string"],
  "corrupt record": [RAGGED, { header }, "a int, b string, _corrupt_record string"],
  "corrupt record, named": [RAGGED, { header, columnNameOfCorruptRecord: "bad" }, "bad string, a int, b string"],
  enforceSchema: ["x,y\n1,2\n", { header }, "a int, b int"],
  "enforceSchema off": ["x,y\n1,2\n", { header, enforceSchema: false }, "a int, b int"],
  "several files": [["a,b\n1,2\n3,4\n", "a,b\n5.5,6\n"], typed],
  "nested schema": ["1\n", {}, "a array<int>"],
};

/** The case's files by path, and the program that reads them. */
export function setUp(name, folder = "") {
  const [texts, options, schema] = CASES[name];
  const stem = folder + name.replace(/\W+/g, "-");
  const files = Object.fromEntries([texts].flat().map((text, i) => [`${stem}-${i}.csv`, text]));
  const calls = Object.entries(options).map(([key, value]) => `.option("${key}", ${JSON.stringify(value)})`);
  const schemaCall = schema ? `.schema("${schema}")` : "";
  return { files, program: `spark.read${calls.join("")}${schemaCall}.csv(${JSON.stringify(Object.keys(files))})` };
}
