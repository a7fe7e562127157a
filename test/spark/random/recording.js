import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FOLDER, programOf } from "../cases.js";
import { askSpark } from "../judge/spark.js";
import { VIEWS } from "./data.js";
import { randomQuery, seedsOf } from "./queries.js";

const PATH = join(FOLDER, "recorded", "random.json");

/** The queries whose answers are kept, for `npm test`. */
export const RECORDED_SEEDS = seedsOf(1, 40);

export function askSparkQueries(queries) {
  return askSpark([VIEWS, ...queries].map((text) => programOf(".sql", text))).slice(1);
}

export function recordRandomQueries() {
  const queries = RECORDED_SEEDS.map((seed) => randomQuery(seed));
  const lines = askSparkQueries(queries).map((answer, i) => `${JSON.stringify(queries[i])}: ${JSON.stringify(answer)}`);
  writeFileSync(PATH, `{\n${lines.join(",\n")}\n}\n`);
}

export function recordedAnswers() {
  return JSON.parse(readFileSync(PATH, "utf8"));
}
