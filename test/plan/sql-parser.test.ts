import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseExpression, parseStatement, parseStatements, SparkError } from "../../src/plan/index.ts";

function failureOf(text: string) {
  try {
    parseStatement(text);
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    return {
      name: error.name,
      message: error.message,
      at: error.origin && text.slice(error.origin.start, error.origin.end),
    };
  }
  return undefined;
}

test("splits a cell at the semicolons outside strings, names and comments", () => {
  const text = "SELECT ';' `a;b`; -- one; two\n;; /* ; */ SHOW TABLES;";
  const parts = parseStatements(text).map(({ origin }) => text.slice(origin.start, origin.end));
  expect(parts).toEqual(["SELECT ';' `a;b`", "SHOW TABLES"]);
  expect(parseStatements("-- nothing yet")).toEqual([]);
});

test("an expression knows its place in the text", () => {
  expect(parseExpression("1 + a / b AS c")).toMatchObject({
    names: ["c"],
    child: { origin: { start: 0, end: 9 }, args: [{ value: 1 }, { name: "/", origin: { start: 4, end: 9 } }] },
  });
});

test.each([
  ["CREATE OR REPLACE GLOBAL TEMP VIEW v (a) AS SELECT 1", { kind: "createView", scope: "global", replace: true }],
  [
    "CREATE TABLE IF NOT EXISTS d.t (a int NOT NULL) USING CSV OPTIONS (Header true) PARTITIONED BY (b string)",
    {
      name: ["d", "t"],
      ifNotExists: true,
      fields: [{ name: "a", nullable: false }, { name: "b" }],
      format: "csv",
      options: { header: "true" },
      partitionBy: ["b"],
    },
  ],
  ["INSERT OVERWRITE TABLE t (a, b) VALUES (1, 2)", { kind: "insert", overwrite: true, columns: ["a", "b"] }],
  ["WITH c AS (SELECT 1) INSERT INTO t (SELECT * FROM c)", { kind: "insert", query: { kind: "with" } }],
  ["DROP SCHEMA IF EXISTS d CASCADE", { kind: "drop", what: "database", ifExists: true, cascade: true }],
  ["CACHE LAZY TABLE t SELECT 1", { kind: "cache", lazy: true, query: { kind: "organized" } }],
  ["DESC TABLE EXTENDED t", { kind: "describe", name: ["t"], extended: true }],
  ["SHOW TABLES IN d LIKE 'a*'", { kind: "show", what: "tables", from: ["d"], pattern: "a*" }],
  ["EXPLAIN FORMATTED SELECT 1", { kind: "explain", mode: "formatted", statement: { kind: "query" } }],
  ["SET spark.sql.shuffle.partitions = 4", { kind: "set", key: "spark.sql.shuffle.partitions", value: "4" }],
])("reads %s", (text, statement) => {
  expect(parseStatement(text)).toMatchObject(statement);
});

describe("errors", () => {
  test.each([
    ["SELECT 1 FROM t\nWHERE a = = 2", "PARSE_SYNTAX_ERROR", "="],
    ["SELECT a FROM t GROUP a", "PARSE_SYNTAX_ERROR", "GROUP"],
    ["SELECT 1; SELECT 2", "PARSE_SYNTAX_ERROR", "SELECT"],
    ["SELECT 1 + DATE 'x'", "INVALID_TYPED_LITERAL", "DATE 'x'"],
    ["SELECT a::list", "UNSUPPORTED_DATATYPE", "list"],
  ])("%j is a %s at %s", (text, errorClass, at) => {
    expect(failureOf(text)).toEqual({
      name: "ParseException",
      message: expect.stringContaining(`[${errorClass}]`),
      at,
    });
  });

  test.each([
    ["MERGE INTO t USING s ON true", "The MERGE statement"],
    ["UPDATE t SET a = 1", "The UPDATE statement"],
    ["CREATE TEMP FUNCTION f AS 'x'", "CREATE FUNCTION"],
    ["SHOW PARTITIONS t", "SHOW PARTITIONS"],
    ["SELECT a COLLATE UTF8_LCASE", "COLLATE"],
    ["SELECT * FROM t VERSION AS OF 1", "Time travel"],
    [`SELECT ${"(".repeat(5000)}1${")".repeat(5000)}`, "SQL nested more than 100 levels deep"],
    [`SELECT ${"NOT ".repeat(5000)}true`, "SQL nested more than 100 levels deep"],
  ])("refusal %# names its cause", (text, feature) => {
    expect(failureOf(text)?.message).toContain(`${feature} is not supported`);
  });

  test("any jumble of tokens is read or gets one of Spark's errors", () => {
    const words =
      `SELECT FROM WHERE GROUP BY ORDER ( ) , . * a 1 1.5 'x' ' \` + - :: int array < > [ ] IN NOT CASE WHEN END
      AS JOIN ON VALUES WITH INTERVAL DAY TO DATE OVER -> ; /*+ CREATE TABLE SET ? : ROLLUP UNION cast trim`.split(
        /\s+/,
      );
    const texts = fc.array(fc.constantFrom(...words), { maxLength: 10 }).map((tokens) => tokens.join(" "));
    fc.assert(
      fc.property(fc.constantFrom("", "SELECT ", "SELECT a FROM "), texts, (start, text) => {
        expect(failureOf(start + text)?.message ?? "[OK]").toMatch(/^\[[\w.]+\]/);
      }),
      { seed: 4, numRuns: 2000 },
    );
  });
});
