import { Submissions } from "../../src/closure/index.ts";
import { Cluster } from "../../src/cluster/index.ts";
import { countBytes, decodeColumns, encodeColumns } from "../../src/engine/index.ts";
import { launchWorker } from "../../src/host/common/workers.ts";
import { startThread } from "../../src/host/node/thread.ts";
import { INT, parseSchema, parseType } from "../../src/plan/index.ts";
import { testRuntime } from "../support/kernel.ts";

/** A cluster of real executor threads, with the real compiler and codec, and no engine. */
export async function startCluster({ cores = 2, readScript = undefined } = {}) {
  const runtime = await testRuntime();
  const threads = [];
  const sent = [];
  const platform = {
    readScript: readScript ?? runtime.readScript,
    startWorker(launch) {
      const thread = startThread(launch);
      threads.push(thread);
      return { terminate: () => void thread.terminate() };
    },
  };
  async function spawnExecutor(onDeath) {
    const { port, terminate } = launchWorker(platform, { role: "executor", onDeath });
    const post = port.postMessage.bind(port);
    port.postMessage = (message, transfer) => {
      const [request, supplies] = message.argumentList?.map(({ value }) => value) ?? [];
      if (message.path?.[0] === "run") {
        const broadcasts = supplies.broadcasts.map(({ id }) => id);
        sent.push({ rows: request.rows, bytes: countBytes(request.batch), broadcasts });
      }
      post(message, transfer);
    };
    return { endpoint: port, terminate: () => (port.close(), terminate()) };
  }

  const reports = [];
  const lines = [];
  const cluster = new Cluster({ spawnExecutor, cores, onJob: (r) => reports.push(r), onConsole: (l) => lines.push(l) });
  const submissions = new Submissions({ statics: { console }, initial: {} });

  /** Runs a cell and gives its last expression. */
  async function cell(source, { ship = true } = {}) {
    const submission = submissions.begin("dotnet");
    const { value } = await submissions.run(source);
    if (ship) cluster.ship(submissions.unit(submission));
    return value;
  }

  /** A call of the function that `source` ends with. */
  async function call(source, type, args = [1], { mode = "row", guard = undefined, ship = true } = {}) {
    const payload = submissions.capture(await cell(source, { ship }));
    return { callee: { name: "f", mode, returnType: parseType(type), payload }, args, type: parseType(type), guard };
  }

  /** Runs a job to its end and gives its rows. */
  async function run(evaluation, input) {
    const job = cluster.startJob("collect");
    try {
      const rows = [];
      for await (const batch of job.evaluate(evaluation, input)) rows.push(...rowsOf(evaluation, batch));
      return rows;
    } finally {
      job.end();
    }
  }

  /** The last call's results for `rows`, each of which starts with its partition. */
  async function apply(calls, schema, rows, batchRows = undefined) {
    const evaluation = rowEvaluation(schema, [calls].flat());
    return (await run(evaluation, batches(evaluation, rows, batchRows))).map(([value]) => value);
  }

  const tasks = () => reports.at(-1).stages.flatMap((stage) => stage.tasks);
  return { cluster, submissions, threads, sent, reports, lines, tasks, cell, call, run, apply };
}

/** Column 0 is the partition, and `schema` names the others. */
export function rowEvaluation(schema, calls, output = undefined) {
  const input = parseSchema(schema ? `p int, ${schema}` : "p int");
  return { kind: "rows", input, partition: 0, calls, output: output ?? [input.length + calls.length - 1] };
}

export async function* batches({ input }, rows, batchRows = 5000) {
  for (let start = 0; start < rows.length; start += batchRows) {
    const some = rows.slice(start, start + batchRows);
    const columns = input.map((_, column) => some.map((row) => row[column]));
    yield encodeColumns(columns, typesOf(input));
  }
}

export function rowsOf(evaluation, batch) {
  const types =
    evaluation.kind === "groups"
      ? [...typesOf(evaluation.callee.returnType.fields), INT]
      : evaluation.output.map((column) => typesOf([...evaluation.input, ...evaluation.calls])[column]);
  const columns = decodeColumns(batch, types);
  return columns[0].map((_, row) => columns.map((column) => column[row]));
}

/** The rows `[partition, 0]`, `[partition, 1]`, … in equal partitions. */
export function numbers(count, partitions = 1) {
  return Array.from({ length: count }, (_, i) => [Math.floor((i * partitions) / count), i]);
}

function typesOf(fields) {
  return fields.map(({ type }) => type);
}
