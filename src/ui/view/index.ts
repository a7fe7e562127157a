export { NotebookView } from "./notebook-view.ts";
