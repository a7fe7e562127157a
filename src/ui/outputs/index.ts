export type { OutputContext } from "./context.ts";
export { inspectionStyles, renderInspection } from "./inspection.ts";
export { jobStyles, renderJobProgress, renderTimeline } from "./jobs.ts";
export { outputStyles, renderOutput } from "./output.ts";
export { renderMarkdown } from "./rich-text.ts";
