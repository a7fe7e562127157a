import { fileURLToPath } from "node:url";
import { PAGE_FILE, toSingleFile, withOfflineSupport } from "../../host/offline/index.ts";
import { checkWritable } from "../notebook-files.ts";
import { assemble, readApp, withoutTakenNames, type AssemblyOptions } from "./assemble.ts";
import { gatherContent, type ContentOptions } from "./content.ts";
import { checkFileSize } from "./site.ts";
import { writeSite } from "./write-site.ts";

/** The build puts the app beside the command. */
const APP = new URL(/* @vite-ignore */ "./app/", import.meta.url);

/** Nothing is written until the whole site is made. Gives how many of the author's files it holds. */
export async function buildSite(
  source: string,
  options: ContentOptions & AssemblyOptions,
): Promise<{ notebooks: number; files: number }> {
  await checkWritable(options.out);
  const app = await readApp(fileURLToPath(APP));
  const content = withoutTakenNames(app, await gatherContent(source, options), options.warn);
  const site = withOfflineSupport(assemble(app, content, options));
  if (options.singleFile) {
    const page = await toSingleFile(site);
    await writeSite(options.out, new Map([[PAGE_FILE, new Uint8Array(await page.arrayBuffer())]]));
  } else {
    for (const [path, bytes] of site) checkFileSize(path, bytes.length);
    await writeSite(options.out, site);
  }
  const { notebooks, files } = content;
  return {
    notebooks: notebooks.length,
    files: files.size - notebooks.length - notebooks.filter(({ ran }) => ran).length,
  };
}
