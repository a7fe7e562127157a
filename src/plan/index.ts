export * from "./errors.ts";
export type * from "./evaluation.ts";
export * from "./types.ts";
export type * from "./user-function.ts";
