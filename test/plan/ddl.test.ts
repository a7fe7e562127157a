import { expect, test } from "vitest";
import { parseSchema, parseType } from "../../src/plan/ddl.ts";
import { sqlTypeName, treeString, typeName } from "../../src/plan/type-names.ts";

test.each([
  ["LONG", "bigint", "BIGINT"],
  ["varchar(5)", "string", "STRING"],
  ["numeric", "decimal(10,0)", "DECIMAL(10,0)"],
  ["map<string, array<integer>>", "map<string,array<int>>", "MAP<STRING, ARRAY<INT>>"],
  ["struct<>", "struct<>", "STRUCT<>"],
  ["interval day to minute", "interval day to minute", "INTERVAL DAY TO MINUTE"],
  [
    "date date, `a ``b` int NOT NULL comment 'x, y'",
    "struct<date:date,a `b:int>",
    "STRUCT<date: DATE, `a ``b`: INT NOT NULL>",
  ],
])("%s is %s", (text, name, sqlName) => {
  expect([typeName(parseType(text)), sqlTypeName(parseType(text))]).toEqual([name, sqlName]);
  expect(parseType(sqlName)).toEqual(parseType(text));
});

test.each([
  ["a number", '[UNSUPPORTED_DATATYPE] Unsupported data type "NUMBER". Use double or int.'],
  ["a array", "[INCOMPLETE_TYPE_DEFINITION.ARRAY]"],
  ["a varchar", "[DATATYPE_MISSING_SIZE]"],
  ["a decimal(39,0)", "[DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION]"],
  ["a int,", "[PARSE_SYNTAX_ERROR] Syntax error at or near end of input"],
  ["a int b int", "at or near 'b'"],
  ["int", "expected a schema"],
  ["a variant", "VARIANT is not supported"],
])("the schema %s is refused", (text, message) => {
  expect(() => parseSchema(text)).toThrow(message);
});

test("treeString is printSchema's text", () => {
  expect(treeString(parseSchema("struct<e:array<int> not null, f:map<string,struct<x:long>>>"))).toBe(`root
 |-- e: array (nullable = false)
 |    |-- element: integer (containsNull = true)
 |-- f: map (nullable = true)
 |    |-- key: string
 |    |-- value: struct (valueContainsNull = true)
 |    |    |-- x: long (nullable = true)
`);
});
