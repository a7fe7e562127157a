import { isRules } from "../notebook/index.ts";
import { readArguments, UsageError, type Command } from "./command.ts";
import { runNotebook, type Output } from "./node.ts";

const EXIT_INTERRUPTED = 130;

export const run: Command = {
  name: "run",
  usage: "kindling run FILE [--rules dotnet|portable] [--allow-errors] [--output OUT.ipynb]",
  help: `Runs an .ipynb or Markdown notebook and prints its outputs.
  Data paths resolve beside the notebook. An unexpected error stops the run, with exit code 1.
  The code is also 1 if an exercise's starter passes its check, or its solution fails it.
  Ctrl+C stops the cell and the run, with exit code 130.
  Cells are not sandboxed here, so run only notebooks that you trust.

  --rules          Use these rules in place of the notebook's own.
  --allow-errors   Treat every error in a cell as expected, and run all cells.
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

  const controller = new AbortController();
  // A launcher such as npx repeats the signal, so repeats do nothing.
  process.on("SIGINT", () => controller.abort());
  const { signal } = controller;
  const onWarning = (message: string): void => console.error(`kindling: ${message}`);
  const { ok, submission, exercises } = await runNotebook(path, {
    rules,
    allowErrors,
    output,
    signal,
    onOutput: print,
    onWarning,
  });
  if (ok && exercises.count > 0) console.log(`Exercises checked: ${exercises.count}.`);
  if (ok) return 0;
  for (const problem of exercises.problems) console.error(`kindling: ${problem}`);
  if (exercises.problems.length > 0) return 1;

  const place = submission === undefined ? "" : ` in cell [${submission}]`;
  console.error(`kindling: Stopped ${path} at ${signal.aborted ? "Ctrl+C" : "an unexpected error"}${place}.`);
  return signal.aborted ? EXIT_INTERRUPTED : 1;
}

/** An error that the notebook expects is part of what it has to show, so it goes to standard output. */
function print(output: Output, cell: { readonly raises: boolean }): void {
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
