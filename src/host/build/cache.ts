import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { dirname } from "node:path";

/** The file at `path`, made first if it is not there. Builds that run side by side never see half of one. */
export function cached(path: string, make: () => Promise<Uint8Array>): Promise<Uint8Array> {
  return readFile(path).catch(async () => {
    const bytes = await make();
    await mkdir(dirname(path), { recursive: true });
    await writeFile(`${path}.${process.pid}`, bytes);
    await rename(`${path}.${process.pid}`, path);
    return bytes;
  });
}
