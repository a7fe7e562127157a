export { assistance } from "./assistance.ts";
export type { AssistedCell } from "./cell.ts";
export { warmUpAssistance } from "./loading.ts";
export { holdAssistance } from "./services.ts";
