export { assistance } from "./assistance.ts";
export type { AssistedCell } from "./cell.ts";
export { holdAssistance, warmUpAssistance } from "./services.ts";
