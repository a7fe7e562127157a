export { KindlingNotebook } from "./index.ts";
