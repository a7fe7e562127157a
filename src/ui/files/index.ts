export { AttachedFiles, type FileMap } from "./attached-files.ts";
export { Consents } from "./consents.ts";
export { filesElsewhere, notebookFiles } from "./file-source.ts";
export { attach, droppedFiles, pickedFiles, type Incoming } from "./incoming.ts";
export { baseName, isAtOrBelow, topName } from "./paths.ts";
export { readingCell } from "./reading-cell.ts";
export { withSiteListing } from "./site-files.ts";
