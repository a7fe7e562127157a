export type { OutputContext } from "./context.ts";
export { copyText } from "./copy.ts";
export { formatBytes } from "./format.ts";
export { inspectionStyles, renderInspection } from "./inspection.ts";
export { jobStyles, renderFileProgress, renderJobProgress, renderTimeline } from "./jobs.ts";
export { outputStyles, renderOutput } from "./output.ts";
export { renderMarkdown } from "./rich-text.ts";
export { saveFile } from "./save-file.ts";
export { renderGrid, renderTable, tableStyles } from "./table.ts";
