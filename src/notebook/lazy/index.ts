// For the page, whose first download has no room for the YAML library that `parseNotebook` imports.

export { parseNotebookAtOnce, parseNotebookLazily } from "./parse.ts";
