import { Interrupted } from "../closure/index.ts";
import { TABLE_MIME, type TableData } from "../notebook/index.ts";
import { prepareChart } from "../spark/index.ts";
import { runCheck } from "./check/run-check.ts";
import { overview } from "./overview.ts";
import type { PageRequests } from "./protocol.ts";
import type { Runtime } from "./runtime.ts";
import { spreadsheetCsv } from "./spreadsheet.ts";
import { frameData, sortedBy, tablePage } from "./table-data.ts";

/** `quietly` runs its work between cells, and drops what it prints. */
export function answerPage(runtime: Runtime, quietly: <T>(work: () => Promise<T>) => Promise<T>): PageRequests {
  const { engine, frames, actions, scope } = runtime;
  return {
    overview: () => quietly(() => Promise.resolve(overview(runtime))),
    check: (request) =>
      quietly(() => runCheck(request, runtime)).catch((error: unknown) => {
        if (error instanceof Interrupted) return { outcome: "stopped", findings: [] };
        throw error;
      }),
    describeFile: (path) => quietly(() => actions.enqueue(() => engine.describe(path))),
    previewFile: (path, { format, options }) =>
      quietly(async () => {
        const data = await frameData(await scope.spark.read.format(format).options(options).load(path));
        return data[TABLE_MIME] as TableData;
      }),
    tablePage: (handle, request) => quietly(() => tablePage(frames.get(handle), request)),
    countRows: (handle) => quietly(() => frames.get(handle).count()),
    chartTable: (handle, request) => quietly(() => prepareChart(frames.get(handle), request)()),
    exportTable: (handle, sort) => quietly(() => spreadsheetCsv(sortedBy(frames.get(handle), sort))),
  };
}
