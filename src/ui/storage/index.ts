export { FileKeeper } from "./file-keeper.ts";
export { Journal } from "./journal.ts";
export { NotebookKeeper } from "./notebook-keeper.ts";
export { restore } from "./restore.ts";
export { Shelf } from "./shelf.ts";
export type { Trouble } from "./trouble.ts";
