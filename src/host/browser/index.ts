export type { HostFiles, KernelStatus } from "../common/index.ts";
export { fetchFiles } from "./files.ts";
export { startBrowserKernel } from "./start.ts";
export { type LanguageClient, loadSqlFunctions, startLanguageService } from "./language.ts";
export { singleFile } from "../common/index.ts";
export { onAssetFetched } from "./site-assets.ts";
