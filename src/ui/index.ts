export { KindlingNotebook } from "./kindling-notebook.ts";
