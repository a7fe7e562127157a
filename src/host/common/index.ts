export { ENGINE_FILE, LANGUAGE_FILE, SQL_FUNCTIONS_FILE } from "./protocol.ts";
export type * from "./protocol.ts";
export { startKernel } from "./start-kernel.ts";
export type * from "./platform.ts";
export { describeCause } from "./cause.ts";
export type { HostFiles } from "./file-host.ts";
export { readBody } from "./read-body.ts";
export { inflateEngine } from "./wasm.ts";
export { withChartImages } from "./chart-images.ts";
