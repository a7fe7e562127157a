import { notebookText, readNotebook } from "../file.ts";
import { unixLines } from "../format.ts";
import { needsYaml, type ReadMapping } from "../markdown/front-matter.ts";
import type { Notebook } from "../notebook.ts";

let readMapping: ReadMapping = () => undefined;

/** `parseNotebook` for a page, which downloads the YAML library only for front matter that needs it. */
export async function parseNotebookLazily(content: Uint8Array | string, fileName: string): Promise<Notebook> {
  const text = notebookText(content, fileName);
  if (needsYaml(unixLines(text))) ({ readMapping } = await import("../markdown/yaml.ts"));
  return readNotebook(text, fileName, readMapping);
}

/** For a caller that cannot wait. Until the library has arrived, each value of the front matter is read as plain text. */
export function parseNotebookAtOnce(content: Uint8Array | string, fileName: string): Notebook {
  return readNotebook(notebookText(content, fileName), fileName, readMapping);
}
