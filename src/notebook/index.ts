export { MAX_FILE_BYTES } from "./data-files.ts";
export { applyFix } from "./fixes.ts";
export { NotebookError } from "./format.ts";
export { fromIpynb } from "./ipynb/read.ts";
export { toIpynb, toNbformat } from "./ipynb/write.ts";
export { toMarkdown } from "./markdown/write.ts";
export * from "./notebook.ts";
export * from "./output.ts";
export { checkNotebookSize, parseNotebook } from "./parse.ts";
