import type { Remote } from "comlink";
import type { FileDescription, PageRequests } from "../../kernel/index.ts";
import { isChartData, isCount, isListOf, isTableData, isText } from "../../notebook/index.ts";
import { isRecord } from "./expose.ts";
import { isPlainData } from "./plain-data.ts";
import { isOverview, isVerdict } from "./validate.ts";

/** Passes the page's requests to the driver, and checks each answer, since a cell may have written it. */
export function relayPageRequests(
  driver: Remote<PageRequests>,
  whileAlive: <T>(call: () => Promise<T>) => Promise<T>,
): PageRequests {
  async function ask<T>(call: () => Promise<unknown>, isValid: (answer: unknown) => answer is T): Promise<T> {
    const answer = await whileAlive(call);
    if (isValid(answer) && (isPieces(answer) || isPlainData(answer))) return answer;
    throw new Error("The driver answered with something other than what was asked for.");
  }
  return {
    overview: () => ask(() => driver.overview(), isOverview),
    check: (request) => ask(() => driver.check(request), isVerdict),
    describeFile: (path) => ask(() => driver.describeFile(path), isDescription),
    previewFile: (path, description) => ask(() => driver.previewFile(path, description), isTableData),
    tablePage: (handle, request) => ask(() => driver.tablePage(handle, request), isTableData),
    countRows: (handle) => ask(() => driver.countRows(handle), isCount),
    chartTable: (handle, request) => ask(() => driver.chartTable(handle, request), isChartData),
    exportTable: (handle, sort) => ask(() => driver.exportTable(handle, sort), isPieces),
  };
}

function isDescription(value: unknown): value is FileDescription {
  if (!isRecord(value) || !isRecord(value.options)) return false;
  // The format is written into a cell, as the name of a method.
  if (typeof value.format !== "string" || !/^[a-z]+$/.test(value.format)) return false;
  if (!isListOf(value.otherSheets ?? [], isText)) return false;
  return Object.values(value.options).every((option) => ["string", "number", "boolean"].includes(typeof option));
}

function isPieces(value: unknown): value is Uint8Array[] {
  return Array.isArray(value) && value.every((piece) => piece instanceof Uint8Array);
}
