import { startNodeKernel } from "../../host/node/index.ts";
import type { FileSource } from "../../engine/index.ts";
import type { Notebook } from "../../notebook/index.ts";
import { runCells, stoppingError } from "../run-cells.ts";
import { tryExercises, trySolutionsAlone, type Trial } from "../try-exercises.ts";

export interface Rehearsal {
  /** The notebook's path, for messages. */
  readonly name: string;
  /** Gives the files for one kernel. */
  readonly files: () => FileSource;
  readonly warn: (message: string) => void;
}

/** Runs a notebook and tries its exercises, as `kindling run` does. Gives it with its outputs, or throws what is wrong. */
export async function rehearse(notebook: Notebook, { name, files, warn }: Rehearsal): Promise<Notebook> {
  const withKernel: Trial["withKernel"] = (work) => {
    const kernel = startNodeKernel({ files: files() });
    return work(kernel).finally(() => kernel.dispose());
  };
  const report = await withKernel((kernel) =>
    runCells(notebook, kernel, { allowErrors: false, onOutput: () => undefined }),
  );
  if (report.stoppedAt !== undefined) {
    const { error, submission } = stoppingError(report);
    const cell = submission === undefined ? "" : ` in cell [${submission}]`;
    const headline = `Stopped ${name} at an unexpected error${cell}, so nothing was written.`;
    throw new Error([headline, ...(error?.traceback ?? [])].join("\n"));
  }

  const trial = { path: name, allowErrors: false, withKernel };
  const problems = await tryExercises(notebook, trial);
  if (problems.length > 0) {
    throw new Error([`An exercise of ${name} does not work, so nothing was written.`, ...problems].join("\n"));
  }
  for (const warning of await trySolutionsAlone(notebook, trial)) warn(warning);
  return report.notebook;
}
