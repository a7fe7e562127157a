import { judge, type LendKernel } from "../host/node/index.ts";
import type { Finding, KernelClient, Verdict } from "../kernel/index.ts";
import {
  cellsOf,
  checkRequest,
  exercisesIn,
  readsAs,
  withAttempt,
  type Exercise,
  type Notebook,
} from "../notebook/index.ts";
import { runCells, stoppingError, type RunReport } from "./run-cells.ts";

export interface Trial {
  readonly path: string;
  readonly allowErrors: boolean;
  readonly signal?: AbortSignal;
  readonly withKernel: LendKernel;
}

type Side = "starter" | "solution";

/** What is wrong with a notebook's exercises. Each is judged as in the page, with every starter and with every solution. */
export async function tryExercises(notebook: Notebook, trial: Trial): Promise<string[]> {
  if (exercisesIn(notebook).length === 0) return [];
  return [...(await trySide(notebook, "starter", trial)), ...(await trySide(notebook, "solution", trial))];
}

/** A warning for each solution that fails a learner who has skipped the exercises above it. */
export async function trySolutionsAlone(notebook: Notebook, trial: Trial): Promise<string[]> {
  const { path, signal } = trial;
  const exercises = exercisesIn(notebook);
  const unsolved = filledWith(notebook, "starter");
  const warnings: string[] = [];
  for (const exercise of exercises.slice(1)) {
    if (signal?.aborted) break;
    const { name, solution, lines } = exercise;
    const { outcome } = await verdictOn(withAttempt(unsolved, name, solution), exercise, trial);
    if (outcome !== "failed" || signal?.aborted) continue;
    const place = lines ? `${path}:${lines.solution}` : path;
    warnings.push(`${place}: the solution of the exercise "${name}" passes only once an earlier exercise is solved.`);
  }
  return warnings;
}

function filledWith(notebook: Notebook, side: Side): Notebook {
  return exercisesIn(notebook).reduce((filled, each) => withAttempt(filled, each.name, each[side]), notebook);
}

async function trySide(notebook: Notebook, side: Side, trial: Trial): Promise<string[]> {
  const { path, allowErrors, signal, withKernel } = trial;
  const exercises = exercisesIn(notebook);
  const filled = filledWith(notebook, side);
  // The lesson as it stands is run in full by the caller. Other cells in its exercises must leave it working too.
  const isAsItStands = exercises.every((exercise) => readsAs(cellsOf(notebook, exercise.name), exercise[side]));
  const run = (kernel: KernelClient): Promise<RunReport> =>
    runCells(filled, kernel, { allowErrors, signal, onOutput: () => undefined });
  const report = isAsItStands || signal?.aborted ? undefined : await withKernel(run);

  const problems: string[] = [];
  for (const exercise of exercises) {
    const isReached =
      filled.cells.findIndex((cell) => cell.exercise === exercise.name) < (report?.stoppedAt ?? Infinity);
    if (signal?.aborted || !isReached) break;
    problems.push(...problemsOf(await verdictOn(filled, exercise, trial), exercise, side, path));
  }
  if (report?.stoppedAt === undefined) return problems;
  const headline = `${path}: with the ${side}s in place, the notebook stops at an unexpected error.`;
  return [...problems, [headline, ...(stoppingError(report).error?.traceback ?? [])].join("\n")];
}

function verdictOn(notebook: Notebook, exercise: Exercise, { withKernel, signal }: Trial): Promise<Verdict> {
  const lend: LendKernel = (work) =>
    withKernel((kernel) => {
      const stop = (): void => void kernel.interrupt();
      signal?.addEventListener("abort", stop);
      return work(kernel).finally(() => signal?.removeEventListener("abort", stop));
    });
  return judge(checkRequest(notebook, exercise), lend).catch((error: unknown) => ({
    outcome: "failed",
    findings: [{ text: String(error) }],
  }));
}

function problemsOf({ outcome, findings }: Verdict, { name, lines }: Exercise, side: Side, path: string): string[] {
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
