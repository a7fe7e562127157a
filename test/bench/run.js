// npm run bench -- [GROUP...] [--write] [--scale 0.1] [--rounds 3] [--no-spark]
import { join } from "node:path";
import { parseArgs } from "node:util";
import { startVitest } from "vitest/node";
import { writeFigures } from "./report/page.js";
import { describeMachine, textTable } from "./report/table.js";

/** In the order of the report. */
const GROUPS = ["start", "udf", "query", "loop", "growth", "broadcast", "memory", "csv", "long-notebook", "planning"];
const USAGE = `Usage: npm run bench -- [${GROUPS.join("|")}]... [--write] [--scale 0.1] [--rounds 3] [--no-spark]`;

function refuse(cause) {
  console.error(`${cause}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }];
  const options = { write: flag, scale: text, rounds: text, "no-spark": flag };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values, positionals } = readArguments();
const settings = { scale: Number(values.scale ?? 1), rounds: Number(values.rounds ?? 5), spark: !values["no-spark"] };
const unknown = positionals.find((name) => !GROUPS.includes(name));
if (unknown) refuse(`There is no group named ${unknown}.`);
if (!(settings.scale > 0 && settings.rounds >= 1)) refuse("The scale must be above 0, and the rounds at least 1.");
if (values.write && (positionals.length > 0 || settings.scale !== 1)) refuse("--write needs every group, at scale 1.");

const files = (positionals.length > 0 ? positionals : GROUPS).map((name) =>
  join(import.meta.dirname, `${name}.bench.ts`),
);
const vitest = await startVitest("test", files, { mode: "bench", watch: false, provide: { settings } });
const modules = vitest.state.getTestModules();
await vitest.close();

const rank = ({ moduleId }) => GROUPS.findIndex((name) => moduleId.endsWith(`/${name}.bench.ts`));
const results = modules
  .toSorted((a, b) => rank(a) - rank(b))
  .flatMap((module) => [...module.children.allTests()].map((test) => test.meta()));
const rows = results.flatMap(({ rows = [] }) => rows);
const notes = [describeMachine(settings), ...new Set(results.flatMap(({ notes = [] }) => notes))];
console.log(`${textTable(rows)}\n\n${notes.join(" ")}`);

if (values.write && process.exitCode) console.error("A group failed, so docs/performance.md stays as it was.");
else if (values.write) await writeFigures(join(import.meta.dirname, "../../docs"), rows, notes);
