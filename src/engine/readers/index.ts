import { illegalArgument, unsupported } from "../../plan/index.ts";
import { readCsv } from "./csv/read.ts";
import type { ReadContext, Reader, ReadRequest, ReadResult } from "./request.ts";

export type { ReadContext, ReadRequest, ReadResult } from "./request.ts";

const READERS = new Map<string, Reader>([["csv", readCsv]]);

/** Creates `table`, laid out as `createTableSql` says, with the files' rows in their order. */
export async function readFiles(context: ReadContext, table: string, request: ReadRequest): Promise<ReadResult> {
  const reader = READERS.get(request.format.toLowerCase());
  if (!reader) {
    throw unsupported(`Reading the format "${request.format}"`, `It reads ${[...READERS.keys()].join(", ")}.`);
  }
  if (request.paths.length === 0) throw illegalArgument("Got no path, expected at least one file to read.");
  return reader(context, table, request);
}
