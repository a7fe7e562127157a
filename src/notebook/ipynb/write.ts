import type { Json } from "../format.ts";
import type { Notebook } from "../notebook.ts";
import { withChanges } from "./changes.ts";
import { stringifyExact } from "./exact-json.ts";
import { newFile, newFileText } from "./nbformat.ts";

/** The text of an `.ipynb` file. One that was opened from such a file differs from it only by its changes. */
export function toIpynb(notebook: Notebook): string {
  const { original } = notebook;
  if (!original) return newFileText(notebook);
  const json = withChanges(original, notebook);
  if (json === original.json) return original.text;
  const [, lineEnd = "\n", indent = ""] = /^\s*\{(\r?\n)([ \t]*)/.exec(original.text) ?? [];
  const ending = original.text.slice(original.text.trimEnd().length);
  return stringifyExact(json, indent).replaceAll("\n", lineEnd) + ending;
}

/** The notebook as an nbformat 4 object, whose numbers are JavaScript's. */
export function toNbformat(notebook: Notebook): Json {
  return notebook.original ? (JSON.parse(toIpynb(notebook)) as Json) : newFile(notebook);
}
