import { appendFile, mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { decodeColumns } from "../../src/engine/arrow/index.ts";
import { BIGINT } from "../../src/plan/index.ts";
import { startDatabase } from "../support/database.ts";
import { startKernel } from "../support/kernel.ts";
import { benchmark, medians, scaled, takeTurns } from "./harness/measure.ts";

const MEGABYTES = [20, 200].map(scaled);
const CITIES = ["Oslo", "Köln", '"Paris, Texas"', "Lima", "Nairobi"];

function line(i) {
  const time = new Date(1.6e12 + i * 37_000).toISOString();
  const price = ((i * 7919) % 100_000) / 100;
  const [day, clock] = [time.slice(0, 10), time.slice(11, 19)];
  return `${i},customer ${(i * 31) % 50_000},${CITIES[i % 5]},${price},${i % 13 || ""},${day},${day} ${clock},${i % 3 === 0}\n`;
}

async function writeSample(path, megabytes) {
  await appendFile(path, "id,name,city,price,quantity,day,time,paid\n");
  let rows = 0;
  for (let size = 0; size < megabytes * 1e6; rows += 10_000) {
    const text = Array.from({ length: 10_000 }, (_, i) => line(rows + i)).join("");
    await appendFile(path, text);
    size += Buffer.byteLength(text);
  }
  return rows;
}

/** Memory is that of the whole process, workers included. */
async function measure(work) {
  const [start, before] = [performance.now(), process.memoryUsage.rss()];
  let peak = before;
  const watch = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 20);
  const answer = await work();
  clearInterval(watch);
  return { answer, ms: performance.now() - start, mb: (peak - before) / 1e6 };
}

// Both sides start from a warm engine and a file on disk, detect the types, fill a table and count its rows.
async function throughKindling(directory, name) {
  const kernel = await startKernel({ directory });
  const load = async (file) => {
    const reader = 'spark.read.option("header", true).option("inferSchema", true)';
    return Number((await kernel.run(`console.log(await (await ${reader}.csv("${file}")).count())`)).stdout);
  };
  await load("warm.csv");
  return measure(() => load(name)).finally(kernel.dispose);
}

async function duckAlone(directory, name) {
  const database = await startDatabase();
  const load = async (file) => {
    await database.registerFile(file, await readFile(join(directory, file)));
    await database.query(`CREATE OR REPLACE TABLE t AS FROM read_csv('${file}')`);
    return decodeColumns(await database.query("SELECT count(*) FROM t"), [BIGINT])[0][0];
  };
  await load("warm.csv");
  return measure(() => load(name));
}

benchmark("a large CSV file with inferSchema, beside DuckDB alone", async ({ report, reportAlone }) => {
  const directory = await mkdtemp(join(tmpdir(), "kindling-bench-"));
  onTestFinished(() => rm(directory, { recursive: true }));
  await writeSample(join(directory, "warm.csv"), 1);

  for (const megabytes of MEGABYTES) {
    const name = `${megabytes}.csv`;
    const rows = await writeSample(join(directory, name), megabytes);
    const sides = { kindling: () => throughKindling(directory, name), duck: () => duckAlone(directory, name) };
    const runs = await takeTurns(sides, { rounds: 3, warmUp: false });
    expect(runs.kindling[0].answer).toBe(rows);
    const { kindling, duck } = medians(runs);
    report(`Reading a ${megabytes} MB CSV file`, kindling, [["DuckDB's `read_csv`", duck, 1.5]]);
    reportAlone(`Memory for reading ${megabytes} MB`, medians(runs, "mb").kindling, "MB");
  }
});
