export { describeFile } from "./describe.ts";
export { readFiles } from "./read.ts";
export type { ReadRequest } from "./request.ts";
