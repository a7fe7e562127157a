import { singleFile } from "../../host/browser/index.ts";
import { parseNotebook } from "../../notebook/index.ts";
import type { FileMap } from "../files/index.ts";
import { addressOf } from "./address.ts";
import type { OwnNotebooks } from "./own-notebooks.ts";

/**
 * Makes the notebook that a single file carries one of the reader's own, and opens the page at it unless the address
 * names another. Gives its files if they could not be stored, to be attached from memory.
 */
export async function takeCarried(own: OwnNotebooks): Promise<{ key: string; files: FileMap } | undefined> {
  const carried = singleFile()?.carried;
  if (!carried) return undefined;
  const { key, name, base } = carried;
  if (location.search === "" && location.hash === "") history.replaceState(null, "", addressOf(key));
  if ((await own.list()).some((entry) => entry.key === key)) return undefined;
  await own.add(parseNotebook(carried.notebook(), `${name}.ipynb`), { name, base }, key);
  const files = carried.files();
  return own.addFiles(key, files).then(
    () => undefined,
    () => ({ key, files }),
  );
}
