import { appendFile, mkdtemp, readFile, rm } from "node:fs/promises";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { decodeColumns } from "../../src/engine/arrow/index.ts";
import { BIGINT } from "../../src/plan/index.ts";
import { startDatabase } from "../support/database.ts";
import { startKernel } from "../support/kernel.ts";

const MEGABYTES = [20, 200];
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const TARGET = 1.5;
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

/** Processor time and memory are those of the whole process, workers included. */
async function measure(work) {
  const [start, usage, before] = [performance.now(), process.cpuUsage(), process.memoryUsage.rss()];
  let peak = before;
  const watch = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 20);
  const rows = await work();
  clearInterval(watch);
  const { user, system } = process.cpuUsage(usage);
  return { rows, ms: performance.now() - start, cpu: (user + system) / 1000, mb: (peak - before) / 1e6 };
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

const median = (runs, key) => runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1];

test("a large CSV file with inferSchema, beside DuckDB alone", async () => {
  const directory = await mkdtemp(join(tmpdir(), "kindling-bench-"));
  onTestFinished(() => rm(directory, { recursive: true }));
  await writeSample(join(directory, "warm.csv"), 1);

  const lines = [`Node ${process.version}, ${availableParallelism()} cores, median of ${ROUNDS} rounds`];
  for (const megabytes of MEGABYTES) {
    const name = `${megabytes}.csv`;
    const rows = await writeSample(join(directory, name), megabytes);
    const [ours, duck] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await throughKindling(directory, name));
      duck.push(await duckAlone(directory, name));
    }
    for (const run of [...ours, ...duck]) expect(run.rows).toBe(rows);
    const times = (runs) => `${median(runs, "ms").toFixed(0)} ms (processor ${median(runs, "cpu").toFixed(0)} ms)`;
    const ratio = median(ours, "ms") / median(duck, "ms");
    lines.push(
      `${megabytes} MB: DuckDB ${times(duck)}, Kindling ${times(ours)} and ${median(ours, "mb").toFixed(0)} MB of memory, ` +
        `${ratio.toFixed(2)} times (target ${TARGET}: ${ratio <= TARGET ? "met" : "missed"})`,
    );
  }
  process.stdout.write(`\n${lines.join("\n")}\n\n`);
}, 900_000);
