import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { bundleScripts } from "../../../src/host/build/index.ts";
import { ROOT } from "../../support/build.ts";
import { startKernel } from "../../support/kernel.ts";
import { compileEngine } from "../../support/wasm.ts";
import { judge } from "./judge.js";

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { family: { type: "string", multiple: true }, refusals: { type: "boolean" } },
});
if (positionals.length !== 1) fail("Usage: npm run spark:examples -- FILE [--family NAME] [--refusals]");

const path = resolve(process.env.INIT_CWD ?? ".", positionals[0]);
const text = await readFile(path, "utf8").catch((error) => fail(`Cannot read ${path}: ${error.message}`));
const all = text.split("\n").flatMap((line, i) => (line.trim() ? [parseLine(line, i + 1)] : []));
const families = values.family?.flatMap((names) => names.split(","));
const examples = all.filter(({ family }) => families?.includes(family) ?? true);
if (examples.length === 0) fail(`No examples. The families are: ${[...new Set(all.map((e) => e.family))].join(", ")}`);

const scripts = new Map(await bundleScripts(ROOT));
const kernel = await startKernel({ runtime: { readScript: async (name) => scripts.get(name), compileEngine } });
const counts = { match: 0, renamed: 0, refused: 0, listed: 0, failed: 0, differs: 0 };
for (const example of examples) {
  const { outcome, detail } = await judge(kernel, example);
  counts[outcome]++;
  if (outcome !== "match" && (outcome !== "refused" || values.refusals)) {
    console.log(`${outcome.toUpperCase()}, line ${example.line} (${example.family}): ${example.query}\n${detail}\n`);
  }
}
await kernel.dispose();

console.log(`${examples.length} examples
  ${counts.match + counts.renamed} give Spark's values (${counts.renamed} of them under another column name or type)
  ${counts.refused} are refused by name
  ${counts.listed} are listed with a reason
  ${counts.failed} fail with another error
  ${counts.differs} differ silently`);
process.exitCode = counts.differs > 0 ? 1 : 0;

function parseLine(line, number) {
  try {
    return { ...JSON.parse(line), line: number };
  } catch (error) {
    return fail(`Line ${number} of ${path} is not JSON: ${error.message}`);
  }
}

function fail(message) {
  console.error(message);
  process.exit(2);
}
