export { FileKeeper } from "./file-keeper.ts";
export { Journal } from "./journal.ts";
export { NotebookKeeper, type Keeping } from "./notebook-keeper.ts";
export { restore, restoreAlone, type Restored } from "./restore.ts";
export { Shelf, siteOfPage } from "./shelf.ts";
export { fingerprintOf, fromStored, toStored, type Details, type StoredNotebook } from "./stored-form.ts";
export type { Trouble } from "./trouble.ts";
