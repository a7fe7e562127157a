import { baseName, type AttachedFiles } from "../files/index.ts";
import { saveFile } from "../outputs/index.ts";

/** Saves a file as it is, and a folder as a zip. */
export async function downloadPlace(files: AttachedFiles, place: string): Promise<void> {
  const file = files.all.get(place);
  if (file) {
    saveFile(baseName(place), file);
    return;
  }
  const { downloadZip } = await import("client-zip");
  const zip = await downloadZip(files.at(place).map(([name, input]) => ({ name, input }))).blob();
  saveFile(`${baseName(place)}.zip`, zip);
}
