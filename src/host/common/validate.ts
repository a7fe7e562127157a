import type { CellEvent, CellResult, Inspection, Overview, Verdict } from "../../kernel/index.ts";
import { isDiagnosis, isListOf, isMessage, isNumber, isPlace, isTableData, isText } from "../../notebook/index.ts";
import { isRecord } from "./expose.ts";
import { isPlainData } from "./plain-data.ts";

// Cells share a thread with the driver, so whatever it sends may have been written by one.

export function isCellEvent(event: unknown): event is CellEvent {
  if (!isRecord(event) || !isPlainData(event)) return false;
  switch (event.type) {
    case "started":
      return Number.isInteger(event.submission);
    case "output":
      return isOutput(event.output) && Number.isInteger(event.frame ?? 0);
    case "progress":
      return isRecord(event.progress) && isText(event.progress.path) && isFraction(event.progress.fraction ?? 0);
    case "job":
      return isJob(event.job);
    default:
      return false;
  }
}

export function isCellResult(result: unknown): result is CellResult {
  return (
    isRecord(result) &&
    Number.isInteger(result.submission) &&
    typeof result.failed === "boolean" &&
    isOptional(result.effects, isEffects)
  );
}

function isEffects(effects: unknown): boolean {
  if (!isRecord(effects)) return false;
  return [effects.declares, effects.reads, effects.holds, effects.changes].every((names) => isListOf(names, isText));
}

export function isOverview(overview: unknown): overview is Overview {
  if (!isRecord(overview)) return false;
  const { variables, tables, functions } = overview;
  return isListOf(variables, isVariable) && isListOf(tables, isTable) && isListOf(functions, isText);
}

export function isInspection(inspection: unknown): inspection is Inspection | undefined {
  if (inspection === undefined) return true;
  if (!isRecord(inspection)) return false;
  const { decompiled, comments = [], udfs, broadcasts = [] } = inspection;
  return (
    isText(decompiled) && isListOf(comments, isComment) && isListOf(udfs, isUdf) && isListOf(broadcasts, isBroadcast)
  );
}

export function isVerdict(verdict: unknown): verdict is Verdict {
  if (!isRecord(verdict) || !isListOf(verdict.findings, isFinding)) return false;
  return verdict.outcome === "passed" || verdict.outcome === "failed" || verdict.outcome === "stopped";
}

function isFinding(finding: unknown): boolean {
  if (!isRecord(finding)) return false;
  return isText(finding.text) && isOptional(finding.message, isMessage) && isOptional(finding.rows, isTableData);
}

function isUdf(udf: unknown): boolean {
  if (!isRecord(udf)) return false;
  const { name, target, line, bytes = 0, taken } = udf;
  return [name, target].every(isText) && [line, bytes].every(isNumber) && isListOf(taken, isColumn);
}

function isComment(comment: unknown): boolean {
  return isRecord(comment) && isNumber(comment.index) && isListOf(comment.messages, isMessage);
}

function isBroadcast(broadcast: unknown): boolean {
  return isRecord(broadcast) && isColumn(broadcast) && [broadcast.line, broadcast.bytes ?? 0].every(isNumber);
}

function isJob(job: unknown): boolean {
  return isRecord(job) && isText(job.label) && [job.id, job.elapsed].every(isNumber) && isListOf(job.stages, isStage);
}

function isStage(stage: unknown): boolean {
  if (!isRecord(stage)) return false;
  return isText(stage.label) && isOptional(stage.partitions, isNumber) && isListOf(stage.tasks, isTask);
}

function isTask(task: unknown): boolean {
  if (!isRecord(task)) return false;
  const { state, partition, executor, start, end, rows, bytes } = task;
  const isKnown = state === "running" || state === "done" || state === "failed";
  return isKnown && [partition, executor, start, end, rows, bytes].every(isNumber);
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

function isOutput(output: unknown): boolean {
  if (!isRecord(output)) return false;
  switch (output.type) {
    case "stream":
      return (output.name === "stdout" || output.name === "stderr") && typeof output.text === "string";
    case "result":
    case "display":
      return [output.data, output.metadata ?? {}].every((part) => isRecord(part) && !Array.isArray(part));
    case "error":
      return (
        Array.isArray(output.traceback) &&
        [output.ename, output.evalue].every(isText) &&
        output.traceback.every(isText) &&
        isOptional(output.place, isPlace) &&
        isOptional(output.diagnosis, isDiagnosis)
      );
    default:
      return false;
  }
}

function isFraction(value: unknown): boolean {
  return typeof value === "number" && value >= 0 && value <= 1;
}

function isOptional(value: unknown, isValid: (value: unknown) => boolean): boolean {
  return value === undefined || isValid(value);
}
