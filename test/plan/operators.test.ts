import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel } from "../support/kernel.ts";

let kernel: Awaited<ReturnType<typeof startKernel>>;
beforeAll(async () => {
  kernel = await startKernel();
});
afterAll(() => kernel.dispose());

async function failure(sql: string) {
  const { error } = await kernel.run(sql, { language: "sql" });
  return { message: error?.evalue, trace: error?.traceback.join("\n") };
}

/** The table that a query shows, as rows of cells. */
async function shown(sql: string) {
  const { stdout, error } = await kernel.run(`await spark.sql(${JSON.stringify(sql)}).show(1000, false)`);
  expect(error?.evalue).toBeUndefined();
  const lines = stdout.trimEnd().split("\n").slice(3, -1);
  return lines.map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

test.each([
  ["SELECT id, id + 9223372036854775807 FROM range(3)", "ARITHMETIC_OVERFLOW", "id + 9223372036854775807"],
  ["SELECT id, 6 / id FROM range(3)", "DIVIDE_BY_ZERO", "6 / id"],
  ["SELECT 1, cast('x' AS INT)", "CAST_INVALID_INPUT", "cast('x' AS INT)"],
  ["SELECT 1, int('x')", "CAST_INVALID_INPUT", "int('x')"],
  ["SELECT 1, 'x' * 2", "CAST_INVALID_INPUT", "'x' * 2"],
])("%s points at its place", async (sql, errorClass, place) => {
  const { message, trace } = await failure(sql);
  expect(message).toContain(`[${errorClass}]`);
  expect(`${message}\n${trace}`).toMatch(new RegExp(`(?<!\\^)\\^{${place.length}}(?!\\^)`));
});

test.each([
  ["SELECT timestamp(s) FROM VALUES ('2020-01-01 00:00:00 Asia/Tokyo') t(s)", "zone name Asia/Tokyo"],
  ["SELECT string(x'FF')", "not valid UTF-8"],
  ["SELECT cast(array('1') AS ARRAY<INTERVAL DAY>)", "nested strings to INTERVAL DAY"],
])("%s is refused by name", async (sql, name) => {
  const { message } = await failure(sql);
  expect(message).toContain("[UNSUPPORTED_FEATURE]");
  expect(message).toContain(name);
});

test("a number cast to a string reads as show() prints it", async () => {
  const numbers = fc.sample(fc.oneof(fc.double(), fc.float(), fc.maxSafeInteger(), fc.integer()), {
    seed: 4,
    numRuns: 400,
  });
  const values = numbers.map((number) => `('${number}')`).join(", ");
  const rows = await shown(
    `SELECT double(s), float(s), string(double(s)), string(float(s)) FROM VALUES ${values} t(s)`,
  );
  expect(rows).toHaveLength(numbers.length);
  expect(rows.map((row) => row.slice(2))).toEqual(rows.map((row) => row.slice(0, 2)));
});

test("the engine and the executors agree on decimal arithmetic", async () => {
  const cents = fc.integer({ min: -99999, max: 99999 }).filter((n) => n !== 0);
  const pairs = fc.sample(fc.tuple(cents, cents), { seed: 4, numRuns: 200 });
  const values = pairs.map(([a, b]) => `(${(a / 100).toFixed(2)}, ${(b / 10).toFixed(1)})`).join(", ");
  // Both quotients have a scale of 8, but only the narrow one fits the engine.
  const from = `(SELECT cast(a AS DECIMAL(5,2)) a, cast(b AS DECIMAL(5,1)) b, cast(a AS DECIMAL(31,2)) wide FROM VALUES ${values} t(a, b))`;
  const rows = await shown(`SELECT a / b, wide / cast(b AS DECIMAL(30,1)) FROM ${from}`);
  expect(rows).toHaveLength(pairs.length);
  expect(rows.map(([narrow]) => narrow)).toEqual(rows.map(([, wide]) => wide));
});
