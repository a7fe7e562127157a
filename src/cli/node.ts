import { dirname, resolve } from "node:path";
import { directoryFiles, scratchFiles, startNodeKernel } from "../host/node/index.ts";
import type { KernelClient } from "../kernel/index.ts";
import { exercisesIn, isCode, isRules, mayFail, toNbformat, type Cell } from "../notebook/index.ts";
import { loadNotebook, saveNotebook } from "./notebook-files.ts";
import { runCells, stoppingError, type RunReport } from "./run-cells.ts";
import { tryExercises, trySolutionsAlone, type Trial } from "./try-exercises.ts";

// The package's declarations are made from this file alone, so what it exports names no type from another.

export interface RunOptions {
  /** Overrides the rules that the notebook stores. */
  readonly rules?: "dotnet" | "portable";
  /** Treats every error as expected, so that all cells run. */
  readonly allowErrors?: boolean;
  /** Where to save the notebook with its outputs as `.ipynb`, however the run ends. */
  readonly output?: string;
  /** Stops the running cell, and the run with it. */
  readonly signal?: AbortSignal;
  /** Hears each output as it comes. `raises` tells whether its cell expects an error. */
  readonly onOutput?: (output: Output, cell: { readonly raises: boolean }) => void;
  /** Hears of cells that cannot be run, and of exercises that hold only in some cases. */
  readonly onWarning?: (message: string) => void;
}

export type Output =
  | { readonly type: "stream"; readonly name: "stdout" | "stderr"; readonly text: string }
  | { readonly type: "result" | "display"; readonly data: Readonly<Record<string, unknown>> }
  | CellError;

export interface CellError {
  readonly type: "error";
  readonly ename: string;
  readonly evalue: string;
  readonly traceback: readonly string[];
}

export interface RunResult {
  /** Whether the run reached the end, and no exercise has a problem. */
  readonly ok: boolean;
  /** The error that ended it early, and the number of the submission that raised it. */
  readonly error?: CellError;
  readonly submission?: number;
  /** A problem is a starter that passes its check, or a solution that fails it. Only a run that ended reports them. */
  readonly exercises: { readonly count: number; readonly problems: readonly string[] };
  /** The notebook and its outputs in nbformat. */
  readonly notebook: Readonly<Record<string, unknown>>;
}

const STOP_PATIENCE_MS = 2000;

/**
 * Runs an `.ipynb` or Markdown notebook, with no sandbox. Data paths resolve beside it.
 * An error in a cell is part of the result. The promise rejects if a file cannot be opened or saved.
 */
export async function runNotebook(path: string, options: RunOptions = {}): Promise<RunResult> {
  const { rules, allowErrors = false, output, signal, onOutput = () => undefined, onWarning } = options;
  if (rules !== undefined && !isRules(rules)) {
    throw new TypeError(`Got rules ${JSON.stringify(rules)}, expected "dotnet" or "portable".`);
  }
  const loaded = await loadNotebook(path);
  const languages = new Set(loaded.cells.flatMap((cell) => (cell.type === "foreign" ? (cell.language ?? []) : [])));
  if (languages.size > 0) {
    onWarning?.(`The ${[...languages].join(" and ")} cells of ${path} are not run, only TypeScript and SQL.`);
  } else if (!loaded.cells.some(isCode)) {
    onWarning?.(`${path} has no cells to run. In Markdown, a cell is a ts, js or sql code block.`);
  }

  const directory = dirname(resolve(path));
  const notebook = { ...loaded, rules: rules ?? loaded.rules };
  // The trials come first, so that they do not find the files that the run itself writes.
  const withKernel: Trial["withKernel"] = (work) =>
    lend(startNodeKernel({ files: scratchFiles(directoryFiles(directory)) }), work, signal);
  const trial = { path, allowErrors, signal, withKernel };
  let problems = await tryExercises(notebook, trial);
  if (problems.length > 0 && notebook.rules !== loaded.rules && (await tryExercises(loaded, trial)).length === 0) {
    if (!signal?.aborted) onWarning?.(`The exercises of ${path} hold only under its own rules, ${loaded.rules}.`);
    problems = [];
  } else if (problems.length === 0 && onWarning) {
    for (const warning of await trySolutionsAlone(notebook, trial)) onWarning(warning);
  }

  const hear = (each: Output, cell: Cell): void => onOutput(each, { raises: mayFail(cell) });
  const run = (kernel: KernelClient): Promise<RunReport> =>
    runCells(notebook, kernel, { allowErrors, signal, onOutput: hear });
  const report = await lend(startNodeKernel({ directory }), run, signal);
  if (output !== undefined) await saveNotebook(output, report.notebook);
  const hasEnded = report.stoppedAt === undefined;
  return {
    ok: hasEnded && problems.length === 0,
    ...stoppingError(report),
    exercises: { count: exercisesIn(loaded).length, problems: hasEnded ? problems : [] },
    notebook: toNbformat(report.notebook),
  };
}

async function lend<T>(
  kernel: KernelClient,
  work: (kernel: KernelClient) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  // Code that Stop cannot reach is ended with its kernel.
  const endSoon = (): void => void setTimeout(() => void kernel.dispose(), STOP_PATIENCE_MS).unref();
  signal?.addEventListener("abort", endSoon);
  try {
    return await work(kernel);
  } finally {
    signal?.removeEventListener("abort", endSoon);
    await kernel.dispose();
  }
}
