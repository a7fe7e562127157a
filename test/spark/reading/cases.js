import { join } from "node:path";

export const FIXTURES = join(import.meta.dirname, "fixtures");
export const RECORDING = join(import.meta.dirname, "recorded.json");

const sql = (query) => `spark.sql(${JSON.stringify(query)}).coalesce(1)`;

const SCALARS = sql(`SELECT * FROM VALUES
  (true, 1Y, -2S, 3, 9007199254740993L, 1.1F, 2.5D, 'é日本', X'00FF', DATE'1500-03-25',
    TIMESTAMP'1969-12-31 23:59:59.123456', TIMESTAMP_NTZ'2024-03-25 01:02:03.000004', -12.34BD, 12345678901234.5678BD,
    -1234567890123456789012345678.0123456789BD, INTERVAL '1-2' YEAR TO MONTH, INTERVAL '1 02' DAY TO HOUR),
  (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL)
  AS t(flag, tiny, small, n, big, f, d, \`a.b "c"\`, bin, day, at, clock, d4, d18, d38, months, hours)`);
const NESTED = sql(`SELECT * FROM VALUES
  (array(1, NULL), array(array('a'), array(), NULL), map(10, 'x', 2, NULL), named_struct('b.c', 1.50, 's', named_struct('t', array(DATE'2024-01-02'))),
    array(named_struct('k', 1), NULL, named_struct('k', NULL)), map(named_struct('x', 1), map('__proto__', array(1L)))),
  (array(), array(), map(), named_struct('b.c', NULL, 's', NULL), array(), map()),
  (NULL, NULL, NULL, NULL, NULL, NULL) AS t(list, lists, dict, record, records, deep)`);
const SIMPLE = sql("SELECT id, repeat('ab', id % 3) AS text, id / 4 AS part FROM range(6)");
const SALES = sql(`SELECT * FROM VALUES (1, 2023, 'a/b: 50%', DATE'2024-01-02'), (2, 2024, 'Köln', DATE'2024-01-03'),
  (3, 2024, NULL, NULL), (4, 2024, 'Köln', DATE'2024-01-03') AS t(id, year, city, day)`);
const CODECS = ["none", "gzip", "zstd", "lz4", "lz4_raw"];
const withSetting = (name, value, program) =>
  `spark.sql("SET ${name} = ${value}");\n${program};\nspark.sql("RESET ${name}")`;

/** What Spark writes. `@/` stands for the fixtures' folder. */
export const WRITES = [
  `${SCALARS}.write.parquet("@/scalars")`,
  `${NESTED}.write.parquet("@/nested")`,
  withSetting("spark.sql.parquet.writeLegacyFormat", true, `${NESTED}.write.parquet("@/legacy")`),
  withSetting(
    "spark.sql.parquet.outputTimestampType",
    "TIMESTAMP_MICROS",
    `${SCALARS}.select("at").write.parquet("@/micros")`,
  ),
  ...CODECS.map((codec) => `${SIMPLE}.write.option("compression", "${codec}").parquet("@/codecs/${codec}")`),
  `${SIMPLE}.limit(0).write.parquet("@/empty")`,
  `${SALES}.write.partitionBy("year", "city", "day").parquet("@/sales")`,
  `${SALES}.write.partitionBy("year").option("compression", "gzip").json("@/sales-json")`,
  `${SALES}.write.partitionBy("year").option("header", true).csv("@/sales-csv")`,
  `${sql("SELECT 1 AS a, named_struct('x', 1) AS s")}.write.parquet("@/evolving/v=1")`,
  `${sql("SELECT 'b' AS b, named_struct('y', 2) AS s, 2 AS a")}.write.parquet("@/evolving/v=2")`,
];

export const TEXTS = {
  "types.json": [
    '{"z": 1, "big": 9007199254740993, "huge": 123456789012345678901234, "mix": 1.50, "n": {"b": [1, 2.5], "a": null}}',
    "",
    '{"z": 2.5, "mix": "x", "none": null, "empty": [], "n": {"c": [{"d": true}]}, "a.b": "é"}',
    '[{"mix": {"k": [1,  2]}}, {"Z9": ""}]',
  ].join("\n"),
  "broken.json": '{"a": 1, "b": "x"}\n{"a": 2, "b"\n{"a": "three", "b": "y"}\n7\n[1]\n[]\n{"a": 4} junk\n',
  "pretty.json": '[\n  {"a": 1,\n   "b": [1]},\n  {"a": 2}\n]\n',
  "loose.json": "{a: 01, /* note */ 'at': '25.03.2024', d: 1.10}",
  "odd.json": '[{"a": 1}, {"a": "x"}]\n[{"a": 2}, 3]\n[{"a": 4}, null]\nnull\n{}\n',
  "twins.json": '{"a": 1, "A": 2}',
  "nothing.json": "",
  "lines.txt": "one\r\n\ntwo;three\rfour",
  "keys/k=1/x=1.5/t=2024-01-02 03%3A04%3A05/m=01/a.txt": "a",
  "keys/k=3000000000/x=2/t=2024-01-03/m=12/a.txt": "b",
  "tree/a.txt": "a",
  "tree/b.log": "b",
  "tree/_notes.txt": "hidden",
  "tree/sub/c.txt": "c",
  "uneven/a=1/x.txt": "a",
  "uneven/b=1/x.txt": "b",
};

const BROKEN = 'spark.read.schema("a int, b string, _corrupt_record string")';

/** What Spark and Kindling both read. */
export const READS = [
  ...[
    "scalars",
    "nested",
    "legacy",
    "micros",
    "empty",
    "sales",
    "sales/year=2024",
    "sales/*",
    "evolving",
    "missing",
  ].map((name) => `spark.read.parquet("@/${name}")`),
  ...CODECS.map((codec) => `spark.read.load("@/codecs/${codec}")`),
  'spark.read.parquet("@/codecs/none", "@/codecs/zstd")',
  'spark.read.parquet("@/codecs/{gzip,lz?}/*.parquet")',
  'spark.read.parquet("@/other/unsigned.parquet")',
  '(await spark.read.parquet("@/other/pages.parquet")).selectExpr("count(*)", "sum(id)", "sum(size(list))", "count(distinct text)")',
  'spark.read.option("basePath", "@/sales").parquet("@/sales/year=2024")',
  'spark.read.option("mergeSchema", true).parquet("@/evolving")',
  'spark.read.schema("year string, ID long, extra int").parquet("@/sales")',
  'spark.read.schema("id string").parquet("@/sales")',
  'spark.read.schema("record struct<s: struct<u: int, t: array<date>>>, list array<long>").parquet("@/nested")',
  'spark.read.json("@/sales-json")',
  'spark.read.option("header", true).option("inferSchema", true).csv("@/sales-csv")',
  'spark.read.json("@/types.json")',
  'spark.read.option("primitivesAsString", true).json("@/types.json")',
  'spark.read.option("dropFieldIfAllNull", true).json("@/types.json")',
  'spark.read.schema("huge decimal(30,2), n map<string,string>").json("@/types.json")',
  'spark.read.json("@/broken.json")',
  'spark.read.option("columnNameOfCorruptRecord", "bad").json("@/broken.json")',
  'spark.read.option("mode", "DROPMALFORMED").json("@/broken.json")',
  'spark.read.option("mode", "FAILFAST").json("@/broken.json")',
  `${BROKEN}.json("@/broken.json")`,
  `${BROKEN}.option("mode", "dropmalformed").json("@/broken.json")`,
  'spark.read.option("multiLine", true).json("@/pretty.json")',
  'spark.read.option("multiLine", false).json("@/pretty.json")',
  'spark.read.option("multiLine", true).json("@/types.json")',
  `spark.read${["allowUnquotedFieldNames", "allowComments", "allowNumericLeadingZeros", "prefersDecimal", "inferTimestamp"].map((name) => `.option("${name}", true)`).join("")}.option("timestampFormat", "dd.MM.yyyy").json("@/loose.json")`,
  'spark.read.text("@/lines.txt")',
  'spark.read.format("text").option("wholetext", true).load("@/lines.txt")',
  'spark.read.option("lineSep", ";").text("@/lines.txt")',
  'spark.read.text("@/keys")',
  'spark.read.text("@/tree")',
  'spark.read.text("@/tree/[^a]*")',
  'spark.read.text("@/tree/*.none")',
  'spark.read.option("recursiveFileLookup", true).option("pathGlobFilter", "*.txt").text("@/tree")',
  'spark.read.text("@/uneven")',
  'spark.read.json("@/odd.json")',
  'spark.read.json("@/twins.json")',
  'spark.read.json("@/nothing.json")',
  'spark.read.schema("a int, _corrupt_record string").json("@/odd.json")',
];
