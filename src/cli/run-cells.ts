import type { KernelClient } from "../kernel/index.ts";
import {
  appendOutput,
  type CodeCell,
  hasCode,
  isCode,
  mayFail,
  type Cell,
  type ErrorOutput,
  type Notebook,
  type Output,
  type Rules,
} from "../notebook/index.ts";

export interface RunOptions {
  readonly allowErrors: boolean;
  /** Stops the running cell, and the run with it. */
  readonly signal?: AbortSignal;
  readonly onOutput: (output: Output, cell: Cell) => void;
  readonly afterCell?: (index: number) => Promise<void>;
}

export interface RunReport {
  /** With the new outputs. Cells that the run did not reach have none. */
  readonly notebook: Notebook;
  /** The index of the cell that stopped the run. */
  readonly stoppedAt?: number;
}

interface CellRun {
  readonly cell: Cell;
  readonly failed: boolean;
  readonly kernelDied: boolean;
}

export async function runCells(notebook: Notebook, kernel: KernelClient, options: RunOptions): Promise<RunReport> {
  const cells = notebook.cells.map((cell) => (isCode(cell) ? { ...cell, outputs: [], submission: undefined } : cell));
  options.signal?.addEventListener("abort", () => void kernel.interrupt());
  for (const [index, cell] of cells.entries()) {
    if (isCode(cell) && hasCode(cell)) {
      if (options.signal?.aborted) return { notebook: { ...notebook, cells }, stoppedAt: index };
      const run = await runCell(cell, notebook.rules, kernel, options.onOutput);
      cells[index] = run.cell;
      if (run.kernelDied || options.signal?.aborted || (run.failed && !mayFail(cell) && !options.allowErrors)) {
        return { notebook: { ...notebook, cells }, stoppedAt: index };
      }
    }
    await options.afterCell?.(index);
  }
  return { notebook: { ...notebook, cells } };
}

/** The error that stopped a run, and the submission that raised it. */
export function stoppingError({ notebook, stoppedAt }: RunReport): { error?: ErrorOutput; submission?: number } {
  const cell = stoppedAt === undefined ? undefined : notebook.cells[stoppedAt];
  return cell ? { error: cell.outputs.findLast((output) => output.type === "error"), submission: cell.submission } : {};
}

async function runCell(
  cell: CodeCell,
  rules: Rules,
  kernel: KernelClient,
  onOutput: RunOptions["onOutput"],
): Promise<CellRun> {
  let outputs: readonly Output[] = [];
  let submission: number | undefined;
  const emit = (output: Output): void => {
    outputs = appendOutput(outputs, output);
    onOutput(output, cell);
  };
  try {
    const { id: cellId, type: language, source, exercise } = cell;
    const result = await kernel.run({ cellId, language, source, rules, exercise }, (event) => {
      if (event.type === "started") submission = event.submission;
      if (event.type === "output") emit(event.output);
    });
    return { cell: { ...cell, outputs, submission: result.submission }, failed: result.failed, kernelDied: false };
  } catch (error) {
    const evalue = error instanceof Error ? error.message : String(error);
    emit({ type: "error", ename: "KernelError", evalue, traceback: [`KernelError: ${evalue}`] });
    return { cell: { ...cell, outputs, submission }, failed: true, kernelDied: true };
  }
}
