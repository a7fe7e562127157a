export { FileKeeper } from "./file-keeper.ts";
export { Journal } from "./journal.ts";
export { NotebookKeeper } from "./notebook-keeper.ts";
export { restore } from "./restore.ts";
export { Shelf, siteOfPage } from "./shelf.ts";
export { fingerprintOf, fromStored, toStored, type Details, type StoredNotebook } from "./stored-form.ts";
export type { Trouble } from "./trouble.ts";
