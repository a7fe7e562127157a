import type { CellEvent, CellResult, Overview } from "../../kernel/index.ts";
import { isRecord } from "./expose.ts";

// Cells share a thread with the driver, so whatever it sends may have been written by one.

export function isCellEvent(event: unknown): event is CellEvent {
  if (!isRecord(event)) return false;
  switch (event.type) {
    case "started":
      return Number.isInteger(event.submission);
    case "output":
      return isOutput(event.output) && Number.isInteger(event.frame ?? 0);
    case "progress":
      return isRecord(event.progress) && isText(event.progress.path) && isFraction(event.progress.fraction ?? 0);
    case "job":
      return isRecord(event.job) && typeof event.job.label === "string" && Array.isArray(event.job.stages);
    default:
      return false;
  }
}

export function isCellResult(result: unknown): result is CellResult {
  return isRecord(result) && Number.isInteger(result.submission) && typeof result.failed === "boolean";
}

export function isOverview(overview: unknown): overview is Overview {
  if (!isRecord(overview)) return false;
  const { variables, tables, functions } = overview;
  return isListOf(variables, isVariable) && isListOf(tables, isTable) && isListOf(functions, isText);
}

function isVariable(variable: unknown): boolean {
  if (!isRecord(variable)) return false;
  const { name, kind, preview, cellId, submission, columns = [] } = variable;
  return [name, kind, preview, cellId].every(isText) && Number.isInteger(submission) && isListOf(columns, isColumn);
}

function isTable(table: unknown): boolean {
  if (!isRecord(table)) return false;
  return isText(table.name) && (table.kind === "table" || table.kind === "view") && isListOf(table.columns, isColumn);
}

function isColumn(column: unknown): boolean {
  return isRecord(column) && isText(column.name) && isText(column.type);
}

function isListOf(list: unknown, isItem: (item: unknown) => boolean): boolean {
  // Unlike every(), this visits the holes of a sparse array.
  return Array.isArray(list) && list.findIndex((item) => !isItem(item)) < 0;
}

function isOutput(output: unknown): boolean {
  if (!isRecord(output)) return false;
  switch (output.type) {
    case "stream":
      return (output.name === "stdout" || output.name === "stderr") && typeof output.text === "string";
    case "result":
    case "display":
      return isRecord(output.data);
    case "error":
      return (
        Array.isArray(output.traceback) && [output.ename, output.evalue].every(isText) && output.traceback.every(isText)
      );
    default:
      return false;
  }
}

function isFraction(value: unknown): boolean {
  return typeof value === "number" && value >= 0 && value <= 1;
}

function isText(value: unknown): boolean {
  return typeof value === "string";
}
