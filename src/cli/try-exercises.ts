import type { Finding, KernelClient, Verdict } from "../kernel/index.ts";
import { checkRequest, exercisesIn, withAttempt, type Exercise, type Notebook } from "../notebook/index.ts";
import { runCells, stoppingError } from "./run-cells.ts";

export interface Trial {
  readonly path: string;
  readonly allowErrors: boolean;
  readonly signal?: AbortSignal;
  /** Lends a fresh kernel, whose work leaves nothing behind. */
  readonly withKernel: <T>(work: (kernel: KernelClient) => Promise<T>) => Promise<T>;
}

type Side = "starter" | "solution";

/** What is wrong with a notebook's exercises. It runs once with every starter, and once with every solution. */
export async function tryExercises(notebook: Notebook, trial: Trial): Promise<string[]> {
  if (exercisesIn(notebook).length === 0) return [];
  return [...(await trySide(notebook, "starter", trial)), ...(await trySide(notebook, "solution", trial))];
}

async function trySide(notebook: Notebook, side: Side, trial: Trial): Promise<string[]> {
  const { path, allowErrors, signal, withKernel } = trial;
  if (signal?.aborted) return [];
  const exercises = exercisesIn(notebook);
  const filled = exercises.reduce((result, exercise) => withAttempt(result, exercise.name, exercise[side]), notebook);
  // Starters are run in full by the run that is printed. Solutions must leave the rest of the lesson working.
  const end = side === "starter" ? filled.cells.findLastIndex((cell) => cell.exercise !== undefined) + 1 : undefined;
  const problems: string[] = [];

  const report = await withKernel((kernel) =>
    runCells({ ...filled, cells: filled.cells.slice(0, end) }, kernel, {
      allowErrors,
      signal,
      onOutput: () => undefined,
      async afterCell(index): Promise<void> {
        const exercise = exercises.find(({ name }) => name === filled.cells[index]?.exercise);
        if (!exercise || filled.cells[index + 1]?.exercise === exercise.name) return;
        const verdict = await kernel.check(checkRequest(filled, exercise)).catch(brokenKernel);
        problems.push(...judge(verdict, exercise, side, path));
      },
    }),
  );
  if (report.stoppedAt === undefined) return problems;
  const headline = `${path}: with the ${side}s in place, the notebook stops at an unexpected error.`;
  return [...problems, [headline, ...(stoppingError(report).error?.traceback ?? [])].join("\n")];
}

function brokenKernel(error: unknown): Verdict {
  return { outcome: "failed", findings: [{ text: String(error) }] };
}

function judge({ outcome, findings }: Verdict, { name, lines }: Exercise, side: Side, path: string): string[] {
  if (outcome !== (side === "starter" ? "passed" : "failed")) return [];
  const place = lines ? `${path}:${lines[side]}` : path;
  const check = lines ? `its check on line ${lines.check}` : "its check";
  const verb = side === "starter" ? "already passes" : "fails";
  const details = findings.flatMap(findingLines).map((line) => `  ${line}`);
  return [[`${place}: the ${side} of the exercise "${name}" ${verb} ${check}.`, ...details].join("\n")];
}

function findingLines({ text, rows: table }: Finding): string[] {
  const line = (row: readonly (string | null)[]): string =>
    `  ${row.map((value, i) => `${table?.columns[i]?.name ?? ""}: ${value ?? "NULL"}`).join(", ")}`;
  return [text, ...(table?.rows.map(line) ?? []), ...(table?.hasMore ? ["  …"] : [])];
}
