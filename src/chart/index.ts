import type * as Drawing from "./draw.ts";

export { PLOT_HEIGHT } from "./size.ts";

/** Observable Plot is large, so it loads with the first chart. */
export function loadDrawing(): Promise<typeof Drawing> {
  return import("./draw.ts");
}
