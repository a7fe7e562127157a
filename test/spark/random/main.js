import { bundleScripts } from "../../../src/host/build/index.ts";
import { ROOT } from "../../support/build.ts";
import { compileEngine } from "../../support/wasm.ts";
import { answerTo, startRandomKernel } from "./kernel.js";
import { randomQuery, seedsOf } from "./queries.js";
import { askSparkQueries } from "./recording.js";
import { difference } from "./report.js";

const [seed, count = "100", ...rest] = process.argv.slice(2);
if (seed === undefined || !/^[1-9]\d*$/.test(count) || rest.length > 0) {
  console.error("Usage: npm run spark:random -- SEED [COUNT]");
  process.exit(2);
}

const seeds = seedsOf(seed, Number(count));
const queries = seeds.map((each) => randomQuery(each));
const expected = askSparkQueries(queries);
const scripts = new Map(await bundleScripts(ROOT));
const kernel = await startRandomKernel({ readScript: async (name) => scripts.get(name), compileEngine });
let differing = 0;
for (const [i, query] of queries.entries()) {
  const report = difference(query, expected[i], await answerTo(kernel, query));
  if (!report) continue;
  differing++;
  console.log(`Query ${seeds[i]}:\n${query}\n${report}\n`);
}
await kernel.dispose();
console.log(`${queries.length - differing} of ${queries.length} queries give Spark's answer.`);
process.exitCode = differing > 0 ? 1 : 0;
