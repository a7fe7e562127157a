export { inlineBrowserCheck } from "./browser-check.ts";
export { runtimePlugin } from "./plugin.ts";
export { bundleScripts, bundleWorker } from "./scripts.ts";
export { finishPackage } from "./package.ts";
export { compactStyles } from "./styles.ts";
