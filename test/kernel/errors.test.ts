import { expect, test } from "vitest";
import { errorOutput } from "../../src/kernel/errors.ts";
import { SparkError } from "../../src/plan/index.ts";

function report(language, source, text, column = 1) {
  const start = text.indexOf("nope");
  const error = new SparkError("AnalysisException", "No such column.", { text, start, end: start + 4 });
  const history = new Map([[1, { cellId: "c", language, source, rules: "dotnet" as const }]]);
  return errorOutput(error, [{ submission: 1, line: 1, column }], history);
}

test("an error in a SQL cell is underlined in the cell", () => {
  const sql = "SELECT\n  '日本', nope";
  expect(report("sql", sql, sql)).toMatchObject({
    place: { line: 2, column: 9 },
    traceback: [
      "AnalysisException: No such column.",
      "  at cell 1, line 2, column 9",
      "    2 |   '日本', nope",
      "      |           ^^^^",
    ],
  });
});

test("SQL that the call writes out is underlined there", () => {
  const { place } = report("typescript", "spark.sql(`SELECT\n nope`)", "SELECT\n nope", 7);
  expect(place).toMatchObject({ line: 2, column: 2 });
});

test("SQL that was computed is shown above the call", () => {
  expect(report("typescript", "spark.sql(query)", "SELECT nope", 7).traceback.slice(1, 5)).toEqual([
    "  in the SQL",
    "    1 | SELECT nope",
    "      |        ^^^^",
    "  at cell 1, line 1, column 7",
  ]);
});

test("a long line is cut around the caret", () => {
  const sql = `SELECT ${"a, ".repeat(100)}nope${", b".repeat(100)}`;
  const [, , line, carets] = report("sql", sql, sql).traceback;
  expect(line).toMatch(/^ {4}1 \| ….{110}…$/);
  expect(line.indexOf("nope")).toBe(carets.indexOf("^^^^"));
});
