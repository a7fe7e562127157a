export { adaptBuiltins } from "./builtins.ts";
export { createConsole } from "./console.ts";
export { createKernel, type Kernel } from "./kernel.ts";
export type { OutputLimits } from "./output-budget.ts";
export type * from "./protocol.ts";
