export { applyFix } from "./fixes.ts";
export { NotebookError } from "./format.ts";
export { toIpynb, toNbformat } from "./ipynb/write.ts";
export { toMarkdown } from "./markdown/write.ts";
export * from "./notebook.ts";
export * from "./output.ts";
export { checkNotebookSize, parseNotebook } from "./parse.ts";
