import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { beforeAll, describe, expect, test } from "vitest";
import { FIXTURES } from "../../spark/reading/cases.js";
import { startDatabase } from "../../support/database.ts";
import { readTable } from "../../support/file-reader.ts";

let database;
beforeAll(async () => {
  database = await startDatabase();
});

const fixture = (name) => readFileSync(join(FIXTURES, "other", name));
const read = (file, schema) => readTable(database, "parquet", { f: file }, {}, { schema });

/** A file with the one column `c`. Its footer gets the annotation `renamed`, which the writer would not take. */
async function parquet([column, ...inner], data, { kvMetadata, renamed } = {}) {
  const element = { name: "c", repetition_type: "OPTIONAL", ...column };
  const writer = new ByteWriter();
  const file = new ParquetWriter({
    writer,
    schema: [{ name: "root", num_children: 1 }, element, ...inner],
    kvMetadata,
  });
  await file.write({ columnData: [{ name: "c", data }] });
  if (renamed) element.converted_type = renamed;
  await file.finish();
  return new Uint8Array(writer.getBuffer());
}

describe("a duration", () => {
  const SPAN = "INTERVAL '1 02:00:00' DAY TO SECOND";

  test("from Arrow is an interval, in any unit and at any depth", async () => {
    const { rows, notices } = await read(fixture("durations.parquet"));
    expect(rows).toEqual([[SPAN, SPAN, SPAN, SPAN, `[{7, ${SPAN.replace("1", "-1")}}]`], Array(5).fill(null)]);
    expect(notices[0]).toMatch(/`s` of f holds durations/);
  });

  test("is a count or an interval, as a given schema asks", async () => {
    const { rows, notices } = await read(fixture("durations.parquet"), "ms bigint, ns interval day to second");
    expect([rows[0], notices]).toEqual([["93600000", SPAN], []]);
  });

  const pandas = [{ key: "pandas", value: '{"columns": [{"field_name": "c", "numpy_type": "timedelta64[ns]"}]}' }];
  test.each([
    ["pandas names it", pandas, SPAN],
    ["nothing names it", [{ key: "ARROW:schema", value: "?" }], "26:00:00"],
  ])("that is stored as a time keeps its day where %s", async (_, kvMetadata, text) => {
    const file = await parquet([{ type: "INT64", converted_type: "TIME_MICROS" }], [93_600_000_000n], { kvMetadata });
    expect((await read(file)).rows).toEqual([[text]]);
  });
});

describe("a far time", () => {
  /** The fixture, with other numbers in the place of 01:00 on 1 January 1970. */
  function int96(nanos, julianDay) {
    const bytesOf = (low, high) =>
      Buffer.concat([BigInt64Array.of(low), Int32Array.of(high)].map(({ buffer }) => Buffer.from(buffer)));
    const file = fixture("int96.parquet");
    file.set(bytesOf(nanos, julianDay), file.indexOf(bytesOf(3_600_000_000_000n, 2_440_588)));
    return file;
  }

  test("is read as INT96, also with negative nanoseconds", async () => {
    const { rows } = await read(int96(-3_600_000_000_000n, 2_440_588));
    expect(rows).toEqual([["9999-12-31 03:00:00"], ["1969-12-31 23:00:00"]]);
  });

  test.each([
    ["the year 290000, as Spark wraps it round", () => int96(-32_509_551_616_000n, -105_862_232)],
    ["a timestamp", () => parquet([{ type: "INT64" }], [2n ** 62n], { renamed: "TIMESTAMP_MILLIS" })],
    ["a date", () => parquet([{ type: "INT32" }], [2 ** 31 - 1], { renamed: "DATE" })],
  ])("that JavaScript cannot hold is refused: %s", async (_, file) => {
    await expect(read(await file())).rejects.toThrow(/column `\w+` has a date or time outside the years/);
  });
});

test.each(["MAP", "MAP_KEY_VALUE"])("a %s with no values is a list of its keys", async (renamed) => {
  const schema = [
    { converted_type: "LIST", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { name: "element", repetition_type: "REQUIRED", type: "INT32" },
  ];
  expect(await read(await parquet(schema, [[1, 2], [], null], { renamed }))).toMatchObject({
    schema: "c array<int>",
    rows: [["[1, 2]"], ["[]"], [null]],
  });
});
