export { renderAddButtons, type Navigation } from "./cell-tools.ts";
export { CellView, type CellContext } from "./cell-view.ts";
