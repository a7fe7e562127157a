const ATOMS = `* FROM VALUES
  (true, 1Y, 2S, 3, 9007199254740993L, 1.1F, -0.0D, 1.25, -123456789012.345, 12345678901234567890.123456789012345678,
   'Zoë, "the" 😀', X'00FF', DATE'2024-02-29', TIMESTAMP'2024-01-02 03:04:05.123456', TIMESTAMP_NTZ'1969-12-31 23:59:59.999999',
   INTERVAL '1-2' YEAR TO MONTH, INTERVAL '3 04:05:06.000007' DAY TO SECOND),
  (false, -128Y, -32768S, -2147483648, -9223372036854775808L, float('NaN'), double('-Infinity'), -0.01, 0, -0.000000000000000001,
   '', X'41', DATE'1500-01-01', TIMESTAMP'1900-01-01 00:00:00', TIMESTAMP_NTZ'9999-12-31 23:59:59',
   INTERVAL '-0-1' YEAR TO MONTH, INTERVAL '-0 00:00:01' DAY TO SECOND),
  (null, null, null, 0, null, null, null, null, null, null, null, null, null, null, null, null, null)
  AS t(bool, byte, short, int, long, float, double, small, medium, large, text, bytes, day, moment, local, months, span)`;
const NESTED = `* FROM VALUES
  (1, array(1, null), array(array('a'), null, array()), map('k', array(1.5), 'n', null), map(named_struct('d', DATE'2024-01-01'), 1L),
   named_struct('a b', 1, 'c.d', named_struct('e', array(named_struct('f', TIMESTAMP'2024-01-02 03:04:05.000001'), null)))),
  (2, array(), array(), map(), map(), named_struct('a b', null, 'c.d', null)),
  (3, null, null, null, null, null)
  AS t(id, list, lists, map, keyed, record)`;
const TEXTS = String.raw`* FROM VALUES (1, 'a,b'), (2, 'say "hi"'), (3, 'two\nlines'), (4, ' pad '), (5, 'back\\slash'), (6, ''), (7, null), (8, 'é;') AS t(id, text)`;
const PARTS = `* FROM VALUES (1, 'a/b:c=d%e #?', DATE'2024-01-02'), (2, null, null), (3, '', DATE'2024-01-02'), (4, 'Zoë+1', DATE'2024-01-03') AS t(id, key, day)`;
const REPEATS = `id, id % 3 = 0 AS bool, CASE id % 4 WHEN 0 THEN -0.0D WHEN 1 THEN 0.0D WHEN 2 THEN double('NaN') END AS double,
  concat('s', id % 5) AS text, CAST(id % 2 AS decimal(30, 2)) AS large, array(id, null) AS list FROM range(70000)`;
const DIGEST = `.selectExpr("count(*) AS n", "sum(hash(id, bool, string(double), text, large, list)) AS total")`;
const HEADED = `option("header", true).option("multiLine", true)`;

/** Each case selects rows and writes them to the folder `@`. `read` follows `spark.read`, and `typed` gives it their schema. */
export const CASES = {
  "parquet atoms": { select: ATOMS, write: `parquet("@")` },
  "parquet nested": { select: NESTED, write: `parquet("@")` },
  "parquet void": { select: "1 AS id, null AS nothing", write: `parquet("@")` },
  "parquet gzip": { select: TEXTS, write: `option("compression", "gzip").save("@")`, read: `load("@")` },
  "parquet plain": { select: TEXTS, write: `option("compression", "none").parquet("@")`, read: `parquet("@")` },
  "parquet empty": { select: `${NESTED} WHERE false`, write: `parquet("@")` },
  "parquet row groups": { select: REPEATS, write: `parquet("@")`, read: `parquet("@")${DIGEST}`, coalesce: true },
  "parquet partitions": { select: PARTS, write: `partitionBy("key", "day").parquet("@")`, read: `parquet("@")` },
  "csv atoms": { select: ATOMS, write: `option("header", true).csv("@")`, typed: true },
  "csv texts": { select: TEXTS, write: `${HEADED}.csv("@")` },
  "csv options": {
    select: TEXTS,
    write: `${HEADED}.option("sep", ";").option("quoteAll", true).option("escape", '"').option("nullValue", "NA").option("encoding", "ISO-8859-1").csv("@")`,
    read: `${HEADED}.option("sep", ";").option("escape", '"').option("nullValue", "NA").option("encoding", "ISO-8859-1").csv("@")`,
  },
  "csv gzip": {
    select: PARTS,
    write: `${HEADED}.option("compression", "gzip").option("dateFormat", "d/M/y").csv("@")`,
  },
  "csv empty": { select: `${TEXTS} WHERE false`, write: `option("header", true).csv("@")` },
  "csv partitions": { select: PARTS, write: `partitionBy("key").csv("@")`, read: `csv("@")` },
  "json atoms": { select: ATOMS, write: `json("@")`, typed: true },
  // Spark writes a struct that is a key as its bytes in memory.
  "json nested": { select: NESTED.replace("*", "* EXCEPT (keyed)"), write: `json("@")` },
  "json nulls": { select: TEXTS, write: `option("ignoreNullFields", false).option("compression", "gzip").json("@")` },
  "json empty": { select: `${TEXTS} WHERE false`, write: `json("@")`, typed: true },
  text: { select: "explode(array('a', null, 'é')) AS line", write: `text("@")` },
};

/** The programs that write a case to `folder`, and read it from there. */
export function programsOf({ select, write, read = write, typed, coalesce }, folder) {
  const frame = `spark.sql(${JSON.stringify(`SELECT ${select}`)})${coalesce ? ".coalesce(1)" : ""}`;
  const placed = (calls) => calls.replace('"@"', JSON.stringify(folder));
  return {
    write: `${frame}.write.${placed(write)}`,
    read: `spark.read.${typed ? `schema(${frame}.schema).` : ""}${placed(read)}`,
  };
}
