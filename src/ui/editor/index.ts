export { CodeEditor } from "./code-editor.ts";
export type { Position } from "./error-mark.ts";
export type { OuterHistory } from "./text-history.ts";
