import type * as Drawing from "./draw.ts";

/** Observable Plot is large, so it loads with the first chart. */
export function loadDrawing(): Promise<typeof Drawing> {
  return import("./draw.ts");
}
