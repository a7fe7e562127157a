export type { HostFiles, KernelStatus } from "../common/index.ts";
export type { AssetSource } from "./assets.ts";
export { fetchFiles } from "./files.ts";
export { type BrowserKernelOptions, startBrowserKernel } from "./start.ts";
export { type LanguageClient, loadSqlFunctions, startLanguageService } from "./language.ts";
export { singleFile } from "../common/index.ts";
export { onAssetFetched } from "./site-assets.ts";
