export { runtimePlugin } from "./plugin.ts";
export { bundleScripts, bundleWorker } from "./scripts.ts";
export { ENGINE_WASM } from "./engine.ts";
