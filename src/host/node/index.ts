export { directoryFiles } from "./files.ts";
export { type NodeRuntime, readRuntime } from "./runtime.ts";
export { type NodeKernelOptions, startNodeKernel } from "./start.ts";
