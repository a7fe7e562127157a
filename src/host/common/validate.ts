import type { CellEvent, CellResult } from "../../kernel/index.ts";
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
