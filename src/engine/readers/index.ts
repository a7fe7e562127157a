export { describeFile } from "./describe.ts";
export { readFiles } from "./read.ts";
export type { ReadContext, ReadRequest, ReadResult } from "./request.ts";
