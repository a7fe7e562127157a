export { CompileError } from "./compile-error.ts";
export { compile } from "./compile.ts";
export type * from "./model.ts";
export { REVEAL, withoutGeneratedNames } from "./names.ts";
export { parseCell } from "./parse.ts";
export { originalPosition, rangeOf, spansIn } from "./positions.ts";
export { redeclarationAdvice } from "./redeclared.ts";
export { isFunction, walk } from "./tree.ts";
export type { Tester } from "./truth-tests.ts";
