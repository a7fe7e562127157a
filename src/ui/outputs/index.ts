export type { OutputContext } from "./context.ts";
export { copyText } from "./copy.ts";
export { formatBytes } from "./format.ts";
export { outputStyles, renderOutput } from "./output.ts";
export { ANCHOR_PREFIX, renderMarkdown } from "./rich-text.ts";
export { saveFile } from "./save-file.ts";
export { renderGrid, renderTable, tableStyles } from "./table.ts";
export { hasWidgets, loadWidgets } from "./widgets.ts";
