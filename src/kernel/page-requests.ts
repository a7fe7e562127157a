import { TABLE_MIME, type TableData } from "../notebook/index.ts";
import { runAction } from "../spark/index.ts";
import { frameData } from "./display.ts";
import { overview } from "./overview.ts";
import type { PageRequests } from "./protocol.ts";
import type { Runtime } from "./runtime.ts";
import { spreadsheetCsv } from "./spreadsheet.ts";

/** `inTurn` runs its work between cells. */
export function answerPage(runtime: Runtime, inTurn: <T>(work: () => Promise<T>) => Promise<T>): PageRequests {
  const { engine, frames, outlet, scope } = runtime;
  const quietly = <T>(work: () => Promise<T>): Promise<T> => inTurn(() => outlet.muted(work));
  return {
    overview: () => quietly(() => Promise.resolve(overview(runtime))),
    describeFile: (path) => quietly(() => engine.describe(path)),
    previewFile: (path, { format, options }) =>
      quietly(async () => {
        const data = await frameData(await scope.spark.read.format(format).options(options).load(path));
        return data[TABLE_MIME] as TableData;
      }),
    exportTable: (handle) =>
      quietly(() => {
        const frame = frames.get(handle);
        return runAction(frame, "download", (rows) => spreadsheetCsv(frame.schema.fields, rows));
      }),
  };
}
