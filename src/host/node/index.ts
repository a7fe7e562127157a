export { contains } from "./contains.ts";
export { directoryFiles } from "./files.ts";
export { startNodeKernel } from "./start.ts";
