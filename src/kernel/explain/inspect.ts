import type { CaptureRecord, Location } from "../../closure/index.ts";
import type { Declaration } from "../../compiler/index.ts";
import type { Inspection, UdfInspection } from "../protocol.ts";
import type { Runtime } from "../runtime.ts";
import { decompile } from "./decompile.ts";

export function inspect(submission: number, { submissions, cluster, history }: Runtime): Inspection | undefined {
  const cell = submissions.describe(submission);
  if (!cell) return undefined;
  const records = submissions.captures(submission);
  const taken = records.flatMap((record) => record.taken);
  const typeOf = (field: Declaration): string | undefined => {
    const { line, column } = field.span;
    const type = cell.members.includes(field)
      ? submissions.survey().typeOf(submission, field.name)
      : // A local outlives its scope only in what a UDF took.
        taken.find(({ location: at }) => at?.submission === submission && at.line === line && at.column === column)
          ?.type;
    return type?.replace(/^Microsoft\.Spark\.(Sql\.)?/, "").replace(`Submission#${submission}+`, "");
  };
  return {
    ...decompile(cell, typeOf),
    shipped: cluster.isShipped(submission),
    shipsAtEnd: history.get(submission)?.rules === "dotnet",
    udfs: records.map((record) => udfOf(record, submission)),
    broadcasts: submissions
      .broadcasts(submission)
      .map(({ calls, ...rest }) => ({ ...rest, line: lineOf(calls, submission) })),
  };
}

function lineOf(calls: readonly Location[], submission: number): number {
  return calls.find((call) => call.submission === submission)?.line ?? 1;
}

function udfOf({ name, calls, rules, target, taken, bytes }: CaptureRecord, submission: number): UdfInspection {
  return {
    name,
    line: lineOf(calls, submission),
    target: rules === "portable" && taken.length > 0 ? "only what it names" : target,
    taken: taken.map(({ name, kind, type, used }) => ({ name: kind === "link" ? "hidden link" : name, type, used })),
    bytes,
  };
}
