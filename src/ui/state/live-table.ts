import type { KernelClient, PageRequest } from "../../kernel/index.ts";
import type { ChartData, ChartRequest, TableData } from "../../notebook/index.ts";

/** Puts a question to the kernel. The answer is undefined if the reader stops it. */
export type Ask = <T>(question: (client: KernelClient) => Promise<T>) => Promise<T | undefined>;

/** What the page can ask about a table whose DataFrame the kernel still holds. Each gives undefined if it is stopped. */
export interface LiveTable {
  page(request: PageRequest): Promise<TableData | undefined>;
  count(): Promise<number | undefined>;
  chart(request: ChartRequest): Promise<ChartData | undefined>;
  /** Every row, as CSV for a spreadsheet. */
  export(sort: PageRequest["sort"]): Promise<Blob | undefined>;
}

export function liveTable(ask: Ask, frame: number): LiveTable {
  return {
    page: (request) => ask((client) => client.tablePage(frame, request)),
    count: () => ask((client) => client.countRows(frame)),
    chart: (request) => ask((client) => client.chartTable(frame, request)),
    export: (sort) =>
      ask(async (client) => new Blob((await client.exportTable(frame, sort)) as Uint8Array<ArrayBuffer>[])),
  };
}
