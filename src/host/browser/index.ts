export type { KernelStatus } from "../common/index.ts";
export type { AssetSource } from "./assets.ts";
export { fetchFiles } from "./files.ts";
export { readBody } from "./read-body.ts";
export { type BrowserKernelOptions, startBrowserKernel } from "./start.ts";
