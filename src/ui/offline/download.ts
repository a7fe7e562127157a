import { fetchRelease, fetchSite, toSingleFile } from "../../host/offline/index.ts";
import { newCellId, toIpynb, type SharedNotebook } from "../../notebook/index.ts";
import type { FileMap } from "../files/index.ts";

/** This site as one HTML file, which opens with the given notebook and its files. */
export async function packSite({ notebook, name = "", base }: SharedNotebook, files: FileMap): Promise<Blob> {
  const folder = new URL(".", document.baseURI);
  const site = new Map<string, Uint8Array>();
  await fetchSite({ folder, release: await fetchRelease(folder), keep: ({ path, bytes }) => site.set(path, bytes) });
  return toSingleFile(site, {
    key: newCellId(),
    name,
    base: base?.startsWith(folder.href) ? `./${base.slice(folder.href.length)}` : base,
    notebook: new Blob([toIpynb(notebook)]),
    files: [...files],
  });
}
