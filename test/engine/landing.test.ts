import { beforeAll, expect, test } from "vitest";
import { decodeColumns, encodeColumns } from "../../src/engine/index.ts";
import { Landing } from "../../src/engine/landing.ts";
import { INT, parseSchema } from "../../src/plan/index.ts";
import { startDatabase } from "../support/database.ts";

let database;
beforeAll(async () => {
  database = await startDatabase();
});

const BATCH_ROWS = 30_000;

async function* batchesOf(numbers) {
  for (let at = 0; at < numbers.length; at += BATCH_ROWS)
    yield encodeColumns([numbers.slice(at, at + BATCH_ROWS)], [INT]);
}

test.each([
  ["no rows go into a table", 0, Infinity, true],
  ["few rows go into a table", 40_000, Infinity, true],
  ["many rows are read where they lie", 150_000, 1e6, false],
  ["rows past the allowance go into a table", 150_000, 200_000, true],
])("%s, in order", async (_, count, bytes, isTable) => {
  const numbers = Array.from({ length: count }, (_, i) => (i % 1000 ? count - i : null));
  const allowance = { bytes };
  const landing = new Landing(database, "t", parseSchema("n int"), allowance);
  const sql = await landing.receive(batchesOf(numbers));
  expect(sql === "t").toBe(isTable);
  expect(decodeColumns(await database.query(`FROM ${sql}`), [INT])).toEqual([numbers]);
  await landing.release();
  expect(allowance).toEqual({ bytes });
});
