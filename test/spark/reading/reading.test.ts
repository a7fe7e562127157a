import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel } from "../../support/kernel.ts";
import { askKindling, comparable } from "../answer.js";
import { FIXTURES, READS, RECORDING } from "./cases.js";

const recorded = JSON.parse(readFileSync(RECORDING, "utf8"));

let kernel;
beforeAll(async () => {
  kernel = await startKernel({ directory: FIXTURES });
});
afterAll(() => kernel.dispose());

for (const program of READS) {
  test(program, async () => {
    expect(recorded[program], "Record it with: npm run spark:record -- reading").toBeDefined();
    const answer = await askKindling(kernel, program.replaceAll("@/", ""));
    expect(comparable(answer, false), answer.message).toEqual(comparable(recorded[program], false));
  });
}

test.each([
  ['spark.read.orc("a")', "Reading ORC"],
  ['spark.read.jdbc("a")', "JDBC"],
  ['spark.read.format("delta").load("a")', 'the format "delta"'],
  ['spark.sql("SELECT * FROM parquet.`sales`")', "Querying a file as parquet.`path`"],
])("%s is refused by name", async (program, name) => {
  expect(await askKindling(kernel, program)).toEqual({
    error: "UNSUPPORTED_FEATURE",
    message: expect.stringContaining(name),
  });
});
