import { directoryFiles, startNodeKernel } from "../../src/host/node/index.ts";
import { parseNotebook } from "../../src/notebook/index.ts";
import { AttachedFiles, notebookFiles } from "../../src/ui/files/index.ts";
import { Session } from "../../src/ui/state/index.ts";
import { memoryFiles, testRuntime } from "./kernel.ts";

export const fence = (info, source) => `\`\`\`${info}\n${source}\n\`\`\`\n`;

/** The page's session over a notebook or its Markdown, on real kernels. Its data is `files`, or else `directory`. */
export function openSession(notebook, { files = {}, directory = undefined, runtime = undefined } = {}) {
  const attached = new AttachedFiles();
  const data = notebookFiles(attached, directory ? directoryFiles(directory) : memoryFiles(files));
  const session = new Session(
    typeof notebook === "string" ? parseNotebook(notebook, "test.md") : notebook,
    async () => {
      return startNodeKernel({ files: data, executors: 2, runtime: runtime ?? (await testRuntime()) });
    },
  );
  const cell = (index) => session.notebook.cells.at(index);
  const errorOf = (index) => cell(index).outputs.find(({ type }) => type === "error");
  return {
    session,
    attached,
    cell,
    errorOf,
    printed: (index) =>
      cell(index)
        .outputs.map(({ text, evalue }) => text ?? evalue ?? "")
        .join(""),
    run: (index) => session.run(cell(index).id),
    /** Presses the fix of that kind on a cell's error card. */
    fix: (index, kind) =>
      session.fix(
        cell(index).id,
        errorOf(index).diagnosis.fixes.find((fix) => fix.kind === kind),
      ),
    /** The indexes of the cells that run during `work`, in order. */
    async ranDuring(work) {
      const before = session.queue.runs.length;
      await work();
      return session.queue.runs
        .slice(before)
        .map((run) => session.notebook.cells.findIndex(({ id }) => id === run.cellId));
    },
    async check(name) {
      await session.check(session.notebook.exercises.find((exercise) => exercise.name === name));
      const { outcome, findings } = session.desk.verdictOf(name);
      return [outcome, ...findings.map(({ text }) => text)].join(": ");
    },
  };
}
