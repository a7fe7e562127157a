import type { KernelClient, PageRequest } from "../../kernel/index.ts";
import type { ChartData, ChartRequest, TableData } from "../../notebook/index.ts";

/** What the page can ask about a table whose DataFrame the kernel still holds. */
export interface LiveTable {
  page(request: PageRequest): Promise<TableData>;
  count(): Promise<number>;
  chart(request: ChartRequest): Promise<ChartData>;
  /** Every row, as CSV for a spreadsheet. */
  export(): Promise<Blob>;
}

export function liveTable(connect: () => Promise<KernelClient>, frame: number): LiveTable {
  return {
    page: async (request) => (await connect()).tablePage(frame, request),
    count: async () => (await connect()).countRows(frame),
    chart: async (request) => (await connect()).chartTable(frame, request),
    export: async () => new Blob((await (await connect()).exportTable(frame)) as Uint8Array<ArrayBuffer>[]),
  };
}
