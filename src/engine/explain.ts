import type { Evaluation, Source, Stage } from "../plan/index.ts";
import { stageSql } from "./sql/query.ts";

/** The stages in the order in which they run, each with its SQL and what the executors then do. */
export function describeStages(last: Stage): string {
  const stages = new Set<Stage>();
  const visit = (stage: Stage): void => {
    if (!stages.has(stage)) stage.inputs.forEach(visit);
    stages.add(stage);
  };
  visit(last);
  const ordered = [...stages];
  const context = {
    now: new Date(),
    origins: [],
    tableOfStage: (stage: Stage): string => `stage_${ordered.indexOf(stage) + 1}`,
    tableOfSource: ({ paths, rowCount }: Source): string =>
      `<${paths?.length ? paths.join(", ") : `${rowCount} rows`}>`,
  };
  const lines = ordered.flatMap((stage, i) => [
    `Stage ${i + 1}: ${stage.output.map(({ label }) => label).join(", ")}`,
    `  DuckDB: ${stageSql(stage, context)}`,
    ...(stage.evaluation ? [`  Executors: ${describeCalls(stage.evaluation)}`] : []),
    ...(stage.enough === undefined ? [] : [`  Stops after ${stage.enough} rows`]),
  ]);
  return ["== Physical Plan ==", ...lines].join("\n");
}

function describeCalls(evaluation: Evaluation): string {
  if (evaluation.kind === "groups") return `${evaluation.callee.name}, once for each group`;
  const names = evaluation.input.map(({ name }) => name);
  for (const { callee, args } of evaluation.calls) {
    names.push(`${typeof callee === "string" ? callee : callee.name}(${args.map((arg) => names[arg]).join(", ")})`);
  }
  return names.slice(evaluation.input.length).join(", ");
}
