export { describeFile } from "./describe.ts";
export { readFiles } from "./read.ts";
