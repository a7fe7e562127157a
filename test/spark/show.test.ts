import { expect, test } from "vitest";
import { parseSchema } from "../../src/plan/index.ts";
import { showString } from "../../src/spark/show.ts";

test.each([
  ["id long", [[0]], { hasMore: true }, "+---+\n| id|\n+---+\n|  0|\n+---+\nonly showing top 1 row"],
  ["id long", [[null]], { truncate: 0 }, "+----+\n|id  |\n+----+\n|NULL|\n+----+\n"],
  ["id long", [[0]], { vertical: true, hasMore: true }, "-RECORD 0--\n id  | 0   \nonly showing top 1 row"],
  ["id long", [], { vertical: true }, "(0 rows)"],
  ["struct<>", [[], []], {}, "++\n||\n++\n||\n||\n++\n"],
  [
    "`a\tb` string, c string, d string",
    [["日本語", "x\ny", "😀😀😀😀"]],
    { truncate: 6 },
    "+------+----+------+\n|  a\\tb|   c|     d|\n+------+----+------+\n|日本語|x\\ny|😀?...|\n+------+----+------+\n",
  ],
])("shows %j, %j, %j as Spark does", (schema, rows, options, text) => {
  expect(showString(parseSchema(schema), rows, { truncate: 20, vertical: false, hasMore: false, ...options })).toBe(
    text,
  );
});
