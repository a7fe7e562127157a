export { createDriver } from "./driver.ts";
export { createEngine } from "./engine.ts";
export { serve, survive } from "./serve.ts";
