import { dirname, resolve } from "node:path";
import { startNodeKernel } from "../host/node/index.ts";
import type { KernelClient } from "../kernel/index.ts";
import { isRules, type Cell, type Notebook, type Output } from "../notebook/index.ts";
import { readArguments, UsageError, type Command } from "./command.ts";
import { loadNotebook, saveNotebook } from "./notebook-files.ts";
import { isCode, runNotebook } from "./run-notebook.ts";

const EXIT_INTERRUPTED = 130;
const STOP_PATIENCE_MS = 2000;

export const run: Command = {
  name: "run",
  usage: "kindling run FILE [--rules dotnet|portable] [--allow-errors] [--output OUT.ipynb]",
  help: `Runs an .ipynb or Markdown notebook and prints its outputs.
  Data paths resolve beside the notebook. An unexpected error stops the run, with exit code 1.
  Ctrl+C stops the cell and the run, with exit code 130.
  Cells are not sandboxed here, so run only notebooks that you trust.

  --rules          Use these rules in place of the notebook's own.
  --allow-errors   Treat every error as expected: run all cells, and exit with 0.
  --output         Save the notebook with its outputs, also after an error or Ctrl+C.`,
  execute,
};

async function execute(args: readonly string[]): Promise<number> {
  const { path, values } = readArguments(args, "notebook file", {
    rules: { type: "string" },
    "allow-errors": { type: "boolean" },
    output: { type: "string" },
  });
  const { rules, output, "allow-errors": allowErrors = false } = values;
  if (rules !== undefined && !isRules(rules)) {
    throw new UsageError(`Got --rules ${JSON.stringify(rules)}, expected dotnet or portable.`);
  }
  if (output !== undefined && !/\.ipynb$/i.test(output)) {
    throw new UsageError(`Got --output ${JSON.stringify(output)}, expected a name that ends in .ipynb.`);
  }

  const loaded = await loadNotebook(path);
  const notebook = { ...loaded, rules: rules ?? loaded.rules };
  warnOfUnrunCells(notebook, path);

  const kernel = startNodeKernel({ directory: dirname(resolve(path)) });
  const signal = hearCtrlC(kernel);
  const report = await runNotebook(notebook, kernel, { allowErrors, signal, onOutput: print }).finally(() =>
    kernel.dispose(),
  );
  if (output !== undefined) await saveNotebook(output, report.notebook);
  if (report.stoppedAt === undefined) return 0;

  const submission = report.notebook.cells[report.stoppedAt]?.submission;
  const place = submission === undefined ? "" : ` in cell [${submission}]`;
  console.error(`kindling: Stopped ${path} at ${signal.aborted ? "Ctrl+C" : "an unexpected error"}${place}.`);
  return signal.aborted ? EXIT_INTERRUPTED : 1;
}

/** Code that Stop cannot reach is ended with its kernel. A launcher such as npx repeats the signal, so repeats do nothing. */
function hearCtrlC(kernel: KernelClient): AbortSignal {
  const controller = new AbortController();
  process.on("SIGINT", () => {
    controller.abort();
    setTimeout(() => void kernel.dispose(), STOP_PATIENCE_MS).unref();
  });
  return controller.signal;
}

function warnOfUnrunCells({ cells }: Notebook, path: string): void {
  const languages = new Set(cells.flatMap((cell) => (cell.type === "foreign" ? (cell.language ?? []) : [])));
  if (languages.size > 0) {
    console.error(
      `kindling: The ${[...languages].join(" and ")} cells of ${path} are not run, only TypeScript and SQL.`,
    );
  } else if (!cells.some(isCode)) {
    console.error(`kindling: ${path} has no cells to run. In Markdown, a cell is a ts, js or sql code block.`);
  }
}

/** An error that the notebook expects is part of what it has to show, so it goes to standard output. */
function print(output: Output, cell: Cell): void {
  if (output.type === "stream") {
    process[output.name].write(output.text);
  } else if (output.type === "error") {
    process[cell.raises ? "stdout" : "stderr"].write(endLine(output.traceback.join("\n")));
  } else {
    const text = output.data["text/plain"];
    if (typeof text === "string") process.stdout.write(endLine(text));
  }
}

function endLine(text: string): string {
  return text.endsWith("\n") ? text : `${text}\n`;
}
