import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { csvRecordParser } from "../../../src/plan/functions/csv/convert.ts";
import { csvWriter } from "../../../src/plan/functions/csv/index.ts";
import { jsonParser, jsonTypeInferrer, mergeJsonTypes } from "../../../src/plan/functions/json/index.ts";
import { jsonText } from "../../../src/plan/functions/json/tree.ts";
import { parseSchema, Row, structType, typeName } from "../../../src/plan/index.ts";
import { startKernel } from "../../support/kernel.ts";

const seeded = { seed: 1, numRuns: 300 };

describe("JSON", () => {
  const parse = jsonParser({});

  test("text that is read and written again is unchanged", () => {
    const survives = fc.property(fc.json({ stringUnit: "grapheme" }), fc.constantFrom(0, 2), (text, indent) => {
      const json = parse(JSON.stringify(JSON.parse(text), null, indent))?.json;
      return json !== undefined && jsonText(json, (number) => number.text) === JSON.stringify(JSON.parse(text));
    });
    expect(fc.check(survives, seeded).counterexample).toBeNull();
  });

  test("values can be read one after another", () => {
    expect(parse('{"a": 1} [2] ', 8)?.end).toBe(12);
    expect(parse('{"a": 1} [2] ', 12)).toEqual({ json: undefined, end: 13 });
  });

  test("nesting too deep for Spark is malformed, and does not overflow the stack", () => {
    expect(parse("[".repeat(100_000) + "]".repeat(100_000))).toBeUndefined();
  });

  test("the types of several records merge", () => {
    const types = ['{"b":1}', '{"a":[],"b":1.5}', '{"a":[true]}'].map((text) =>
      jsonTypeInferrer({})(parse(text)?.json ?? null),
    );
    expect(typeName(types.reduce(mergeJsonTypes))).toBe("struct<a:array<boolean>,b:double>");
  });
});

test("a line of CSV reads back as the strings that were written", () => {
  const type = structType(parseSchema("a string, b string"));
  const options = { ignoreleadingwhitespace: "false", ignoretrailingwhitespace: "false" };
  const [write, read] = [csvWriter(type, options), csvRecordParser(type, options)];
  const text = fc.string({ unit: fc.constantFrom(...'a ,"\\\n#é'), minLength: 1 });
  fc.assert(
    fc.property(text, text, (a, b) => {
      const row = new Row({ a, b });
      expect(read(write(row))).toEqual({ value: row, isMalformed: false });
    }),
    seeded,
  );
});

// PySpark reports these as plain Java errors, which the recordings do not hold.
describe("errors", () => {
  let kernel: Awaited<ReturnType<typeof startKernel>>;
  beforeAll(async () => {
    kernel = await startKernel();
  });
  afterAll(() => kernel.dispose());

  test.each([
    [`from_json('{"a":"x"}', 'a INT', map('mode', 'FAILFAST'))`, "[MALFORMED_RECORD_IN_PARSING"],
    ["from_csv('x', 'a INT', map('mode', 'FAILFAST'))", "[MALFORMED_RECORD_IN_PARSING"],
    ["array_sort(array(1, 2), (a, b) -> nullif(a, a))", "[COMPARATOR_RETURNS_NULL]"],
    ["schema_of_json('{')", "is not valid JSON"],
    ["from_csv('1', 'a INT', map('comment', '#'))", 'The CSV option "comment" is not supported'],
    ["to_json(array(1), map('locale', 'de'))", 'The locale "de" is not supported'],
    ["transform(array('{}'), j -> get_json_object(j, '$.a'))", "get_json_object inside a lambda is not supported"],
    ["transform(array('{}'), j -> from_json(j, 'a INT'))", "Calling from_json inside a lambda is not supported"],
  ])("%s", async (call, message) => {
    const { error } = await kernel.run(`await spark.sql(${JSON.stringify(`SELECT ${call}`)}).collect()`);
    expect(error?.evalue).toContain(message);
  });
});
