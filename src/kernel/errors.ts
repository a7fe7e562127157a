import type { Frame } from "../closure/index.ts";
import { UdfError } from "../cluster/index.ts";
import type { Diagnosis, ErrorOutput } from "../notebook/index.ts";
import { SparkError, type Origin } from "../plan/index.ts";
import { excerpt } from "./excerpt.ts";
import { diagnosisLines } from "./explain/diagnose.ts";
import { formatLine } from "./format.ts";
import { placeOf, type History } from "./history.ts";
import { offsetAt, positionAt, splitLines } from "./positions.ts";
import { frameLines, type MarkedFrame } from "./traceback.ts";

const MAX_CAUSES = 5;

/** `frames` are the calls in the user's code that led to the error, innermost first. */
export function errorOutput(
  error: unknown,
  frames: readonly Frame[],
  history: History,
  diagnosis?: Diagnosis,
): ErrorOutput {
  const { ename, evalue } = nameAndValue(error);
  const origin = error instanceof SparkError ? error.origin : undefined;
  const inCell = origin && frames[0] && findOrigin(origin, frames[0], history);
  const marked = inCell ? [inCell, ...frames.slice(1)] : frames;
  const onExecutor = error instanceof UdfError && error.location ? [{ ...error.location, name: "the UDF" }] : [];
  const traceback = [
    // A diagnosis has the path that the rest of a refusal's message gives.
    ...splitLines(headline(error)).slice(0, diagnosis ? 1 : undefined),
    ...(origin && !inCell ? originLines(origin) : []),
    ...frameLines([...onExecutor, ...marked], history),
    ...causeLines(error),
    ...(diagnosis ? diagnosisLines(diagnosis) : []),
  ];
  const place = marked[0] && placeOf(history, marked[0]);
  return { type: "error", ename, evalue, traceback, ...(place && { place }), ...(diagnosis && { diagnosis }) };
}

export function headline(error: unknown): string {
  const { ename, evalue } = nameAndValue(error);
  return evalue === "" ? ename : `${ename}: ${evalue}`;
}

function nameAndValue(error: unknown): { ename: string; evalue: string } {
  try {
    if (!(error instanceof Error)) return { ename: "Uncaught", evalue: formatLine([error]) };
    const ename = error.name === "Error" ? error.constructor.name : error.name;
    return { ename: formatLine([ename]) || "Error", evalue: formatLine([error.message]) };
  } catch {
    return { ename: "Uncaught", evalue: "A value that cannot be printed was thrown." };
  }
}

/** Where a stretch of SQL stands in the cell, if the call wrote the SQL out or the cell is the SQL. */
function findOrigin({ text, start, end }: Origin, call: Frame, history: History): MarkedFrame | undefined {
  const cell = history.get(call.submission);
  if (!cell) return undefined;
  const from = offsetAt(cell.source, call);
  const opening = cell.language === "sql" ? "" : /^[\w.\s]*\(\s*["'`]/.exec(cell.source.slice(from))?.[0];
  if (opening === undefined) return undefined;
  const offset = cell.language === "sql" ? cell.source.indexOf(text) : from + opening.length;
  if (!cell.source.startsWith(text, offset)) return undefined;
  return { ...call, ...positionAt(cell.source, offset + start), length: end - start };
}

function originLines({ text, start, end }: Origin): string[] {
  return ["  in the SQL", ...excerpt(text, positionAt(text, start), end - start)];
}

/** The causes that the user's own code chained. Those of a Spark error would speak of generated SQL. */
function causeLines(error: unknown, depth = 0): string[] {
  const hasCause = error instanceof Error && !(error instanceof SparkError) && error.cause !== undefined;
  if (!hasCause || depth === MAX_CAUSES) return [];
  return [...splitLines(`Caused by ${headline(error.cause)}`), ...causeLines(error.cause, depth + 1)];
}
