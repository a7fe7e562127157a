export { runtimePlugin } from "./plugin.ts";
export { bundleScripts, bundleWorker } from "./scripts.ts";
