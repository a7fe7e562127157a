export { judge, scratchFiles, type LendKernel } from "../trial/index.ts";
export { contains } from "./contains.ts";
export { directoryFiles } from "./files.ts";
export { startNodeKernel } from "./start.ts";
