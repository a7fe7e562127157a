import { expect, test } from "vitest";
import { openDatabase } from "../../src/engine/duckdb/index.ts";
import { Engine } from "../../src/engine/index.ts";
import { range, scan } from "../../src/plan/index.ts";
import { compileEngine } from "../support/wasm.ts";

test.each(["CREATE OR REPLACE TABLE", "INSERT INTO"])("stored rows survive a cancel during %s", async (statement) => {
  const database = await openDatabase(await compileEngine());
  const query = database.query.bind(database);
  let cancels = false;
  database.query = (sql) => {
    const result = query(sql);
    if (cancels && sql.startsWith(statement)) void database.cancel();
    return result;
  };
  const engine = new Engine({ database, evaluator: { startJob: () => ({ end: () => undefined }) } });
  const table = await engine.store(range(0n, 2n, 1n), "create");

  cancels = true;
  await expect(engine.store(range(0n, 100n, 1n), "insert", table)).rejects.toThrow("cancelled");
  cancels = false;

  expect(await engine.collect(scan(table), "collect")).toEqual([[0], [1]]);
  const longer = await engine.store(range(5n, 6n, 1n), "insert", table);
  expect([longer.rowCount, await engine.collect(scan(longer), "collect")]).toEqual([3, [[0], [1], [5]]]);
});
