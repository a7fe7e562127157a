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

/** A warning for each solution that fails a learner who has skipped the exercises above it. */
export async function trySolutionsAlone(notebook: Notebook, trial: Trial): Promise<string[]> {
  const { path, signal, withKernel } = trial;
  const exercises = exercisesIn(notebook);
  const unsolved = filledWith(notebook, "starter");
  const warnings: string[] = [];
  for (const exercise of exercises.slice(1)) {
    if (signal?.aborted) break;
    const { name, solution, lines } = exercise;
    const filled = withAttempt(unsolved, name, solution);
    const cells = filled.cells.slice(0, filled.cells.findLastIndex((cell) => cell.exercise === name) + 1);
    const { outcome } = await withKernel(async (kernel) => {
      await runCells({ ...filled, cells }, kernel, { allowErrors: true, signal, onOutput: () => undefined });
      return kernel.check(checkRequest(filled, exercise)).catch(brokenKernel);
    });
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
  if (signal?.aborted) return [];
  const exercises = exercisesIn(notebook);
  const filled = filledWith(notebook, side);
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
