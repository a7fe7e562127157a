import { notebookText, readNotebook } from "./file.ts";
import { readMapping } from "./markdown/yaml.ts";
import type { Notebook } from "./notebook.ts";

export { checkNotebookSize } from "./file.ts";

/** Reads an `.ipynb` or Markdown notebook, or throws a `NotebookError` that names the file and the cause. */
export function parseNotebook(content: Uint8Array | string, fileName: string): Notebook {
  return readNotebook(notebookText(content, fileName), fileName, readMapping);
}
