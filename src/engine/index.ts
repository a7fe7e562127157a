export * from "./arrow/index.ts";
export type { Database } from "./database.ts";
export { Engine } from "./engine.ts";
export type { Evaluator, EvaluatorJob } from "./evaluator.ts";
export type { FileEntry, FileProgress, FileSource, OutputFile } from "./files.ts";
export { listPath } from "./readers/input/find.ts";
