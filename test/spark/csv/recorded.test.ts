import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel } from "../../support/kernel.ts";
import { askKindling, comparable } from "../answer.js";
import { CASES, RECORDING, setUp } from "./cases.js";

const names = Object.keys(CASES);
const recordings = JSON.parse(readFileSync(RECORDING, "utf8"));

let kernel;
beforeAll(async () => {
  kernel = await startKernel({ files: Object.assign({}, ...names.map((name) => setUp(name).files)) });
});
afterAll(() => kernel.dispose());

test.each(names)("%s", async (name) => {
  expect(recordings[name], "Record it with: node test/spark/csv/record.js").toBeDefined();
  const answer = await askKindling(kernel, setUp(name).program);
  expect(comparable(answer, true), answer.message).toEqual(comparable(recordings[name], true));
});
