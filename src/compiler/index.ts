export { CompileError } from "./compile-error.ts";
export { compile } from "./compile.ts";
export type * from "./model.ts";
export { REVEAL, withoutGeneratedNames } from "./names.ts";
export { originalPosition, spansIn } from "./positions.ts";
