export { fenceShower } from "./show-fences.ts";
export type { FenceSettings } from "./page-cells.ts";
